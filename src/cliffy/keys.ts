// deno-lint-ignore-file no-control-regex
export const ESCAPE = "\x1b";
export const CTRL_C = "\x03";

const KEY = /\x1b\[\[?[0-?]*[ -/]*[@-~]|\x1bO\d?[@-~]|\x1b[ -~\x7f]|\r\n|./gsu;
const UNFINISHED = /\x1b(\[\[?[0-?]*|O)?$/;
// Cliffy would take these as text, and draw them.
const UNWANTED = /[\x1c-\x1f\x80-\x9f]/;
/** Cliffy reads no more bytes than this at a time. */
const LONGEST_KEY = 8;

/** Cuts input into whole keys. `rest` is an Esc or the start of a sequence: only time can tell which. */
export function splitKeys(input: string): { keys: string[]; rest: string } {
  const end = UNFINISHED.exec(input)?.index ?? input.length;
  const keys = (input.slice(0, end).match(KEY) ?? []).filter((key) => key.length <= LONGEST_KEY && !UNWANTED.test(key));
  return { keys: keys.map((key) => key === "\r\n" ? "\r" : key), rest: input.slice(end) };
}
