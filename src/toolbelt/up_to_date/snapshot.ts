// The names and contents of a command's sources at one moment.
//
// A file's content is hashed, unless its stamp (size, times and identity) is the one that it had when it was last
// hashed. As in git, a stamp counts only if the file was already older than the resolution of its times when it was
// read. Otherwise a second write in the same tick could leave the stamp as it was.
import type { Globs } from "../../files/globs/parse.ts";
import { walkGlobs } from "../../files/globs/walk.ts";
import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";
import type { FileInfo } from "../../platform/system.ts";
import { decodeTable, encodeRow, type Table } from "./table.ts";

/** The resolution of times where they have fractions of a second, with room for a kernel's coarse clock. */
const FINE_TICK_MS = 100;
/** The same where they have none. FAT counts in steps of two seconds. */
const COARSE_TICK_MS = 3000;

const EXECUTABLE_BIT = 0o100;

export interface ListedFile {
  readonly name: string;
  readonly path: string;
  readonly info: FileInfo;
}

/** What is known of some files, and can spare hashing them again. */
export interface HashIndex {
  /** Each file's stamp, or nothing if it was too new to be trusted. */
  readonly stamps: Table;
  /** Each file's hash. */
  readonly hashes: Table;
}

export interface Snapshot extends HashIndex {
  readonly files: readonly ListedFile[];
  /** The globs that match nothing, as written. */
  readonly unmatched: readonly string[];
  /** Something that could not be read, which leaves the snapshot incomplete. */
  readonly unreadable?: string;
}

export const EMPTY_INDEX: HashIndex = { stamps: "", hashes: "" };

export function stampOf({ size, modifiedAt, changedAt, inode, device }: FileInfo): string {
  return `${size},${modifiedAt},${changedAt},${inode},${device}`;
}

function isSettled({ modifiedAt, changedAt = modifiedAt }: FileInfo, now: number): boolean {
  if (modifiedAt === undefined || changedAt === undefined) return false;

  const hasFractions = changedAt % 1000 !== 0;
  const tick = hasFractions ? FINE_TICK_MS : COARSE_TICK_MS;

  return Math.max(modifiedAt, changedAt) + tick < now;
}

async function listFiles(host: Host, globs: Globs, signal: AbortSignal): Promise<Omit<Snapshot, keyof HashIndex>> {
  const system = systemOf(host);
  const files: ListedFile[] = [];
  let unreadable: string | undefined;

  const unmatched = await walkGlobs(host, globs, {
    onMatch({ name, path, isFolder }) {
      try {
        if (!isFolder) files.push({ name, path, info: system.files.stat(path) });
      } catch {
        unreadable ??= name;
      }
    },
    onUnreadable(name) {
      unreadable ??= name;
    },
  }, signal);
  signal.throwIfAborted();

  return { files, unreadable, unmatched: unmatched.map(({ written }) => written) };
}

async function hashFiles(
  host: Host,
  files: readonly ListedFile[],
  index: HashIndex,
  signal: AbortSignal,
): Promise<{ hashes: Table; unreadable?: string }> {
  const { FileHasher } = await import("./file_hasher.ts");
  const hasher = await FileHasher.create(host, signal);
  const knownStamps = decodeTable(index.stamps);
  const knownHashes = decodeTable(index.hashes);

  let hashes = "";
  for (const { name, path, info } of files) {
    const known = knownStamps.get(name) === stampOf(info) ? knownHashes.get(name) : undefined;
    if (known) {
      hashes += encodeRow(name, known);
      continue;
    }

    // Reading a pipe or a device could wait for ever, and would take its data away.
    const hash = info.isFile ? await hasher.hash(path) : undefined;
    if (hash === undefined) return { hashes, unreadable: name };

    const isExecutable = ((info.mode ?? 0) & EXECUTABLE_BIT) !== 0;
    hashes += encodeRow(name, isExecutable ? `${hash}x` : hash);
  }

  return { hashes };
}

export async function takeSnapshot(host: Host, globs: Globs, index: HashIndex, signal: AbortSignal): Promise<Snapshot> {
  // The system's clock, and not the host's, since it is compared with the times of real files.
  const now = Date.now();
  const listing = await listFiles(host, globs, signal);

  let stamps = "";
  let areAllSettled = true;
  for (const { name, info } of listing.files) {
    const settled = isSettled(info, now);
    stamps += encodeRow(name, settled ? stampOf(info) : "");
    areAllSettled &&= settled;
  }

  if (areAllSettled && stamps === index.stamps) return { ...listing, ...index };

  const { hashes, unreadable } = await hashFiles(host, listing.files, index, signal);
  return { ...listing, stamps, hashes, unreadable: listing.unreadable ?? unreadable };
}
