// A terminal that edits a line itself passes on arrow keys, and its own replies, as part of that line.
import { createKeyDecoder } from "../../terminal/input/key_decoder.ts";

/** What a line holds once its control sequences are taken out. */
export type TypedLine =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "cancel" }
  /** Only keys such as arrows. Taken as an empty line, it would accept the default that they were to change. */
  | { readonly kind: "keys" };

// deno-lint-ignore no-control-regex
const SEQUENCE_START = /[\x1b\x80-\x9f]/;

export function parseTypedLine(line: string): TypedLine {
  if (!SEQUENCE_START.test(line)) return { kind: "text", text: line };

  const decoder = createKeyDecoder();
  const keys = [...decoder.push(new TextEncoder().encode(line)), ...decoder.expire()];
  if (keys.some(({ name }) => name === "ctrl+c")) return { kind: "cancel" };

  const text = keys.map((key) => key.name === "tab" ? "\t" : key.text).join("");
  if (text === "" && keys.length > 0) return { kind: "keys" };

  return { kind: "text", text };
}
