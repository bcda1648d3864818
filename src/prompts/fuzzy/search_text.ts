// A label in the form in which it is searched.
import { stripSequences } from "../../terminal/sanitize.ts";
import { lowerCase, plainText } from "./fold.ts";

export interface SearchText {
  /** The visible text, without accents. */
  readonly plain: string;
  /** The same in lower case, and of the same length. */
  readonly folded: string;
  /** Where the last part of a path starts. In any other text it is 0. */
  readonly nameStart: number;
}

interface MaskedText extends SearchText {
  /** The characters that it has, as `characterBit` gives them. */
  readonly mask: number;
}

const SLASH = 0x2f;
const BACKSLASH = 0x5c;
const ESCAPE = 0x1b;
const LETTER_BITS = 26;

export function toSearchText(label: string): MaskedText {
  let mask = 0;
  let nameStart = 0;
  let hasCapital = false;

  // Most labels are ASCII, and this one pass is all that they need.
  for (let position = 0; position < label.length; position++) {
    const code = label.charCodeAt(position);
    mask |= characterBit(code);
    if (code > 0x60 && code < 0x80) continue;

    if (code >= 0x80 || code === ESCAPE) return fromUnicode(label);
    if (code >= 0x41 && code <= 0x5a) hasCapital = true;
    else if (isSlash(code) && position < label.length - 1) nameStart = position + 1;
  }

  return { plain: label, folded: hasCapital ? label.toLowerCase() : label, nameStart, mask };
}

export function isSlash(code: number): boolean {
  return code === SLASH || code === BACKSLASH;
}

/** The characters of a folded text. A text that lacks a bit of another's mask cannot contain it. */
export function maskOf(folded: string): number {
  let mask = 0;
  for (let position = 0; position < folded.length; position++) mask |= characterBit(folded.charCodeAt(position));

  return mask;
}

/** An ASCII letter has a bit of its own, in either case. Other characters share four, so a mask is a small integer. */
function characterBit(code: number): number {
  const letter = (code | 0x20) - 0x61;

  return 1 << (letter >= 0 && letter < LETTER_BITS ? letter : LETTER_BITS + (code & 3));
}

function fromUnicode(label: string): MaskedText {
  const plain = plainText(stripSequences(label));
  const folded = lowerCase(plain);

  let nameStart = Math.max(0, plain.length - 1);
  while (nameStart > 0 && !isSlash(plain.charCodeAt(nameStart - 1))) nameStart--;

  return { plain, folded, nameStart, mask: maskOf(folded) };
}
