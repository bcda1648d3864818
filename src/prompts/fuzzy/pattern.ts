// The text of a term, in the form in which it is compared with a label's codes.
import { lowerCase } from "./fold.ts";

/** Each code unit of the text matches either of two codes. They are the same where its case counts. */
export interface Pattern {
  readonly codes: Uint16Array;
  readonly otherCase: Uint16Array;
}

type Codes = Uint8Array | Uint16Array;

export function exactCasePattern(text: string): Pattern {
  const codes = toCodes(text.split(""));

  return { codes, otherCase: codes };
}

export function anyCasePattern(text: string): Pattern {
  const units = lowerCase(text).split("");

  return { codes: toCodes(units), otherCase: toCodes(units.map(upperCase)) };
}

/** The code units in the character at an offset of a pattern. */
export function widthAt({ codes }: Pattern, offset: number): number {
  const isHighSurrogate = (codes[offset] & 0xfc00) === 0xd800;

  return isHighSurrogate && offset + 1 < codes.length ? 2 : 1;
}

/** Whether all of a pattern stands unbroken at a position. */
export function isRunAt(codes: Codes, position: number, pattern: Pattern): boolean {
  for (let offset = 0; offset < pattern.codes.length; offset++) {
    const code = codes[position + offset];
    if (code !== pattern.codes[offset] && code !== pattern.otherCase[offset]) return false;
  }

  return true;
}

function toCodes(units: readonly string[]): Uint16Array {
  return Uint16Array.from(units, (unit) => unit.charCodeAt(0));
}

/** The capital of "ß" is two letters, and "S" must not match it. */
function upperCase(unit: string): string {
  const upper = unit.toUpperCase();

  return upper.length === 1 ? upper : unit;
}
