// The names and stamps of a command's sources. A stamp is a file's size, times and identity.
//
// As in git, a stamp vouches for a file's content only if the file was already older than the resolution of its times
// when it was looked at. Otherwise a second write in the same tick could leave the stamp as it was.
import { sha256 } from "../../core/checksum.ts";
import type { Globs } from "../../files/globs/parse.ts";
import { walkGlobs } from "../../files/globs/walk.ts";
import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";
import type { FileInfo } from "../../platform/system.ts";

/** The resolution of times where they have fractions of a second, with room for a kernel's coarse clock. */
const FINE_TICK_MS = 100;
/** The same where they have none. FAT counts in steps of two seconds. */
const COARSE_TICK_MS = 3000;

const NUMBERS_PER_STAMP = 6;
const BYTES_PER_STAMP = NUMBERS_PER_STAMP * Float64Array.BYTES_PER_ELEMENT;
const INITIAL_CAPACITY = 16_384;
const NAMES_PER_BATCH = 128;
const NAME_SEPARATOR = "\0";
const EXECUTABLE_BIT = 0o100;

/** It makes no object for a file, since collecting thousands of those would take longer than finding them. */
export class Listing {
  /** The number of files. */
  count = 0;
  readonly folders: string[] = [];
  /** The globs that match nothing, as written. */
  unmatched: readonly string[] = [];
  /** Something that could not be read as a file, which leaves the listing incomplete. */
  unreadable: string | undefined;

  /** The names, joined a batch at a time, so that the collector has few strings to keep. */
  readonly #batches: string[] = [];
  #openBatch: string[] = [];
  #names: readonly string[] | undefined;
  /** The system gives it memory only as it fills. */
  #stamps = new Float64Array(INITIAL_CAPACITY * NUMBERS_PER_STAMP);
  /** The files that are too new for their stamps to be trusted, by index. */
  readonly #unsettled = new Set<number>();
  /** The system's clock, and not the host's, since it is compared with the times of real files. */
  readonly #startedAt = Date.now();

  static async take(host: Host, globs: Globs, signal: AbortSignal): Promise<Listing> {
    const { files } = systemOf(host);
    const listing = new Listing();

    function onUnreadable(name: string): void {
      listing.unreadable ??= name;
    }

    const unmatched = await walkGlobs(host, globs, {
      onMatch(path, name, isFolder) {
        try {
          if (isFolder) listing.folders.push(name);
          else listing.#add(name, files.stat(path));
        } catch {
          onUnreadable(name);
        }
      },
      onUnreadable,
    }, signal);
    signal.throwIfAborted();

    listing.#closeBatch();
    listing.unmatched = unmatched.map(({ written }) => written);
    return listing;
  }

  /** As the globs would spell them, in the order in which the system lists them. */
  get names(): readonly string[] {
    return this.#names ??= this.#batches.flatMap((batch) => batch.split(NAME_SEPARATOR));
  }

  stamp(index: number): string {
    return this.#stamps.subarray(index * NUMBERS_PER_STAMP, (index + 1) * NUMBERS_PER_STAMP).join();
  }

  /** The stamp, if it can vouch for the content that is read from now on. */
  trustedStamp(index: number): string | undefined {
    return this.#unsettled.has(index) ? undefined : this.stamp(index);
  }

  isExecutable(index: number): boolean {
    return this.#stamps[index * NUMBERS_PER_STAMP] !== 0;
  }

  /** Stands for all the names and stamps, if every stamp can be trusted. */
  async trustedDigest(): Promise<string | undefined> {
    if (this.#unsettled.size > 0) return undefined;

    const names = new TextEncoder().encode(this.#batches.join(NAME_SEPARATOR));
    const stamps = new Uint8Array(this.#stamps.buffer, 0, this.count * BYTES_PER_STAMP);
    const digests = await Promise.all([sha256(names), sha256(stamps)]);

    return digests.join("");
  }

  #add(name: string, info: FileInfo): void {
    // Reading a pipe or a device could wait for ever, and would take its data away.
    if (!info.isFile) {
      this.unreadable ??= name;
      return;
    }

    const { mode = 0, size, modifiedAt = Infinity, changedAt = modifiedAt, inode = 0, device } = info;
    const hasFractions = changedAt % 1000 !== 0;
    const tick = hasFractions ? FINE_TICK_MS : COARSE_TICK_MS;
    if (Math.max(modifiedAt, changedAt) + tick >= this.#startedAt) this.#unsettled.add(this.count);

    const start = this.count * NUMBERS_PER_STAMP;
    if (start === this.#stamps.length) this.#grow();

    const stamps = this.#stamps;
    stamps[start] = mode & EXECUTABLE_BIT;
    stamps[start + 1] = size;
    stamps[start + 2] = modifiedAt;
    stamps[start + 3] = changedAt;
    stamps[start + 4] = inode;
    stamps[start + 5] = device;

    this.count++;
    this.#openBatch.push(name);
    if (this.#openBatch.length === NAMES_PER_BATCH) this.#closeBatch();
  }

  #closeBatch(): void {
    if (this.#openBatch.length > 0) this.#batches.push(this.#openBatch.join(NAME_SEPARATOR));
    this.#openBatch = [];
  }

  #grow(): void {
    const larger = new Float64Array(this.#stamps.length * 2);

    larger.set(this.#stamps);
    this.#stamps = larger;
  }
}
