// A command's sources, and the two files that make looking at them quick. Both hold only facts about files and nothing
// about any run, so anyone may refresh them at any time.
import type { Globs } from "../../files/globs/parse.ts";
import { resolvePath } from "../../files/paths.ts";
import type { Host } from "../../platform/host.ts";
import { Listing } from "./listing.ts";
import { EMPTY_INDEX, type HashIndex, type Snapshot, takeSnapshot } from "./snapshot.ts";
import type { Store } from "./store.ts";

/** Each file's stamp and hash. */
const INDEX = "index.json";
/** The digest of all the stamps, and that of all the hashes. While no file is touched, only this is read. */
const DIGESTS = "digests.json";

interface SourcesOptions {
  /** Where relative globs start. */
  readonly folder: string;
  readonly globs: Globs;
  readonly signal: AbortSignal;
  /** No file is written. */
  readonly readOnly: boolean;
}

/** What has become of the sources. One that is `rewritten` has its old content. */
type Outcome =
  | { readonly kind: "held" }
  | { readonly kind: "changed" }
  | { readonly kind: "rewritten"; readonly name: string };

/** The sources as they were at one moment. Their contents are read when they are first needed. */
export class Sources {
  readonly listing: Listing;
  readonly #host: Host;
  readonly #store: Store;
  readonly #options: SourcesOptions;
  #snapshot: Snapshot | undefined;

  private constructor(store: Store, options: SourcesOptions, listing: Listing) {
    this.listing = listing;
    this.#host = store.host;
    this.#store = store;
    this.#options = options;
  }

  static async list(store: Store, options: SourcesOptions): Promise<Sources> {
    return new Sources(store, options, await Listing.take(store.host, options.globs, options.signal));
  }

  /** The digest of the names and contents, if that is known with no file being read. */
  async knownDigest(): Promise<string | undefined> {
    const known = this.#store.read(DIGESTS, ["stamps", "hashes"]);
    if (!known || known.stamps !== await this.listing.trustedDigest()) return undefined;

    return known.hashes;
  }

  async snapshot(): Promise<Snapshot> {
    if (this.#snapshot) return this.#snapshot;

    const index = this.#store.read(INDEX, ["stamps", "hashes"]) ?? EMPTY_INDEX;
    this.#snapshot = await this.#read(this.listing, index);

    return this.#snapshot;
  }

  /**
   * Whether the sources have stood still since they were listed. If one was written, a step may have read either
   * content, even if the old one is back. Those that match `outputs` need only have ended up as they were.
   */
  async checkAgain(outputs: Globs): Promise<Outcome> {
    const { folder, globs, signal } = this.#options;
    const before = await this.snapshot();
    const after = await this.#read(await Listing.take(this.#host, globs, signal), before);

    const isComplete = before.unreadable === undefined && after.unreadable === undefined;
    if (!isComplete || after.digest !== before.digest) return { kind: "changed" };

    const stampsBefore = new Map(before.listing.names.map((name, index) => [name, before.listing.stamp(index)]));
    const name = after.listing.names.find((name, index) => {
      const wasWritten = after.listing.stamp(index) !== stampsBefore.get(name);
      return wasWritten && !outputs.included.some((glob) => glob.matches(resolvePath(folder, name)));
    });

    return name === undefined ? { kind: "held" } : { kind: "rewritten", name };
  }

  /** Reads the files that the index does not cover, and stores what it learns. */
  async #read(listing: Listing, index: HashIndex): Promise<Snapshot> {
    const { folder, signal, readOnly } = this.#options;
    const snapshot = await takeSnapshot(this.#host, { listing, folder }, index, signal);
    if (readOnly || snapshot.unreadable !== undefined) return snapshot;

    const { stamps, hashes, digest } = snapshot;
    if (stamps !== index.stamps || hashes !== index.hashes) this.#store.write(INDEX, { stamps, hashes });

    const stampsDigest = await listing.trustedDigest();
    if (stampsDigest) this.#store.write(DIGESTS, { stamps: stampsDigest, hashes: digest });

    return snapshot;
  }
}
