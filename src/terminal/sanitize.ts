// deno-lint-ignore-file no-control-regex
// Making text from outside safe to print on a terminal.
import { isStyleCode, RESET_STYLES } from "./styles.ts";

/** Moves the cursor, erases, or sets a style or a mode. */
const CSI_SEQUENCE = /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]/;
/** Carries text up to a terminator, such as a window title or a link. */
const STRING_SEQUENCE = /(?:\x1b[\]PX^_]|\x9d)[^\x07\x1b\x9c\n]*(?:\x07|\x1b\\|\x9c)/;
/** Picks a character set, saves the cursor, scrolls or resets the terminal. */
const SHORT_SEQUENCE = /\x1b[ -/]+[0-~]|\x1b[78=>cDEM]/;
const ESCAPE_SEQUENCES = new RegExp(`${CSI_SEQUENCE.source}|${STRING_SEQUENCE.source}|${SHORT_SEQUENCE.source}`, "g");

/** Every control character but the newline, and the marks that change the direction of text. */
const UNSAFE_CHARACTER = /[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/;
const UNSAFE_CHARACTERS = new RegExp(UNSAFE_CHARACTER, "g");

/** Text that cannot move the cursor, set the title or reorder a line. Newlines stay, and on request styles do. */
export function sanitize(text: string, keepStyles = false): string {
  if (!UNSAFE_CHARACTER.test(text)) return text;

  let result = "";
  let position = 0;
  let hasStyles = false;

  for (const match of text.matchAll(ESCAPE_SEQUENCES)) {
    const [sequence] = match;
    result += replaceUnsafeCharacters(text.slice(position, match.index));
    position = match.index + sequence.length;

    if (keepStyles && isStyleCode(sequence)) {
      result += sequence;
      hasStyles = true;
    }
  }
  result += replaceUnsafeCharacters(text.slice(position));

  return hasStyles ? result + RESET_STYLES : result;
}

/** Like `sanitize`, with a space for each newline. */
export function sanitizeLine(text: string): string {
  return sanitize(text).replaceAll("\n", " ");
}

/** The visible text of a program's output: no colours, links or other escape sequences. */
export function stripSequences(text: string): string {
  return text.replace(ESCAPE_SEQUENCES, "");
}

function replaceUnsafeCharacters(text: string): string {
  return text.replaceAll("\r\n", "\n").replaceAll("\t", "  ").replace(UNSAFE_CHARACTERS, "?");
}
