import { FailedError } from "../core/errors.ts";
import { systemReason } from "../platform/error_text.ts";
import type { Host } from "../platform/host.ts";
import { dirname, displayPath, resolvePath } from "./paths.ts";

function existing(path: string): { path: string; mode?: number; isFile: boolean } {
  try {
    const { mode, isFile } = Deno.statSync(path);
    return { path: isFile ? Deno.realPathSync(path) : path, mode: mode === null ? undefined : mode & 0o7777, isFile };
  } catch {
    return { path, isFile: true };
  }
}

/**
 * Writes a file so that a reader, a rival writer or a crash sees the old content or the new, never a part. A link is
 * written through, and a file keeps its permissions unless `mode` is given. With mode 0o600 new folders are private too.
 */
export function writeAtomic(host: Host, file: string, content: string | Uint8Array, mode?: number): void {
  const path = resolvePath(host.cwd(), file);
  const name = displayPath(host, path);
  if (!host.may("write", dirname(path))) {
    throw new FailedError(`Cannot write ${name}`, { hint: "Run with --allow-write." });
  }
  const target = host.may("read", path) ? existing(path) : { path, isFile: true, mode: undefined };
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const draft = `${dirname(target.path)}/.${Deno.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  const wanted = mode ?? target.mode;
  try {
    // Renaming over /dev/null or a pipe would replace it.
    if (!target.isFile) return Deno.writeFileSync(path, bytes);
    Deno.mkdirSync(dirname(target.path), { recursive: true, mode: mode === 0o600 ? 0o700 : undefined });
    {
      using handle = Deno.openSync(draft, { write: true, createNew: true, mode: wanted });
      for (let done = 0; done < bytes.length;) done += handle.writeSync(bytes.subarray(done));
      handle.syncDataSync();
    }
    if (wanted !== undefined && host.os !== "windows") Deno.chmodSync(draft, wanted);
    Deno.renameSync(draft, target.path);
  } catch (error) {
    removeIfThere(draft);
    throw new FailedError(`Cannot write ${name}: ${systemReason(error)}`, { cause: error });
  }
}

/** Removes a file or folder, and says whether it did. */
export function removeIfThere(path: string): boolean {
  try {
    Deno.removeSync(path, { recursive: true });
    return true;
  } catch {
    return false;
  }
}
