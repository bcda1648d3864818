// Cuts stdin into lines, or into items that end in NUL, as it comes.
import { UsageError } from "../../core/errors.ts";
import { decodeText } from "../../files/decode.ts";
import { joinBytes, linesOf, tooLarge } from "../../files/read.ts";
import { decodeKeepingStrayBytes } from "../../files/stray_bytes.ts";
import type { Host } from "../../platform/host.ts";
import { stripSequences } from "../../terminal/sanitize.ts";

const MAX_PIPED_BYTES = 256 * 1024 * 1024;
const LINE_FEED = 0x0a;
const NUL = 0;
/** In UTF-16 that has no mark, at least this part of the bytes is zero. Names that end in NUL have fewer. */
const MIN_ZEROS_IN_UTF16 = 0.4;

export class StdinRecords {
  /** Whether a read is waiting for the producer. */
  isReading = false;
  readonly #host: Host;
  #size = 0;
  #hasEnded = false;

  constructor(host: Host) {
    this.#host = host;
  }

  /** The lines that are not blank, without colours, as many at a time as have come. */
  async *lines(trim = true): AsyncGenerator<string[]> {
    const first = await this.#read();
    if (!first) return;

    // A line end of two bytes cannot be found before the encoding is known, so UTF-16 is read whole.
    if (looksLikeUtf16(first)) {
      yield decodeLines(joinBytes([first, ...await this.#readToEnd()]), trim);
      return;
    }

    for await (const piece of this.#pieces(LINE_FEED, first)) {
      if (piece.includes(NUL)) {
        throw new UsageError("stdin holds NUL bytes, so it is not text in a known encoding", {
          hint: "If they divide the choices, pass --read0.",
        });
      }
      yield decodeLines(piece, trim);
    }
  }

  /** The items between NULs, byte for byte, as many at a time as have come. */
  async *items(): AsyncGenerator<string[]> {
    for await (const piece of this.#pieces(NUL, await this.#read())) {
      yield decodeExactly(piece).split("\0").filter((item) => item !== "");
    }
  }

  /** Lets a producer that has been read from run to its end, or to the limit. */
  async discardRest(): Promise<void> {
    let hasMore = this.#size > 0;
    while (hasMore) hasMore = await this.#read().then(Boolean, () => false);
  }

  /** The input in pieces that each end with the separator. The last one gets it if it has none. */
  async *#pieces(separator: number, first: Uint8Array | undefined): AsyncGenerator<Uint8Array> {
    let unfinished: Uint8Array[] = [];

    for (let chunk = first; chunk; chunk = await this.#read()) {
      // A stray NUL is passed on at once, since no line end may ever follow it.
      const end = Math.max(chunk.lastIndexOf(separator), chunk.lastIndexOf(NUL)) + 1;
      if (end > 0) {
        yield joinBytes([...unfinished, chunk.subarray(0, end)]);
        unfinished = [];
      }
      if (end < chunk.length) unfinished.push(chunk.slice(end));
    }

    if (unfinished.length > 0) yield joinBytes([...unfinished, Uint8Array.of(separator)]);
  }

  async #readToEnd(): Promise<Uint8Array[]> {
    const chunks: Uint8Array[] = [];
    for (let chunk = await this.#read(); chunk; chunk = await this.#read()) chunks.push(chunk);

    return chunks;
  }

  async #read(): Promise<Uint8Array | undefined> {
    if (this.#hasEnded || this.#host.stdin.isTerminal()) return undefined;

    this.isReading = true;
    const chunk = await this.#host.stdin.read().finally(() => this.isReading = false);

    this.#hasEnded = chunk === undefined;
    this.#size += chunk?.length ?? 0;
    if (this.#size > MAX_PIPED_BYTES) throw tooLarge("stdin", MAX_PIPED_BYTES);

    return chunk;
  }
}

function looksLikeUtf16(start: Uint8Array): boolean {
  const hasMark = start[0] >= 0xfe && start[1] >= 0xfe;
  if (!start.includes(NUL)) return hasMark && !start.includes(LINE_FEED);
  if (hasMark || start.includes(LINE_FEED)) return true;

  return start.filter((byte) => byte === NUL).length >= start.length * MIN_ZEROS_IN_UTF16;
}

function decodeLines(bytes: Uint8Array, trim: boolean): string[] {
  const text = stripSequences(decodeText(bytes, "stdin", { keepStrayBytes: true }));

  return trim ? linesOf(text) : text.split("\n").filter((line) => line.trim() !== "");
}

function decodeExactly(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return decodeKeepingStrayBytes(bytes);
  }
}
