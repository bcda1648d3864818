// Translates between the library's keys and the sequences that Cliffy reads.
import type { Key } from "@toolbelt/belt";

export const ESCAPE = "\x1b";

/** The one sequence that Cliffy is given for each key. It reads at most 8 bytes at a time, and knows few encodings. */
const SEQUENCES: Readonly<Record<string, string>> = {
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

const ALT_LETTER = /^alt\+([a-z])$/;
/** Ctrl+J and Ctrl+M are left out, since their codes are those of Enter. */
const CTRL_LETTER = /^ctrl\+([a-ikln-z])$/;
const PRINTABLE = /^\P{Cc}+$/u;

/** The distance from a control character to its lower-case letter. */
const CTRL_OFFSET = 0x60;

/** A pasted line break must not submit the prompt. */
function flattenPaste(text: string): string {
  return text.replace(/\n+$/, "").replace(/\p{Cc}/gu, " ");
}

/** What Cliffy is given for a key: nothing for one that it would misread, and a character at a time for a paste. */
export function encodeKey({ name, text }: Key): string[] {
  if (name === "char") return [text];
  if (name === "paste") return [...flattenPaste(text)];
  if (Object.hasOwn(SEQUENCES, name)) return [SEQUENCES[name]];

  const altLetter = ALT_LETTER.exec(name)?.[1];
  if (altLetter) return [ESCAPE + altLetter];

  const ctrlLetter = CTRL_LETTER.exec(name)?.[1];
  if (ctrlLetter) return [String.fromCharCode(ctrlLetter.charCodeAt(0) - CTRL_OFFSET)];

  return [];
}

/** The key of one of Cliffy's events. */
export function decodeKey({ sequence = "" }: { readonly sequence?: string }): Key {
  if (PRINTABLE.test(sequence)) return { name: "char", text: sequence };

  const name = Object.keys(SEQUENCES).find((name) => SEQUENCES[name] === sequence);
  if (name) return { name, text: "" };
  if (sequence.length !== 1) return { name: "other", text: "" };

  const letter = String.fromCharCode(sequence.charCodeAt(0) + CTRL_OFFSET);
  return { name: `ctrl+${letter}`, text: "" };
}
