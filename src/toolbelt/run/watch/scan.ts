import { isAbsolute, isInside, resolvePath } from "../../../files/paths.ts";
import { globMatcher, listFolder } from "../../../files/tree.ts";
import type { Host } from "../../../platform/host.ts";

/** Folders that are passed over, unless a glob starts with their name. */
const SKIPPED_FOLDERS = [".git", "node_modules"];

/** One glob of `watch`. */
export interface WatchGlob {
  /** The part before the first wildcard, as a full path. All that the glob matches is here or below. */
  readonly root: string;
  /** The same part as it is written. */
  readonly prefix: string;
  matches(path: string): boolean;
}

export interface WatchGlobs {
  readonly included: readonly WatchGlob[];
  readonly excluded: readonly WatchGlob[];
}

/** What the globs match at one moment. */
export interface Scan {
  /** For each match, by the name to show, text that changes when it does. */
  readonly stamps: Map<string, string>;
  /** The real paths of the matches. */
  readonly realPaths: Set<string>;
  /** The real folders that the roots and symbolic links lead to, each with text that changes if it is replaced. */
  readonly folders: Map<string, string>;
}

function parseGlob(folder: string, written: string): WatchGlob {
  const leavesFolder = isAbsolute(written) || written.startsWith("../");
  const glob = leavesFolder ? written : written.replace(/\/$/, "");
  const isAnchored = leavesFolder || glob.includes("/");

  const segments = glob.split("/");
  const firstWildcard = segments.findIndex((segment) => /[*?[{(\\]/.test(segment));
  const fixed = isAnchored ? segments.slice(0, firstWildcard < 0 ? undefined : firstWildcard) : [];
  const prefix = fixed.map((segment) => `${segment}/`).join("");
  const root = resolvePath(folder, prefix);

  const rest = segments.slice(fixed.length).join("/").replace(/\/$/, "");
  if (rest === "") return { root, prefix, matches: (path) => isInside(root, path) };

  const pattern = isAnchored ? `./${rest}` : `**/${rest}`;
  const matchesBelow = globMatcher([pattern, `${pattern}/**`]);
  const start = root.replace(/\/?$/, "/");
  return { root, prefix, matches: (path) => path.startsWith(start) && matchesBelow(path.slice(start.length)) };
}

export function parseGlobs(folder: string, globs: readonly string[]): WatchGlobs {
  const { excluded = [], included = ["**"] } = Object.groupBy(
    globs,
    (glob) => glob.startsWith("!") ? "excluded" : "included",
  );

  return {
    included: included.map((glob) => parseGlob(folder, glob)),
    excluded: excluded.map((glob) => parseGlob(folder, glob.slice(1))),
  };
}

/** Follows links. A path that is missing or may not be read gives nothing. */
function statOf(host: Host, path: string): Deno.FileInfo | undefined {
  try {
    return host.may("read", path) ? Deno.statSync(path) : undefined;
  } catch {
    return undefined;
  }
}

export function realPathOf(host: Host, path: string): string | undefined {
  try {
    return host.may("read", path) ? resolvePath(Deno.realPathSync(path)) : undefined;
  } catch {
    return undefined;
  }
}

/** Text that changes when a file is written or replaced, or a folder is replaced. */
function stampOf(host: Host, path: string): string {
  const info = statOf(host, path);
  if (!info) return "missing";

  const identity = [info.dev, info.ino, info.birthtime?.getTime()];
  if (info.isDirectory) return identity.join();

  return [...identity, info.size, info.mtime?.getTime(), info.ctime?.getTime()].join();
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
  async function enter(path: string, name: string, parents: readonly string[]): Promise<void> {
    const realPath = realPathOf(host, path);
    if (realPath === undefined) return;

    const leadsInCircle = parents.some((parent) => isInside(realPath, parent));
    if (leadsInCircle) return;

    const isFolder = statOf(host, path)?.isDirectory ?? false;
    if (isFolder) scan.folders.set(realPath, stampOf(host, path));
    await visit({ path, realPath, name, isFolder, parents });
  }

  async function visit(entry: Entry): Promise<void> {
    if (isIncluded(entry.path)) {
      scan.stamps.set(entry.name, entry.isFolder ? "folder" : stampOf(host, entry.path));
      scan.realPaths.add(entry.realPath);
    }
    if (!entry.isFolder || signal.aborted) return;

    const parents = [...entry.parents, entry.realPath];
    for (const child of await listFolder(host, entry.path)) {
      const path = childPath(entry.path, child.name);
      if (SKIPPED_FOLDERS.includes(child.name) || isExcluded(path)) continue;

      const name = childPath(entry.name, child.name);
      const realPath = childPath(entry.realPath, child.name);
      if (child.isSymlink) await enter(path, name, parents);
      else await visit({ path, realPath, name, isFolder: child.isDirectory, parents });
    }
  }

  const prefixes = new Map(included.map(({ root, prefix }) => [root, prefix]));
  for (const [root, prefix] of prefixes) {
    if (!isExcluded(root)) await enter(root, resolvePath(prefix), []);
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
