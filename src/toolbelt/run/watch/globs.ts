// The globs of a `watch` key, each split into a folder to scan and a pattern to match below it.
import { globMatcher } from "../../../files/glob.ts";
import { isAbsolute, isInside, resolvePath } from "../../../files/paths.ts";

const WILDCARD = /[*?[{(\\]/;
const TRAILING_SLASH = /\/$/;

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

/** A glob that starts with `!` excludes. With only those, all else is included. */
export function parseGlobs(folder: string, globs: readonly string[]): WatchGlobs {
  const groups = Object.groupBy(globs, (glob) => glob.startsWith("!") ? "excluded" : "included");
  const { excluded = [], included = ["**"] } = groups;

  return {
    included: included.map((glob) => parseGlob(folder, glob)),
    excluded: excluded.map((glob) => parseGlob(folder, glob.slice(1))),
  };
}

function parseGlob(folder: string, written: string): WatchGlob {
  const leavesFolder = isAbsolute(written) || written.startsWith("../");
  const glob = leavesFolder ? written : written.replace(TRAILING_SLASH, "");
  // As in .gitignore, a glob with no slash inside it matches at any depth.
  const isAnchored = leavesFolder || glob.includes("/");

  const segments = glob.split("/");
  const fixed = isAnchored ? segmentsBeforeWildcard(segments) : [];
  const prefix = fixed.map((segment) => `${segment}/`).join("");
  const root = resolvePath(folder, prefix);

  const rest = segments.slice(fixed.length).join("/").replace(TRAILING_SLASH, "");
  if (rest === "") return { root, prefix, matches: (path) => isInside(root, path) };

  const pattern = isAnchored ? `./${rest}` : `**/${rest}`;
  const matchesBelow = globMatcher([pattern, `${pattern}/**`]);
  const start = root.endsWith("/") ? root : `${root}/`;

  return { root, prefix, matches: (path) => path.startsWith(start) && matchesBelow(path.slice(start.length)) };
}

function segmentsBeforeWildcard(segments: readonly string[]): readonly string[] {
  const firstWildcard = segments.findIndex((segment) => WILDCARD.test(segment));

  return firstWildcard < 0 ? segments : segments.slice(0, firstWildcard);
}
