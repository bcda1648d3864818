// Compressing Deno takes seconds, so the result is kept in the user's cache.
import { contentName } from "../../../core/checksum.ts";
import { joinBytes } from "../../../files/read.ts";
import { platformFolder } from "../../../files/user_folders.ts";
import { writeAtomic } from "../../../files/write.ts";
import type { Host } from "../../../platform/host.ts";
import type { NamedBytes } from "../../archive.ts";

/** An entry is a line with a sum, then the bytes that it is the sum of. The number changes with that layout. */
const CACHE_FOLDER = "toolbelt/packed-deno-1";
const NEWLINE = 0x0a;

export function gzip(bytes: Uint8Array): Promise<Uint8Array> {
  const compressed = new Blob([bytes as BlobPart]).stream().pipeThrough(new CompressionStream("gzip"));

  return new Response(compressed).bytes();
}

/** Gives nothing for an entry that is missing or damaged. */
async function readEntry(path: string): Promise<Uint8Array | undefined> {
  const entry = await Deno.readFile(path).catch(() => undefined);
  if (!entry) return undefined;

  const bodyStart = entry.indexOf(NEWLINE) + 1;
  const sum = new TextDecoder().decode(entry.subarray(0, bodyStart)).trim();
  const body = entry.subarray(bodyStart);

  return sum === await contentName(body) ? body : undefined;
}

async function writeEntry(host: Host, path: string, body: Uint8Array): Promise<void> {
  const sumLine = new TextEncoder().encode(`${await contentName(body)}\n`);

  try {
    writeAtomic(host, path, joinBytes([sumLine, body]));
  } catch {
    // Without a cache, the next build only takes longer.
  }
}

/** Compresses a binary, and names it after its uncompressed content. */
export async function compressDeno(host: Host, binary: Uint8Array): Promise<NamedBytes> {
  const name = await contentName(binary);

  const cache = platformFolder(host, "cache");
  if (!cache) return { name, bytes: await gzip(binary) };

  const path = `${cache}/${CACHE_FOLDER}/${name}`;
  const cached = await readEntry(path);
  if (cached) return { name, bytes: cached };

  const bytes = await gzip(binary);
  await writeEntry(host, path, bytes);

  return { name, bytes };
}
