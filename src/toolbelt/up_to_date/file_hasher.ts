import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";

const CHUNK_BYTES = 256 * 1024;
/** Hashing is synchronous, for speed, and lets signals through after this many reads. */
const READS_PER_TURN = 256;

/** Hashes files of any size through one small buffer. */
export class FileHasher {
  readonly #host: Host;
  readonly #signal: AbortSignal;
  /** Web Crypto cannot hash a stream. This module is slow to load, so it waits for the first file. */
  #crypto: typeof import("node:crypto") | undefined;
  readonly #buffer = new Uint8Array(CHUNK_BYTES);
  #reads = 0;

  constructor(host: Host, signal: AbortSignal) {
    this.#host = host;
    this.#signal = signal;
  }

  /** Gives nothing for a file that cannot be read. */
  async hash(path: string): Promise<string | undefined> {
    try {
      return await this.#hash(path);
    } catch {
      this.#signal.throwIfAborted();
      return undefined;
    }
  }

  async #hash(path: string): Promise<string> {
    const system = systemOf(this.#host);
    this.#crypto ??= await import("node:crypto");
    const hash = this.#crypto.createHash("sha256");
    using file = system.files.open(path, "read");

    while (true) {
      if (++this.#reads % READS_PER_TURN === 0) await system.yieldToEvents();
      this.#signal.throwIfAborted();

      const count = file.read(this.#buffer);
      if (count === 0) return hash.digest("base64");

      hash.update(this.#buffer.subarray(0, count));
    }
  }
}
