import type { Key } from "@toolbelt/belt";

export const ESCAPE = "\x1b";

/** The one spelling of each key that Cliffy is given. It reads at most 8 bytes at a time, and knows few encodings. */
const SPELLINGS: Readonly<Record<string, string>> = {
  enter: "\r",
  escape: ESCAPE,
  tab: "\t",
  "shift+tab": "\x1b[Z",
  backspace: "\x7f",
  "alt+backspace": "\x1b\x7f",
  delete: "\x1b[3~",
  up: "\x1b[A",
  down: "\x1b[B",
  right: "\x1b[C",
  left: "\x1b[D",
  "ctrl+right": "\x1b[1;5C",
  "ctrl+left": "\x1b[1;5D",
  "alt+right": "\x1b[1;3C",
  "alt+left": "\x1b[1;3D",
  home: "\x1b[H",
  end: "\x1b[F",
  pageup: "\x1b[5~",
  pagedown: "\x1b[6~",
};

/** What Cliffy is given for a key: nothing for one that it would misread, and a character at a time for a paste. */
export function spell({ name, text }: Key): string[] {
  if (name === "char") return [text];
  if (name === "paste") return [...text.replace(/\n+$/, "").replace(/\p{Cc}/gu, " ")];
  if (Object.hasOwn(SPELLINGS, name)) return [SPELLINGS[name]];
  if (/^alt\+[a-z]$/.test(name)) return [ESCAPE + name.at(-1)];

  // The codes of Ctrl+J and Ctrl+M are those of Enter.
  return /^ctrl\+[a-ikln-z]$/.test(name) ? [String.fromCharCode(name.charCodeAt(5) - 0x60)] : [];
}

/** The key of one of Cliffy's events. */
export function keyOf({ sequence = "" }: { readonly sequence?: string }): Key {
  if (/^\P{Cc}+$/u.test(sequence)) return { name: "char", text: sequence };

  const name = Object.keys(SPELLINGS).find((name) => SPELLINGS[name] === sequence);
  if (name) return { name, text: "" };

  const isControl = sequence.length === 1;
  return { name: isControl ? `ctrl+${String.fromCharCode(sequence.charCodeAt(0) + 0x60)}` : "other", text: "" };
}
