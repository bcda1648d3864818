import { keyDecoder } from "../terminal/input/keys.ts";

const NAMED: Readonly<Record<string, string>> = {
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

/** What a terminal sends for a key. */
export function bytesOf(key: string): string {
  if (Object.hasOwn(NAMED, key)) return NAMED[key];
  if (/^ctrl\+[a-z]$/.test(key)) return String.fromCharCode(key.charCodeAt(5) - 96);
  if (key.startsWith("alt+")) return `\x1b${bytesOf(key.slice(4))}`;
  if ([...key].length === 1) return key;
  throw new TypeError(
    `Unknown key "${key}". The keys are one character, ctrl+x, alt+x, ${Object.keys(NAMED).join(", ")}`,
  );
}

/** Whether only a pause tells these bytes from the start of a longer sequence, as with Alt+[. */
export function startsSequence(bytes: string): boolean {
  const decoder = keyDecoder();
  decoder.push(new TextEncoder().encode(bytes));

  return decoder.isUnfinished();
}
