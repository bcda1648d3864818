// A command's outputs, with their contents.
import type { Globs } from "../../files/globs/parse.ts";
import { Listing } from "./listing.ts";
import { EMPTY_INDEX, takeSnapshot } from "./snapshot.ts";
import type { Store } from "./store.ts";
import { decodeTable, encodeRow, type Table } from "./table.ts";

/** Each file's stamp and hash, which spares reading it again. */
const INDEX = "outputs-index.json";

export interface Outputs {
  /** Each file's hash. That of a folder, or of a file that cannot be read, is empty. */
  readonly hashes: Table;
  /** The globs that match nothing, as written. */
  readonly unmatched: readonly string[];
}

interface OutputsOptions {
  /** Where relative globs start. */
  readonly folder: string;
  readonly globs: Globs;
  readonly signal: AbortSignal;
  /** No file is written. */
  readonly readOnly: boolean;
}

export async function readOutputs(store: Store, { folder, globs, signal, readOnly }: OutputsOptions): Promise<Outputs> {
  const listing = await Listing.take(store.host, globs, signal);
  const index = store.read(INDEX, ["stamps", "hashes"]) ?? EMPTY_INDEX;
  const { stamps, hashes } = await takeSnapshot(store.host, { listing, folder }, index, signal);

  const isNews = stamps !== index.stamps || hashes !== index.hashes;
  if (isNews && !readOnly) store.write(INDEX, { stamps, hashes });

  const folderRows = listing.folders.toSorted().map((name) => encodeRow(name));
  return { hashes: folderRows.join("") + hashes, unmatched: listing.unmatched };
}

/** The first way in which what a run left behind has been undone. What has been added since is no change. */
export function findUndoneOutput(
  left: Table,
  { hashes, unmatched }: Outputs,
  { mayBeEdited }: { readonly mayBeEdited: boolean },
): string | undefined {
  if (unmatched.length > 0) return `its output ${unmatched[0]} is missing`;
  if (hashes === left) return undefined;

  const present = decodeTable(hashes);
  for (const [name, hash] of decodeTable(left)) {
    if (!present.has(name)) return `its output ${name} is missing`;
    if (!mayBeEdited && present.get(name) !== hash) return `its output ${name} changed`;
  }

  return undefined;
}
