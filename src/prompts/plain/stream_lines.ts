import { UsageError } from "../../core/errors.ts";
import { withResolvers } from "../../core/portable.ts";
import { phrase } from "../../core/wording/phrase.ts";
import type { Host } from "../../platform/host.ts";
import type { Question } from "../prompter.ts";
import { LineBuffer } from "./line_buffer.ts";
import type { LineIo, ReadOptions, ReadResult } from "./line_io.ts";

/** Lines from any stream. */
export class StreamLines implements LineIo {
  readonly write: (text: string) => void;
  readonly #host: Host;
  readonly #chunks: AsyncIterator<Uint8Array | string>;
  readonly #buffer = new LineBuffer();
  /** A stream's read cannot be cancelled, so one that outlasts a timeout is kept for the next question. */
  #pendingChunk: Promise<void> | undefined;

  constructor(host: Host, input: AsyncIterable<Uint8Array | string>, write: (text: string) => void) {
    this.write = write;
    this.#host = host;
    this.#chunks = input[Symbol.asyncIterator]();
  }

  async read(prompt: string, { timeout, signal }: ReadOptions): Promise<ReadResult> {
    signal?.throwIfAborted();
    this.write(prompt);

    const interruption = withResolvers<ReadResult>();
    const onAbort = () => interruption.reject(signal?.reason);
    const onTimeout = () => interruption.resolve({ kind: "timeout" });
    signal?.addEventListener("abort", onAbort);
    const cancelTimer = timeout < Infinity ? this.#host.after(timeout, onTimeout) : undefined;

    try {
      return await this.#waitForLine(interruption.promise);
    } finally {
      cancelTimer?.();
      signal?.removeEventListener("abort", onAbort);
    }
  }

  endOfInputError({ message }: Question): Error {
    return new UsageError(phrase("plainInputEnded", { question: message }));
  }

  async #waitForLine(interruption: Promise<ReadResult>): Promise<ReadResult> {
    while (true) {
      const result = this.#buffer.take();
      if (result) return result;

      this.#pendingChunk ??= this.#readChunk();
      const interrupted = await Promise.race([this.#pendingChunk, interruption]);
      if (interrupted) return interrupted;
    }
  }

  async #readChunk(): Promise<void> {
    const { done, value } = await this.#chunks.next();

    this.#pendingChunk = undefined;
    this.#buffer.push(done ? undefined : value);
  }
}
