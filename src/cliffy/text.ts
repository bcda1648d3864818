// deno-lint-ignore-file no-control-regex
import { stripAnsiCode } from "@std/fmt/colors";

/** The control characters apart from the newline, and those that change the direction of text. */
const CONTROLS = /[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;
const PLAIN_WORD = /^[\p{L}\p{N}_.:@+/-]+$/u;

/** Text that cannot move the cursor, set the title or reorder a line. Cliffy draws whatever it is given. */
export function sanitize(text: string): string {
  return stripAnsiCode(text).replaceAll("\r\n", "\n").replaceAll("\t", " ").replace(CONTROLS, "?");
}

/** Like {@linkcode sanitize}, and on one line. */
export function sanitizeLine(text: string): string {
  return sanitize(text).replaceAll("\n", " ");
}

/** Whether Cliffy may be told of a name: it splits names at punctuation, and its completion scripts do not quote them. */
export function isPlainWord(word: string): boolean {
  return PLAIN_WORD.test(word);
}
