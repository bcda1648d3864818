import { contentName } from "./checksum.ts";

/** A file to ship, or a folder if it has no bytes. */
export interface Item {
  readonly bytes?: Uint8Array;
  readonly executable?: boolean;
}

/** Items by their paths. */
export type Items = ReadonlyMap<string, Item>;

/** The cache folder's name. Its number changes with the layout inside. */
export const CACHE_NAME = "toolbelt-1";

/** Written last, so a folder that has it is whole. */
export const READY = ".ready";

export function textItem(text: string): Item {
  return { bytes: new TextEncoder().encode(text) };
}

// Each file appears by a rename and rivals write the same bytes, so neither a race nor a kill needs a lock.
const UNPACK = `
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

/** What an archive exports. `scratch` is an empty folder on the same disk. */
export interface Archive {
  unpack(folder: string, scratch: string): void;
}

/** A module that holds some items and writes them out. It needs nothing but Deno, not even tar. */
export async function archiveOf(items: Items): Promise<{ name: string; bytes: Uint8Array }> {
  const rows = [...items, [READY, textItem("")] as const].map(([path, { bytes, executable }]) => [
    path,
    bytes?.toBase64() ?? null,
    executable ? 0o700 : 0o600,
  ]);
  const bytes = new TextEncoder().encode(`const items = ${JSON.stringify(rows)};${UNPACK}`);
  return { name: await contentName(bytes), bytes };
}
