import type { FileEvent, FileEvents, FileInfo, FileSystem, OpenFile } from "../system.ts";

const OPEN_OPTIONS = {
  read: { read: true },
  write: { write: true },
  create: { write: true, createNew: true },
} as const;

function toFileInfo(info: Deno.FileInfo): FileInfo {
  return {
    isFile: info.isFile,
    isDirectory: info.isDirectory,
    isSymlink: info.isSymlink,
    size: info.size,
    mode: info.mode ?? undefined,
    ownerId: info.uid ?? undefined,
    device: info.dev,
    inode: info.ino ?? undefined,
    createdAt: info.birthtime?.getTime(),
    modifiedAt: info.mtime?.getTime(),
    changedAt: info.ctime?.getTime(),
  };
}

function toOpenFile(file: Deno.FsFile): OpenFile {
  return {
    read: (buffer) => file.readSync(buffer) ?? 0,
    write(bytes) {
      let written = 0;
      while (written < bytes.length) written += file.writeSync(bytes.subarray(written));
    },
    flush: () => file.syncDataSync(),
    close: () => file.close(),
    [Symbol.dispose]: () => file[Symbol.dispose](),
  };
}

function toFileEvent({ kind, paths }: Deno.FsEvent): FileEvent {
  const isKnown = kind === "access" || kind === "modify" || kind === "remove";
  return { kind: isKnown ? kind : "other", paths };
}

function watch(folders: readonly string[]): FileEvents {
  const watcher = Deno.watchFs([...folders]);

  return {
    async *[Symbol.asyncIterator]() {
      for await (const event of watcher) yield toFileEvent(event);
    },
    close: () => watcher.close(),
  };
}

function writeFile(path: string, content: string | Uint8Array): void {
  if (typeof content === "string") Deno.writeTextFileSync(path, content);
  else Deno.writeFileSync(path, content);
}

export const denoFiles: FileSystem = {
  stat: (path) => toFileInfo(Deno.statSync(path)),
  lstat: (path) => toFileInfo(Deno.lstatSync(path)),
  realPath: (path) => Deno.realPathSync(path),
  listFolder: (path) => [...Deno.readDirSync(path)],
  listFolderAsync: (path) => Array.fromAsync(Deno.readDir(path)),
  readBytes: (path) => Deno.readFileSync(path),
  readText: (path) => Deno.readTextFileSync(path),
  writeFile,
  open: (path, access, mode) => toOpenFile(Deno.openSync(path, { ...OPEN_OPTIONS[access], mode })),
  makeFolder: (path, mode) => Deno.mkdirSync(path, { recursive: true, mode }),
  makeTempFolder: (prefix) => Deno.makeTempDirSync({ prefix }),
  makeTempFile: (prefix, suffix) => Deno.makeTempFileSync({ prefix, suffix }),
  chmod: (path, mode) => Deno.chmodSync(path, mode),
  rename: (from, to) => Deno.renameSync(from, to),
  remove: (path) => Deno.removeSync(path, { recursive: true }),
  watch,
};
