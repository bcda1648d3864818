// Globs, each split into a folder to start from and a pattern to match below it.
import { groupBy } from "../../core/portable.ts";
import { isWindows } from "../../platform/runtime.ts";
import { globMatcher, nameMatcher } from "../glob.ts";
import { isAbsolute, resolvePath } from "../paths.ts";

const WILDCARD = /[*?[{(\\]/;
/** Before a bracket of any kind, a backslash is an escape on Windows too. */
const WINDOWS_SEPARATOR = /\\(?![[\](){}])/g;
const TRAILING_SLASH = /\/$/;
/** What can stand for any number of folders. */
const ANY_DEPTH = /\*\*|\(/;
const NAME_AT_ANY_DEPTH = /^(?:\.\/)?\*\*\/([^/!]+)$/;

/** A glob that matches a folder also matches all that the folder holds. */
export interface Glob {
  readonly written: string;
  /** The part before the first wildcard, as a full path. All that the glob matches is here or below. */
  readonly root: string;
  /** The same part as it is written. */
  readonly prefix: string;
  /** How many folders below the root a match can begin. */
  readonly maxDepth: number;
  /** Takes a full path. */
  matches(path: string): boolean;
  /** For a glob that ends in any folders and a name: a quicker test, of one name below the root. */
  matchesName?(name: string): boolean;
}

export interface Globs {
  readonly included: readonly Glob[];
  readonly excluded: readonly Glob[];
}

export interface GlobOptions {
  /** A glob with no slash inside it matches at any depth, as in .gitignore. Otherwise it is read as a shell reads it. */
  readonly namesMatchAnywhere?: boolean;
}

/** Relative globs start from the folder. One that starts with `!` excludes. With only those, all else is included. */
export function parseGlobs(folder: string, globs: readonly string[], options: GlobOptions = {}): Globs {
  const groups = groupBy(globs, (glob) => glob.startsWith("!") ? "excluded" : "included");
  const included = groups.get("included") ?? ["**"];
  const excluded = groups.get("excluded") ?? [];

  return {
    included: included.map((glob) => parseGlob(folder, glob, options)),
    excluded: excluded.map((glob) => parseGlob(folder, glob.slice(1), options)),
  };
}

function parseGlob(folder: string, written: string, { namesMatchAnywhere }: GlobOptions): Glob {
  const slashed = isWindows() ? written.replace(WINDOWS_SEPARATOR, "/") : written;
  const leavesFolder = isAbsolute(slashed) || slashed.startsWith("../");
  const glob = leavesFolder ? slashed : slashed.replace(TRAILING_SLASH, "");
  const isAnchored = !namesMatchAnywhere || leavesFolder || glob.includes("/");

  const segments = glob.split("/");
  const fixed = isAnchored ? segmentsBeforeWildcard(segments) : [];
  const prefix = fixed.map((segment) => `${segment}/`).join("");
  const root = resolvePath(folder, prefix);
  const start = root.endsWith("/") ? root : `${root}/`;

  const rest = segments.slice(fixed.length).join("/").replace(TRAILING_SLASH, "");
  if (rest === "") {
    return { written, root, prefix, maxDepth: 0, matches: (path) => path === root || path.startsWith(start) };
  }

  const pattern = isAnchored ? `./${rest}` : `**/${rest}`;
  const maxDepth = ANY_DEPTH.test(pattern) ? Infinity : rest.split("/").length;

  // Compiling a glob takes milliseconds, and a walk that goes by `matchesName` never needs this one.
  let matchesBelow: ((path: string) => boolean) | undefined;
  function matches(path: string): boolean {
    if (!path.startsWith(start)) return false;

    matchesBelow ??= globMatcher([pattern, `${pattern}/**`]);
    return matchesBelow(path.slice(start.length));
  }

  const name = NAME_AT_ANY_DEPTH.exec(pattern)?.[1];
  const matchesName = name === undefined ? undefined : nameMatcher(name);

  return { written, root, prefix, maxDepth, matches, matchesName };
}

function segmentsBeforeWildcard(segments: readonly string[]): readonly string[] {
  const firstWildcard = segments.findIndex((segment) => WILDCARD.test(segment));

  return firstWildcard < 0 ? segments : segments.slice(0, firstWildcard);
}
