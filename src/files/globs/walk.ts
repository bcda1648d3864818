// Finds the files and folders that some globs match.
import { groupBy } from "../../core/portable.ts";
import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";
import type { FileSystem } from "../../platform/system.ts";
import { isInside, resolvePath } from "../paths.ts";
import type { Glob, Globs } from "./parse.ts";

/** Folders that no wildcard leads into. A glob has to name them. */
const SKIPPED_FOLDERS = [".git", "node_modules"];

/** A walk is synchronous, for speed, and lets signals through after this many entries. */
const ENTRIES_PER_TURN = 20_000;

/** A folder on the way down from a root, or what a link leads to. */
interface Entry {
  readonly path: string;
  /** With links resolved. */
  readonly realPath: string;
  /** The path as the glob would spell it. */
  readonly name: string;
  readonly isFolder: boolean;
}

export interface WalkVisitor {
  /** Called once for each match, in the order in which the system lists them. */
  onMatch(path: string, name: string, isFolder: boolean, realPath: string): void;
  /** Called for each folder that a root or a link leads to. */
  onFolderReached?(entry: Entry): void;
  /** Called where a match could be hidden, because a path exists and may not be read. */
  onUnreadable?(name: string): void;
}

/** What stands before the name of each of a folder's children. */
function childPrefix(folder: string): string {
  if (folder === ".") return "";

  return folder.endsWith("/") ? folder : `${folder}/`;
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
  #entriesSinceTurn = 0;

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
    if (!entry) return;

    const matched = this.#globs.included.filter((glob) => glob.matches(root));
    for (const glob of matched) this.#unmatched.delete(glob);

    if (matched.length > 0) this.#visitor.onMatch(root, entry.name, entry.isFolder, entry.realPath);
    if (entry.isFolder) await this.#enter(entry, matched.length > 0);
  }

  #isExcluded(path: string): boolean {
    for (const glob of this.#globs.excluded) {
      if (glob.matches(path)) return true;
    }

    return false;
  }

  /** Looks at a root or a link, either of which may lead anywhere or nowhere. */
  #follow(path: string, name: string): Entry | undefined {
    const entry = this.#read(path, name, ({ realPath, stat }) => {
      return { path, name, isFolder: stat(path).isDirectory, realPath: resolvePath(realPath(path)) };
    });
    if (!entry) return undefined;

    const isCycle = this.#parents.some((parent) => isInside(entry.realPath, parent));
    if (isCycle) return undefined;

    if (entry.isFolder) this.#visitor.onFolderReached?.(entry);
    return entry;
  }

  /** Whether any glob matches. Each is asked, so that those which match nothing are known at the end. */
  #matches(path: string, ownName: string): boolean {
    let isMatch = false;

    for (const glob of this.#globs.included) {
      const matches = glob.matchesName ? glob.matchesName(ownName) : glob.matches(path);
      if (!matches) continue;

      isMatch = true;
      if (this.#unmatched.size === 0) break;
      this.#unmatched.delete(glob);
    }

    return isMatch;
  }

  /**
   * Reports the matches in a folder. Gives the folders in it that may hold more, each with whether it matches.
   * It runs for every file, mostly before the engine has optimised it, so it makes few calls and no object for one.
   */
  #visitChildren(folder: Entry, isInMatch: boolean): [Entry, boolean][] {
    const children = this.#read(folder.path, folder.name, ({ listFolder }) => listFolder(folder.path)) ?? [];
    this.#entriesSinceTurn += children.length;

    const [pathPrefix, namePrefix, realPrefix] = [folder.path, folder.name, folder.realPath].map(childPrefix);
    const hasExclusions = this.#globs.excluded.length > 0;
    const allMatch = isInMatch && this.#unmatched.size === 0;
    const isAboveLimit = this.#parents.length < this.#maxDepth;
    const folders: [Entry, boolean][] = [];

    for (const child of children) {
      const path = pathPrefix + child.name;
      if (this.#skipped.includes(child.name)) continue;
      if (hasExclusions && this.#isExcluded(path)) continue;

      const name = namePrefix + child.name;
      const linked = child.isSymlink ? this.#follow(path, name) : undefined;
      if (child.isSymlink && !linked) continue;

      const isFolder = linked ? linked.isFolder : child.isDirectory;
      const realPath = linked ? linked.realPath : realPrefix + child.name;
      const isMatch = allMatch || this.#matches(path, child.name) || isInMatch;

      if (isMatch) this.#visitor.onMatch(path, name, isFolder, realPath);
      if (isFolder && (isMatch || isAboveLimit)) folders.push([{ path, name, realPath, isFolder }, isMatch]);
    }

    return folders;
  }

  async #enter(folder: Entry, isInMatch: boolean): Promise<void> {
    if (this.#entriesSinceTurn >= ENTRIES_PER_TURN) {
      this.#entriesSinceTurn = 0;
      await systemOf(this.#host).yieldToEvents();
    }
    if (this.#signal.aborted) return;

    this.#parents.push(folder.realPath);
    for (const [inner, isMatch] of this.#visitChildren(folder, isInMatch)) await this.#enter(inner, isMatch);
    this.#parents.pop();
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

  const onMatch: WalkVisitor["onMatch"] = (path, ...rest) => {
    if (seen.has(path)) return;

    seen.add(path);
    visitor.onMatch(path, ...rest);
  };

  return { ...visitor, onMatch };
}

/** Follows links. It ends early if the signal aborts. Gives the globs that match nothing. */
export async function walkGlobs(host: Host, globs: Globs, visitor: WalkVisitor, signal: AbortSignal): Promise<Glob[]> {
  const byRoot = groupBy(globs.included, ({ root }) => root);
  const rootVisitor = byRoot.size > 1 ? withoutRepeats(visitor) : visitor;
  const unmatched = new Set(globs.included);

  for (const included of byRoot.values()) {
    await new RootWalk(host, { ...globs, included }, rootVisitor, signal, unmatched).run();
  }

  return [...unmatched];
}
