// deno-lint-ignore-file no-control-regex
// Keys in plain mode, where a terminal passes on arrow keys and its own replies as part of the line.
import { type Key, keyDecoder } from "../../terminal/input/keys.ts";

/** What a line that the terminal has edited comes to. */
export type TypedLine =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "cancel" }
  /** Only keys such as arrows. Taken as an empty line, it would accept the default that they were to change. */
  | { readonly kind: "keys" };

const EDITING_CHARACTERS: Readonly<Record<string, string>> = {
  enter: "\n",
  tab: "\t",
  backspace: "\x7f",
  "ctrl+c": "\x03",
  "ctrl+d": "\x04",
  "ctrl+u": "\x15",
};

/** The text that keys type, with the control character of each key that edits or ends a line. */
export function charactersOf(keys: readonly Key[]): string {
  return keys.map(({ name, text }) => EDITING_CHARACTERS[name] ?? text).join("");
}

/** Takes the control sequences out of a line. */
export function readTypedLine(line: string): TypedLine {
  if (!/[\x1b\x80-\x9f]/.test(line)) return { kind: "text", text: line };

  const decoder = keyDecoder();
  const keys = [...decoder.push(new TextEncoder().encode(line)), ...decoder.expire()];
  if (keys.some(({ name }) => name === "ctrl+c")) return { kind: "cancel" };

  const text = keys.map((key) => key.name === "tab" ? "\t" : key.text).join("");
  return text === "" && keys.length > 0 ? { kind: "keys" } : { kind: "text", text };
}
