// Whole lines from chunks of bytes. Nothing is decoded, so output that is not text passes unchanged.
import { joinBytes } from "../../files/read.ts";

export const NEWLINE = 10;

/** A longer line is passed on in parts, so that output with no newline cannot fill the memory. */
const MAX_LINE_BYTES = 8 * 1024 * 1024;

/** So much of an overlong line stays for its next part, since a secret may have begun there. */
const CARRIED_BYTES = 64 * 1024;

/** Takes whole lines. Only the last line of a stream, or a part of an overlong one, has no newline. */
type LineSink = (lines: Uint8Array) => void;

/** Holds back the unfinished line of a stream. */
export class LineBuffer {
  readonly #sink: LineSink;
  readonly #mask: (bytes: Uint8Array) => Uint8Array;
  #held: Uint8Array[] = [];
  #heldSize = 0;

  /** `mask` is applied to an overlong line before it is cut, since the halves of a secret could not be found later. */
  constructor(sink: LineSink, mask = (bytes: Uint8Array): Uint8Array => bytes) {
    this.#sink = sink;
    this.#mask = mask;
  }

  push(chunk: Uint8Array): void {
    const linesEnd = chunk.lastIndexOf(NEWLINE) + 1;
    if (linesEnd > 0) {
      this.#hold(chunk.subarray(0, linesEnd));
      this.flush();
    }

    // The rest is copied, since a view would keep the whole chunk in memory.
    this.#hold(chunk.slice(linesEnd));
    if (this.#heldSize > MAX_LINE_BYTES) this.#passOnPart();
  }

  /** Passes on the unfinished line, if there is one. */
  flush(): void {
    if (this.#heldSize > 0) this.#sink(this.#takeHeld());
  }

  #passOnPart(): void {
    const bytes = this.#mask(this.#takeHeld());
    const cut = Math.max(0, bytes.length - CARRIED_BYTES);

    this.#hold(bytes.slice(cut));
    if (cut > 0) this.#sink(bytes.subarray(0, cut));
  }

  #takeHeld(): Uint8Array {
    const bytes = joinBytes(this.#held);
    this.#held = [];
    this.#heldSize = 0;

    return bytes;
  }

  #hold(bytes: Uint8Array): void {
    if (bytes.length === 0) return;

    this.#held.push(bytes);
    this.#heldSize += bytes.length;
  }
}

/** Splits bytes after each newline. */
export function splitLines(bytes: Uint8Array): Uint8Array[] {
  const lines: Uint8Array[] = [];

  for (let start = 0; start < bytes.length;) {
    const newline = bytes.indexOf(NEWLINE, start);
    const end = newline < 0 ? bytes.length : newline + 1;
    lines.push(bytes.subarray(start, end));
    start = end;
  }

  return lines;
}
