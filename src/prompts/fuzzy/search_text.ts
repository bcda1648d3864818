// Labels in the form in which they are searched.
import { stripSequences } from "../../terminal/sanitize.ts";
import { lowerCase, plainText } from "./fold.ts";

/** The visible text of a label, without accents. It lies in `codes` from `start` to `end`. */
export interface SearchText {
  readonly codes: Uint8Array | Uint16Array;
  readonly start: number;
  readonly end: number;
  /** Where the last part of a path starts. In any other text it is `start`. */
  readonly nameStart: number;
  /** The characters that it has; see `maskOf`. */
  readonly mask: number;
}

const ESCAPE = 0x1b;
const SLASH = 0x2f;
const BACKSLASH = 0x5c;
const LETTER_BITS = 26;

/** Copies texts one after another into typed arrays, which read several times as fast as strings. */
export class TextPacker {
  readonly #blockSize: number;
  /** It has a byte for each character, unless one of its texts needs two. */
  #block: Uint8Array | Uint16Array = new Uint8Array(0);
  #used = 0;

  constructor(blockSize: number) {
    this.#blockSize = blockSize;
  }

  pack(label: string): SearchText {
    if (this.#used + label.length > this.#block.length) this.#startBlock(Uint8Array, label.length);

    const codes = this.#block;
    const start = this.#used;
    let mask = 0;

    for (let offset = 0; offset < label.length; offset++) {
      const code = label.charCodeAt(offset);
      if (code >= 0x80 || code === ESCAPE) return this.#packUnicode(label);

      codes[start + offset] = code;
      mask |= characterBit(code);
    }

    return this.#finishText(label.length, mask);
  }

  #packUnicode(label: string): SearchText {
    const text = plainText(stripSequences(label));

    const fits = this.#block instanceof Uint16Array && this.#used + text.length <= this.#block.length;
    if (!fits) this.#startBlock(Uint16Array, text.length);

    for (let offset = 0; offset < text.length; offset++) this.#block[this.#used + offset] = text.charCodeAt(offset);

    return this.#finishText(text.length, maskOf(lowerCase(text)));
  }

  #startBlock(type: typeof Uint8Array | typeof Uint16Array, minSize: number): void {
    this.#block = new type(Math.max(this.#blockSize, minSize));
    this.#used = 0;
  }

  #finishText(length: number, mask: number): SearchText {
    const codes = this.#block;
    const start = this.#used;
    const end = start + length;
    this.#used = end;

    // The slash that ends a folder's path is part of its name.
    let nameStart = Math.max(start, end - 1);
    while (nameStart > start && !isSlash(codes[nameStart - 1])) nameStart--;

    return { codes, start, end, nameStart, mask };
  }
}

/** One label by itself, starting at 0. */
export function toSearchText(label: string): SearchText {
  return new TextPacker(0).pack(label);
}

export function isSlash(code: number): boolean {
  return code === SLASH || code === BACKSLASH;
}

/** The characters of a text in lower case. A text that lacks a bit of another's mask cannot contain it. */
export function maskOf(lowerCased: string): number {
  let mask = 0;
  for (let offset = 0; offset < lowerCased.length; offset++) mask |= characterBit(lowerCased.charCodeAt(offset));

  return mask;
}

/** An ASCII letter has a bit of its own, in either case. Other characters share four, so a mask is a small integer. */
function characterBit(code: number): number {
  const letter = (code | 0x20) - 0x61;

  return 1 << (letter >= 0 && letter < LETTER_BITS ? letter : LETTER_BITS + (code & 3));
}
