import { UsageError } from "../core/errors.ts";
import { systemReason } from "../platform/error_text.ts";
import type { Host } from "../platform/host.ts";
import { systemOf } from "../platform/mod.ts";
import { type DecodeOptions, decodeText } from "./decode.ts";
import { pathKind } from "./path_kind.ts";
import { displayPath, resolvePath } from "./paths.ts";
import type { SourceFile } from "./source.ts";

const MEGABYTE = 1024 * 1024;
const CHUNK_BYTES = 65536;

export const MAX_FILE_BYTES = 8 * MEGABYTE;

export function tooLarge(name: string, limit: number): UsageError {
  return new UsageError(`${name} is larger than the limit of ${limit / MEGABYTE} MB`);
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));

  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }

  return joined;
}

/** Reads to the end, or to just past the limit. A pipe or a device has no size to check beforehand. */
function readUpTo(host: Host, path: string, limit: number): Uint8Array {
  using file = systemOf(host).files.open(path, "read");
  const chunks: Uint8Array[] = [];

  let size = 0;
  while (size <= limit) {
    const buffer = new Uint8Array(CHUNK_BYTES);
    const count = file.read(buffer);
    if (count === 0) break;

    chunks.push(buffer.subarray(0, count));
    size += count;
  }

  return joinBytes(chunks);
}

/** Reads a text file. A relative path starts from the working folder. */
export function readSource(host: Host, file: string, options?: DecodeOptions): SourceFile {
  const path = resolvePath(host.cwd(), file);
  const name = displayPath(host, path);
  if (!host.may("read", path)) throw new UsageError(`Cannot read ${name}`, { hint: "Run with --allow-read." });

  let bytes: Uint8Array;
  try {
    bytes = readUpTo(host, path, MAX_FILE_BYTES);
  } catch (error) {
    throw new UsageError(`Cannot read ${name}: ${systemReason(error)}`, { cause: error });
  }
  if (bytes.length > MAX_FILE_BYTES) throw tooLarge(name, MAX_FILE_BYTES);

  return { name, path, text: decodeText(bytes, name, options) };
}

export function readSourceIfThere(host: Host, file: string): SourceFile | undefined {
  return pathKind(host, file) === "file" ? readSource(host, file) : undefined;
}

export async function readStdin(host: Host, limit = MAX_FILE_BYTES, options?: DecodeOptions): Promise<SourceFile> {
  const chunks: Uint8Array[] = [];

  let size = 0;
  while (true) {
    const chunk = await host.stdin.read();
    if (!chunk) break;

    chunks.push(chunk);
    size += chunk.length;
    if (size > limit) throw tooLarge("stdin", limit);
  }

  return { name: "stdin", path: "", text: decodeText(joinBytes(chunks), "stdin", options) };
}

/** One item a line, as a command or a user writes them: trimmed, with no blank lines. */
export function linesOf(text: string): string[] {
  return text.split("\n").map((line) => line.trim()).filter((line) => line !== "");
}
