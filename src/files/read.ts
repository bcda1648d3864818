import { UsageError } from "../core/errors.ts";
import { systemReason } from "../platform/error_text.ts";
import type { Host } from "../platform/host.ts";
import { type DecodeOptions, decodeText } from "./decode.ts";
import { displayPath, pathKind, resolvePath } from "./paths.ts";
import type { SourceFile } from "./source.ts";

export const MAX_FILE_BYTES = 8 * 1024 * 1024;

function tooLarge(name: string, limit: number): UsageError {
  return new UsageError(`${name} is larger than the limit of ${limit / 1024 / 1024} MB`);
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    all.set(chunk, at);
    at += chunk.length;
  }
  return all;
}

export function readSource(host: Host, file: string, options?: DecodeOptions): SourceFile {
  const path = resolvePath(host.cwd(), file);
  const name = displayPath(host, path);
  if (!host.may("read", path)) throw new UsageError(`Cannot read ${name}`, { hint: "Run with --allow-read." });
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    // Read in pieces: a pipe or device has no size to check beforehand.
    using handle = Deno.openSync(path);
    while (size <= MAX_FILE_BYTES) {
      const buffer = new Uint8Array(65536);
      const count = handle.readSync(buffer);
      if (count === null) break;
      chunks.push(buffer.subarray(0, count));
      size += count;
    }
  } catch (error) {
    throw new UsageError(`Cannot read ${name}: ${systemReason(error)}`, { cause: error });
  }
  if (size > MAX_FILE_BYTES) throw tooLarge(name, MAX_FILE_BYTES);
  return { name, path, text: decodeText(joinBytes(chunks), name, options) };
}

export function readSourceIfThere(host: Host, file: string): SourceFile | undefined {
  return pathKind(host, file) === "file" ? readSource(host, file) : undefined;
}

export async function readStdin(host: Host, limit = MAX_FILE_BYTES, options?: DecodeOptions): Promise<SourceFile> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let chunk; (chunk = await host.stdin.read());) {
    chunks.push(chunk);
    if ((size += chunk.length) > limit) throw tooLarge("stdin", limit);
  }
  return { name: "stdin", path: "", text: decodeText(joinBytes(chunks), "stdin", options) };
}

/** One item a line, as a command or a person writes them: trimmed, with no blank lines. */
export function linesOf(text: string): string[] {
  return text.split("\n").map((line) => line.trim()).filter(Boolean);
}
