// Lists the files that some globs match, in a form that can be compared with a later list.
import type { Globs } from "../../../files/globs/parse.ts";
import { resolvePath } from "../../../files/paths.ts";
import { walkGlobs } from "../../../files/globs/walk.ts";
import type { Host } from "../../../platform/host.ts";
import { systemOf } from "../../../platform/mod.ts";
import type { FileInfo } from "../../../platform/system.ts";

/** What the globs match at one moment. */
export interface Scan {
  /** For each match, by the name to show, text that changes when it does. */
  readonly stamps: Map<string, string>;
  /** The real paths of the matches. */
  readonly realPaths: Set<string>;
  /** The real folders that the roots and symbolic links lead to, each with text that changes if it is replaced. */
  readonly folders: Map<string, string>;
}

/** Follows links. A path that is missing or may not be read gives nothing. */
function tryStat(host: Host, path: string): FileInfo | undefined {
  try {
    return host.may("read", path) ? systemOf(host).files.stat(path) : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined for a path that is missing or may not be read. */
export function tryRealPath(host: Host, path: string): string | undefined {
  try {
    return host.may("read", path) ? resolvePath(systemOf(host).files.realPath(path)) : undefined;
  } catch {
    return undefined;
  }
}

/** Text that changes when a file is written or replaced, or a folder is replaced. */
function readStamp(host: Host, path: string): string {
  const info = tryStat(host, path);
  if (!info) return "missing";

  const identity = [info.device, info.inode, info.createdAt];
  if (info.isDirectory) return identity.join();

  return [...identity, info.size, info.modifiedAt, info.changedAt].join();
}

export async function scanFiles(host: Host, globs: Globs, signal: AbortSignal): Promise<Scan> {
  const scan: Scan = { stamps: new Map(), realPaths: new Set(), folders: new Map() };

  await walkGlobs(host, globs, {
    onMatch(path, name, isFolder, realPath) {
      scan.stamps.set(name, isFolder ? "folder" : readStamp(host, path));
      scan.realPaths.add(realPath);
    },
    onFolderReached({ path, realPath }) {
      scan.folders.set(realPath, readStamp(host, path));
    },
  }, signal);

  return scan;
}

/** The name of something that came, went or changed between two scans. */
export function firstChange(before: Scan, after: Scan): string | undefined {
  const names = [...after.stamps.keys()].sort().concat([...before.stamps.keys()].sort());

  return names.find((name) => before.stamps.get(name) !== after.stamps.get(name));
}
