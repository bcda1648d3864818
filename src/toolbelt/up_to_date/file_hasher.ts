import type { Hash } from "node:crypto";
import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";

const CHUNK_BYTES = 256 * 1024;
/** Hashing is synchronous, for speed, and lets signals through after this many reads. */
const READS_PER_TURN = 256;

/** Hashes files of any size through one small buffer. */
export class FileHasher {
  readonly #host: Host;
  readonly #signal: AbortSignal;
  readonly #newHash: () => Hash;
  readonly #buffer = new Uint8Array(CHUNK_BYTES);
  #reads = 0;

  private constructor(host: Host, signal: AbortSignal, newHash: () => Hash) {
    this.#host = host;
    this.#signal = signal;
    this.#newHash = newHash;
  }

  static async create(host: Host, signal: AbortSignal): Promise<FileHasher> {
    // Web Crypto cannot hash a stream.
    const { createHash } = await import("node:crypto");

    return new FileHasher(host, signal, () => createHash("sha256"));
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
    const hash = this.#newHash();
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
