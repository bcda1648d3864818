// An archive is a JavaScript module that holds files and writes them out. It needs nothing but Deno, not even tar.
import { contentName } from "../core/checksum.ts";

/** A file to ship, or a folder if it has no bytes. */
export interface ArchiveItem {
  readonly bytes?: Uint8Array;
  readonly executable?: boolean;
}

/** Items by their paths. */
export type ArchiveItems = ReadonlyMap<string, ArchiveItem>;

/** What an archive exports. */
export interface Archive {
  /** Writes the items into `folder`. `scratch` is an empty folder on the same disk. */
  unpack(folder: string, scratch: string): void;
}

/** Bytes, with a name made from their content. */
export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The name of the folder that archives are unpacked in. Its number changes with the layout inside. */
export const CACHE_NAME = "toolbelt-1";

/** The file that is unpacked last, so a folder that has it is whole. */
export const READY_FILE = ".ready";

// Each file appears by a rename, and concurrent runs write the same bytes, so neither a race nor a kill needs a lock.
const UNPACK_SOURCE = `
export function unpack(folder, scratch) {
  for (const [name, base64, mode] of items) {
    const path = folder + "/" + name;
    Deno.mkdirSync(base64 === null ? path : path.slice(0, path.lastIndexOf("/")), { recursive: true, mode: 0o700 });
    if (base64 === null) continue;
    const bytes = Uint8Array.fromBase64(base64);
    const file = Deno.openSync(scratch + "/item", { write: true, createNew: true, mode });
    for (let done = 0; done < bytes.length;) done += file.writeSync(bytes.subarray(done));
    file.syncDataSync();
    file.close();
    Deno.renameSync(scratch + "/item", path);
  }
}
if (import.meta.main) unpack(...Deno.args);
`;

export function textItem(text: string): ArchiveItem {
  return { bytes: new TextEncoder().encode(text) };
}

/** Makes the source of an archive that holds these items. */
export async function createArchive(items: ArchiveItems): Promise<NamedBytes> {
  const entries = [...items, [READY_FILE, textItem("")] as const];
  const rows = entries.map(([path, { bytes, executable }]) => {
    const base64 = bytes?.toBase64() ?? null;
    const mode = executable ? 0o700 : 0o600;

    return [path, base64, mode];
  });

  const bytes = new TextEncoder().encode(`const items = ${JSON.stringify(rows)};${UNPACK_SOURCE}`);
  return { name: await contentName(bytes), bytes };
}
