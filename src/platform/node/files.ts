import type { Dirent, Stats } from "node:fs";
import { builtinModule, isWindows } from "../runtime.ts";
import type { FileEvents, FileInfo, FileSystem, FolderEntry, OpenFile } from "../system.ts";

const PRIVATE_FILE = 0o600;

function fs(): typeof import("node:fs") {
  return builtinModule("node:fs");
}

function toFileInfo(stats: Stats): FileInfo {
  return {
    isFile: stats.isFile(),
    isDirectory: stats.isDirectory(),
    isSymlink: stats.isSymbolicLink(),
    size: stats.size,
    mode: stats.mode,
    ownerId: isWindows() ? undefined : stats.uid,
    device: stats.dev,
    inode: stats.ino,
    // Whole milliseconds, as under Deno, since both may read one record of a command's last run.
    createdAt: Math.floor(stats.birthtimeMs),
    modifiedAt: Math.floor(stats.mtimeMs),
    changedAt: Math.floor(stats.ctimeMs),
  };
}

function toFolderEntry(entry: Dirent): FolderEntry {
  return {
    name: entry.name,
    isFile: entry.isFile(),
    isDirectory: entry.isDirectory(),
    isSymlink: entry.isSymbolicLink(),
  };
}

async function listFolderAsync(path: string): Promise<FolderEntry[]> {
  const entries = await fs().promises.readdir(path, { withFileTypes: true });
  return entries.map(toFolderEntry);
}

function readBytes(path: string): Uint8Array {
  // Not the Buffer itself, whose `slice` and `toString` differ.
  const { buffer, byteOffset, byteLength } = fs().readFileSync(path);
  return new Uint8Array(buffer, byteOffset, byteLength);
}

function open(path: string, access: "read" | "write" | "create", mode?: number): OpenFile {
  const flags = { read: "r", write: fs().constants.O_WRONLY, create: "wx" }[access];
  const descriptor = fs().openSync(path, flags, mode);
  let isOpen = true;

  function write(bytes: Uint8Array): void {
    let written = 0;
    while (written < bytes.length) written += fs().writeSync(descriptor, bytes.subarray(written));
  }

  // Once closed, the number may be another file's.
  function close(): void {
    if (isOpen) fs().closeSync(descriptor);
    isOpen = false;
  }

  return {
    read: (buffer) => fs().readSync(descriptor, buffer),
    write,
    flush: () => fs().fdatasyncSync(descriptor),
    close,
    [Symbol.dispose]: close,
  };
}

function inTempFolder(name: string): string {
  return `${builtinModule("node:os").tmpdir()}${isWindows() ? "\\" : "/"}${name}`;
}

function makeTempFile(prefix: string, suffix: string): string {
  const path = inTempFolder(`${prefix}${Math.random().toString(36).slice(2)}${suffix}`);
  open(path, "create", PRIVATE_FILE).close();

  return path;
}

function watch(folders: readonly string[]): FileEvents {
  const closed = new AbortController();

  return {
    async *[Symbol.asyncIterator]() {
      const { watchTrees } = await import("./watch.ts");
      yield* watchTrees(folders, closed.signal);
    },
    close: () => closed.abort(),
  };
}

export const nodeFiles: FileSystem = {
  stat: (path) => toFileInfo(fs().statSync(path)),
  lstat: (path) => toFileInfo(fs().lstatSync(path)),
  realPath: (path) => fs().realpathSync.native(path),
  listFolder: (path) => fs().readdirSync(path, { withFileTypes: true }).map(toFolderEntry),
  listFolderAsync,
  readBytes,
  readText: (path) => fs().readFileSync(path, "utf8"),
  writeFile: (path, content) => fs().writeFileSync(path, content),
  open,
  makeFolder: (path, mode) => void fs().mkdirSync(path, { recursive: true, mode }),
  makeTempFolder: (prefix) => fs().mkdtempSync(inTempFolder(prefix)),
  makeTempFile,
  chmod: (path, mode) => fs().chmodSync(path, mode),
  rename: (from, to) => fs().renameSync(from, to),
  remove: (path) => fs().rmSync(path, { recursive: true }),
  watch,
};
