import { FailedError } from "../core/errors.ts";
import { systemReason } from "../platform/error_text.ts";
import type { Host } from "../platform/host.ts";
import { systemOf } from "../platform/mod.ts";
import { dirname, displayPath, resolvePath } from "./paths.ts";

const PERMISSION_BITS = 0o7777;
const PRIVATE_FILE = 0o600;
const PRIVATE_FOLDER = 0o700;

/** Where a write lands. */
interface Target {
  /** With any link resolved. */
  readonly path: string;
  /** The permissions of the file that is there. */
  readonly mode?: number;
  /** It is a device, a pipe or the like, which renaming would replace. */
  readonly isSpecial?: boolean;
}

function findTarget(host: Host, path: string): Target {
  if (!host.may("read", path)) return { path };

  const { files } = systemOf(host);
  try {
    const { mode, isFile } = files.stat(path);
    if (!isFile) return { path, isSpecial: true };

    return { path: files.realPath(path), mode: mode === undefined ? undefined : mode & PERMISSION_BITS };
  } catch {
    return { path }; // It does not exist yet.
  }
}

function createFile(host: Host, path: string, bytes: Uint8Array, mode: number | undefined): void {
  using file = systemOf(host).files.open(path, "create", mode);
  file.write(bytes);
  file.flush();
}

/** Writes a temporary file beside the target, and renames it into place. */
function replaceFile(host: Host, path: string, bytes: Uint8Array, mode: number | undefined): void {
  const { files, processes } = systemOf(host);
  const tempPath = `${dirname(path)}/.${processes.pid}-${Math.random().toString(36).slice(2)}.tmp`;

  try {
    createFile(host, tempPath, bytes, mode);
    // The umask has narrowed the mode that the file was created with.
    if (mode !== undefined && host.os !== "windows") files.chmod(tempPath, mode);
    files.rename(tempPath, path);
  } catch (error) {
    removeIfThere(host, tempPath);
    throw error;
  }
}

/**
 * Writes a file so that a reader, another writer or a crash sees the old content or the new, never a part. A link is
 * written through, and a file keeps its permissions unless `mode` is given. With mode 0o600 new folders are private too.
 */
export function writeAtomic(host: Host, file: string, content: string | Uint8Array, mode?: number): void {
  const path = resolvePath(host.cwd(), file);
  const name = displayPath(host, path);
  if (!host.may("write", dirname(path))) {
    throw new FailedError(`Cannot write ${name}`, { hint: "Run with --allow-write." });
  }

  const { files } = systemOf(host);
  const target = findTarget(host, path);
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;

  try {
    if (target.isSpecial) return files.writeFile(path, bytes);

    files.makeFolder(dirname(target.path), mode === PRIVATE_FILE ? PRIVATE_FOLDER : undefined);
    replaceFile(host, target.path, bytes, mode ?? target.mode);
  } catch (error) {
    throw new FailedError(`Cannot write ${name}: ${systemReason(error)}`, { cause: error });
  }
}

/** Removes a file or folder, and says whether it did. It is for tidying up, so no failure is thrown. */
export function removeIfThere(host: Host, path: string): boolean {
  try {
    systemOf(host).files.remove(path);
    return true;
  } catch {
    return false;
  }
}
