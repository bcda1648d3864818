// Lists the files that some globs match, in a form that can be compared with a later list.
import { isInside, resolvePath } from "../../../files/paths.ts";
import { listFolder } from "../../../files/tree.ts";
import type { Host } from "../../../platform/host.ts";
import { systemOf } from "../../../platform/mod.ts";
import type { FileInfo } from "../../../platform/system.ts";
import type { WatchGlobs } from "./globs.ts";

/** Folders that are passed over, unless a glob starts with their name. */
const SKIPPED_FOLDERS = [".git", "node_modules"];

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

/** A file or folder on the way down from a root. */
interface Entry {
  readonly path: string;
  readonly realPath: string;
  readonly name: string;
  readonly isFolder: boolean;
  /** The real paths of the folders that led here. */
  readonly parents: readonly string[];
}

export async function scanFiles(host: Host, { included, excluded }: WatchGlobs, signal: AbortSignal): Promise<Scan> {
  const scan: Scan = { stamps: new Map(), realPaths: new Set(), folders: new Map() };
  const isExcluded = (path: string) => excluded.some((glob) => glob.matches(path));
  const isIncluded = (path: string) => included.some((glob) => glob.matches(path));

  /** Visits a root or a link, either of which may lead anywhere or nowhere. */
  async function followAndVisit(path: string, name: string, parents: readonly string[]): Promise<void> {
    const realPath = tryRealPath(host, path);
    if (realPath === undefined) return;

    const isCycle = parents.some((parent) => isInside(realPath, parent));
    if (isCycle) return;

    const isFolder = tryStat(host, path)?.isDirectory ?? false;
    if (isFolder) scan.folders.set(realPath, readStamp(host, path));
    await visit({ path, realPath, name, isFolder, parents });
  }

  async function visit(entry: Entry): Promise<void> {
    if (isIncluded(entry.path)) {
      scan.stamps.set(entry.name, entry.isFolder ? "folder" : readStamp(host, entry.path));
      scan.realPaths.add(entry.realPath);
    }
    if (!entry.isFolder || signal.aborted) return;

    const parents = [...entry.parents, entry.realPath];
    for (const child of await listFolder(host, entry.path)) {
      const path = childPath(entry.path, child.name);
      if (SKIPPED_FOLDERS.includes(child.name) || isExcluded(path)) continue;

      const name = childPath(entry.name, child.name);
      const realPath = childPath(entry.realPath, child.name);
      if (child.isSymlink) await followAndVisit(path, name, parents);
      else await visit({ path, realPath, name, isFolder: child.isDirectory, parents });
    }
  }

  const prefixes = new Map(included.map(({ root, prefix }) => [root, prefix]));
  for (const [root, prefix] of prefixes) {
    if (!isExcluded(root)) await followAndVisit(root, resolvePath(prefix), []);
  }

  return scan;
}

function childPath(parent: string, name: string): string {
  if (parent === ".") return name;

  return parent.endsWith("/") ? parent + name : `${parent}/${name}`;
}

/** The name of something that came, went or changed between two scans. */
export function firstChange(before: Scan, after: Scan): string | undefined {
  const names = [...after.stamps.keys(), ...before.stamps.keys()];

  return names.find((name) => before.stamps.get(name) !== after.stamps.get(name));
}
