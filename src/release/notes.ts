import { Lexer } from "marked";
import type { Note } from "./manifest.ts";

const VERSION = /(?:^|[\s[(])v?(\d+(?:\.\d+)+(?:-[\w.-]+)?)/;

/** Cuts a changelog at the headings that name a version. Text with no such heading is all about `current`. */
export function splitNotes(markdown: string, current: string): Note[] {
  const notes: { version: string; text: string }[] = [];
  let [level, open] = [0, false];
  for (const token of Lexer.lex(markdown)) {
    if (token.type === "heading" && (level === 0 || token.depth <= level)) {
      const version = VERSION.exec(token.text)?.[1];
      open = version !== undefined;
      if (version) notes.push({ version, text: "" });
      if (version) level = token.depth;
    }
    if (open) notes.at(-1)!.text += token.raw;
  }
  const all = notes.length > 0 ? notes : [{ version: current, text: markdown }];
  return all.map(({ version, text }) => ({ version, text: text.trim() })).filter(({ text }) => text);
}
