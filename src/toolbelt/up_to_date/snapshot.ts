// The contents of a command's sources at one moment. A file is read only if its stamp is not among the known ones.
import { sha256 } from "../../core/checksum.ts";
import { resolvePath } from "../../files/paths.ts";
import type { Host } from "../../platform/host.ts";
import { FileHasher } from "./file_hasher.ts";
import type { Listing } from "./listing.ts";
import { decodeTable, encodeRow, type Table } from "./table.ts";

/** What is known of some files, and can spare reading them again. */
export interface HashIndex {
  /** Each file's stamp, or nothing if it was too new to be trusted. */
  readonly stamps: Table;
  /** Each file's hash, in order of name. */
  readonly hashes: Table;
}

export interface Snapshot extends HashIndex {
  readonly listing: Listing;
  /** Stands for `hashes`. */
  readonly digest: string;
  /** Something that could not be read, which leaves the snapshot incomplete. */
  readonly unreadable?: string;
}

export const EMPTY_INDEX: HashIndex = { stamps: "", hashes: "" };

/** `folder` is where the listing's names start. */
export async function takeSnapshot(
  host: Host,
  { listing, folder }: { readonly listing: Listing; readonly folder: string },
  known: HashIndex,
  signal: AbortSignal,
): Promise<Snapshot> {
  const hasher = new FileHasher(host, signal);
  const knownStamps = decodeTable(known.stamps);
  const knownHashes = decodeTable(known.hashes);

  async function hashFile(name: string, index: number): Promise<string | undefined> {
    const hash = await hasher.hash(resolvePath(folder, name));

    return hash && listing.isExecutable(index) ? `${hash}x` : hash;
  }

  let { unreadable } = listing;
  let stamps = "";
  const hashRows: Table[] = [];

  for (const [index, name] of listing.names.entries()) {
    const isKnown = knownStamps.get(name) === listing.stamp(index);
    const hash = isKnown ? knownHashes.get(name) : await hashFile(name, index);
    if (hash === undefined) unreadable ??= name;

    stamps += encodeRow(name, listing.trustedStamp(index));
    hashRows.push(encodeRow(name, hash));
  }

  const hashes = hashRows.sort().join("");
  return { listing, stamps, hashes, unreadable, digest: await sha256(new TextEncoder().encode(hashes)) };
}
