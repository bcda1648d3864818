import { createKeyDecoder } from "../terminal/input/key_decoder.ts";

const NAMED_KEYS: Readonly<Record<string, string>> = {
  enter: "\r",
  escape: "\x1b",
  esc: "\x1b",
  tab: "\t",
  "shift+tab": "\x1b[Z",
  space: " ",
  "ctrl+space": "\0",
  backspace: "\x7f",
  delete: "\x1b[3~",
  up: "\x1b[A",
  down: "\x1b[B",
  right: "\x1b[C",
  left: "\x1b[D",
  "ctrl+right": "\x1b[1;5C",
  "ctrl+left": "\x1b[1;5D",
  home: "\x1b[H",
  end: "\x1b[F",
  pageup: "\x1b[5~",
  pagedown: "\x1b[6~",
};

const CTRL_LETTER = /^ctrl\+([a-z])$/;
const ALT_PREFIX = "alt+";
/** Ctrl sends the code of the small letter, less this. */
const CTRL_OFFSET = 0x60;

/** What a terminal sends for a key. */
export function encodeKey(key: string): string {
  if (Object.hasOwn(NAMED_KEYS, key)) return NAMED_KEYS[key];

  const ctrlLetter = CTRL_LETTER.exec(key)?.[1];
  if (ctrlLetter) return String.fromCharCode(ctrlLetter.charCodeAt(0) - CTRL_OFFSET);

  if (key.startsWith(ALT_PREFIX)) return `\x1b${encodeKey(key.slice(ALT_PREFIX.length))}`;

  const isOneCharacter = [...key].length === 1;
  if (isOneCharacter) return key;

  const names = Object.keys(NAMED_KEYS).join(", ");
  throw new TypeError(`Unknown key "${key}". The keys are one character, ctrl+x, alt+x, ${names}`);
}

/** Whether only a pause tells this input from the start of a longer sequence, as with Alt+[. */
export function startsSequence(input: string): boolean {
  const decoder = createKeyDecoder();
  decoder.push(new TextEncoder().encode(input));

  return decoder.isUnfinished();
}
