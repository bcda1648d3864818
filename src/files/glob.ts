// @ts-types="@types/picomatch"
import picomatch from "picomatch";

const ANY_WITH_EXTENSION = /^\*(\.\w+)$/;

/** Tests relative paths that have forward slashes. A glob without a slash matches at any depth. */
export function globMatcher(globs: readonly string[]): (path: string) => boolean {
  const patterns = globs.map((glob) => glob.includes("/") ? glob.replace(/^\.\//, "") : `**/${glob}`);
  const matches = picomatch(patterns, { dot: true });

  // Only the path is passed on: given a second argument, as `filter` gives, picomatch returns an object.
  return (path) => matches(path);
}

/** Tests the name of a file or folder, which has no slash. */
export function nameMatcher(glob: string): (name: string) => boolean {
  const extension = ANY_WITH_EXTENSION.exec(glob)?.[1];
  if (extension) return (name) => name.endsWith(extension);

  const pattern = picomatch.makeRe(glob, { dot: true });

  return (name) => pattern.test(name);
}
