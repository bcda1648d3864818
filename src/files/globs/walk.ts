// Finds the files and folders that some globs match.
import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";
import type { FileSystem, FolderEntry } from "../../platform/system.ts";
import { isInside, resolvePath } from "../paths.ts";
import type { Glob, Globs } from "./parse.ts";

/** Folders that no wildcard leads into. A glob has to name them. */
const SKIPPED_FOLDERS = [".git", "node_modules"];

/** A walk is synchronous, for speed, and lets signals through after this many entries. */
const ENTRIES_PER_TURN = 5000;

/** A file or folder on the way down from a root. */
export interface WalkEntry {
  readonly path: string;
  /** With links resolved. */
  readonly realPath: string;
  /** The path as the glob would spell it. */
  readonly name: string;
  readonly isFolder: boolean;
}

export interface WalkVisitor {
  /** Called once for each match, in an order that depends only on the names. */
  onMatch(entry: WalkEntry): void;
  /** Called for each folder that a root or a link leads to. */
  onFolderReached?(entry: WalkEntry): void;
  /** Called where a match could be hidden, because a path exists and may not be read. */
  onUnreadable?(name: string): void;
}

function childPath(parent: string, name: string): string {
  if (parent === ".") return name;

  return parent.endsWith("/") ? parent + name : `${parent}/${name}`;
}

/** The walk down from the root that some globs share. */
class RootWalk {
  readonly #host: Host;
  readonly #globs: Globs;
  readonly #visitor: WalkVisitor;
  readonly #signal: AbortSignal;
  readonly #maxDepth: number;
  readonly #skipped: readonly string[];
  /** The real paths of the folders that led to the current one. */
  readonly #parents: string[] = [];
  readonly #unmatched: Set<Glob>;
  #entriesSeen = 0;

  /** `unmatched` loses each glob that finds something. */
  constructor(host: Host, globs: Globs, visitor: WalkVisitor, signal: AbortSignal, unmatched: Set<Glob>) {
    this.#host = host;
    this.#globs = globs;
    this.#visitor = visitor;
    this.#signal = signal;
    this.#unmatched = unmatched;
    this.#maxDepth = Math.max(...globs.included.map(({ maxDepth }) => maxDepth));

    const wildParts = globs.included.map(({ written, prefix }) => written.slice(prefix.length));
    this.#skipped = SKIPPED_FOLDERS.filter((name) => !wildParts.some((part) => part.split("/").includes(name)));
  }

  async run(): Promise<void> {
    const { root, prefix } = this.#globs.included[0];
    if (this.#isExcluded(root)) return;

    const entry = this.#follow(root, resolvePath(prefix));
    if (entry && this.#visit(entry)) await this.#enter(entry);
  }

  #isExcluded(path: string): boolean {
    return this.#globs.excluded.some((glob) => glob.matches(path));
  }

  /** Looks at a root or a link, either of which may lead anywhere or nowhere. */
  #follow(path: string, name: string): WalkEntry | undefined {
    const entry = this.#read(path, name, ({ realPath, stat }) => ({
      path,
      name,
      realPath: resolvePath(realPath(path)),
      isFolder: stat(path).isDirectory,
    }));
    if (!entry) return undefined;

    const isCycle = this.#parents.some((parent) => isInside(entry.realPath, parent));
    if (isCycle) return undefined;

    if (entry.isFolder) this.#visitor.onFolderReached?.(entry);
    return entry;
  }

  /** Reports an entry if it matches, and says whether there may be matches inside it. */
  #visit(entry: WalkEntry): boolean {
    let isMatch = false;

    for (const glob of this.#globs.included) {
      const isKnownResult = isMatch && !this.#unmatched.has(glob);
      if (isKnownResult || !glob.matches(entry.path)) continue;

      isMatch = true;
      this.#unmatched.delete(glob);
    }

    if (isMatch) this.#visitor.onMatch(entry);
    return entry.isFolder && (isMatch || this.#parents.length < this.#maxDepth);
  }

  async #enter(folder: WalkEntry): Promise<void> {
    const children = this.#read(folder.path, folder.name, ({ listFolder }) => listFolder(folder.path)) ?? [];
    children.sort((a, b) => a.name < b.name ? -1 : 1);

    this.#parents.push(folder.realPath);
    for (const child of children) {
      if (++this.#entriesSeen % ENTRIES_PER_TURN === 0) await systemOf(this.#host).yieldToEvents();
      if (this.#signal.aborted) break;

      const entry = this.#entryOf(folder, child);
      if (entry && this.#visit(entry)) await this.#enter(entry);
    }
    this.#parents.pop();
  }

  #entryOf(folder: WalkEntry, child: FolderEntry): WalkEntry | undefined {
    const path = childPath(folder.path, child.name);
    if (this.#skipped.includes(child.name) || this.#isExcluded(path)) return undefined;

    const name = childPath(folder.name, child.name);
    if (child.isSymlink) return this.#follow(path, name);

    return { path, name, realPath: childPath(folder.realPath, child.name), isFolder: child.isDirectory };
  }

  /** Gives nothing for a path that is missing or cannot be read. */
  #read<T>(path: string, name: string, read: (files: FileSystem) => T): T | undefined {
    const system = systemOf(this.#host);
    if (!this.#host.may("read", path)) {
      this.#visitor.onUnreadable?.(name);
      return undefined;
    }

    try {
      return read(system.files);
    } catch (error) {
      // A name that is not UTF-8 is listed with this character in it, and then cannot be found.
      const isMissing = system.errorKind(error) === "notFound" && !path.includes("\ufffd");
      if (!isMissing) this.#visitor.onUnreadable?.(name);
      return undefined;
    }
  }
}

/** Passes each path on once, where the roots of several globs lie inside each other. */
function withoutRepeats(visitor: WalkVisitor): WalkVisitor {
  const seen = new Set<string>();

  function onMatch(entry: WalkEntry): void {
    if (seen.has(entry.path)) return;

    seen.add(entry.path);
    visitor.onMatch(entry);
  }

  return { ...visitor, onMatch };
}

/** Follows links. It ends early if the signal aborts. Gives the globs that match nothing. */
export async function walkGlobs(host: Host, globs: Globs, visitor: WalkVisitor, signal: AbortSignal): Promise<Glob[]> {
  const byRoot = Map.groupBy(globs.included, ({ root }) => root);
  const rootVisitor = byRoot.size > 1 ? withoutRepeats(visitor) : visitor;
  const unmatched = new Set(globs.included);

  for (const included of byRoot.values()) {
    await new RootWalk(host, { ...globs, included }, rootVisitor, signal, unmatched).run();
  }

  return [...unmatched];
}
