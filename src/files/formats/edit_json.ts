// Changes one value of a JSON file, so that comments and the rest of its layout survive.
import { applyEdits, type FormattingOptions, modify } from "jsonc-parser";
import type { SourceFile } from "../source.ts";

const FIRST_INDENT = /^[ \t]+(?=")/m;
const USUAL_INDENT = "  ";

function detectFormatting(text: string): FormattingOptions {
  const indent = FIRST_INDENT.exec(text)?.[0] ?? USUAL_INDENT;

  return { insertSpaces: !indent.startsWith("\t"), tabSize: indent.length };
}

/** A JSON text with one value set, or removed if it is undefined. All above the value must be objects, or absent. */
export function setInJson(source: SourceFile, path: readonly string[], value: unknown): string {
  const text = source.text.trim() === "" ? "{}\n" : source.text;
  const edits = modify(text, [...path], value, { formattingOptions: detectFormatting(text) });

  return applyEdits(text, edits);
}
