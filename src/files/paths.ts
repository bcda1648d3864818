// Paths as text. node:path alone would double the start-up time, and these lines are all that start-up needs of it.
import type { Host } from "../platform/host.ts";
import { isWindows } from "../platform/runtime.ts";

const POSIX_ROOT = /^\/?/;
/** A drive, a network share or the root of the current drive. */
const WINDOWS_ROOT = /^([a-z]:\/|\/\/?)?/i;

function withForwardSlashes(path: string): string {
  return isWindows() ? path.replaceAll("\\", "/") : path;
}

/** The start that makes a path absolute, or empty text. */
function rootOf(path: string): string {
  const pattern = isWindows() ? WINDOWS_ROOT : POSIX_ROOT;
  return pattern.exec(path)![0];
}

export function isAbsolute(path: string): boolean {
  return rootOf(withForwardSlashes(path)) !== "";
}

function normalize(path: string): string {
  const root = rootOf(path);
  const segments: string[] = [];

  for (const segment of path.slice(root.length).split("/")) {
    if (segment === "" || segment === ".") continue;

    const canGoUp = segments.length > 0 && segments.at(-1) !== "..";
    if (segment !== "..") segments.push(segment);
    else if (canGoUp) segments.pop();
    else if (root === "") segments.push("..");
  }

  const normal = root + segments.join("/");
  return normal === "" ? "." : normal;
}

/** Joins paths, starting afresh at an absolute one, and removes `.` and `..`. The result has forward slashes. */
export function resolvePath(...paths: string[]): string {
  const joined = paths.map(withForwardSlashes).reduce((base, path) => isAbsolute(path) ? path : `${base}/${path}`);
  return normalize(joined);
}

export function dirname(path: string): string {
  return resolvePath(path, "..");
}

export function basename(path: string): string {
  return resolvePath(path).split("/").at(-1)!;
}

/** In lower case and without its dot; empty if there is none. */
export function extension(path: string): string {
  return /\.([^./\\]+)$/.exec(path)?.[1].toLowerCase() ?? "";
}

/** Whether a path is the folder or lies under it. Links are not followed. */
export function isInside(folder: string, path: string): boolean {
  const prefix = resolvePath(folder).replace(/\/?$/, "/");
  return `${resolvePath(path)}/`.startsWith(prefix);
}

/** A path for a message: relative if it lies under the working folder. */
export function displayPath(host: Host, path: string): string {
  const prefix = `${resolvePath(host.cwd())}/`;
  return path.startsWith(prefix) ? path.slice(prefix.length) : path;
}

/** A folder and then each of its parents. */
export function* ancestors(folder: string): Generator<string> {
  let current = resolvePath(folder);

  while (true) {
    yield current;

    const parent = dirname(current);
    if (parent === current) return;
    current = parent;
  }
}

const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** A short name for a path, to file something under. Stored data is found by it, so it must not change. */
export function fingerprint(path: string): string {
  let hash = FNV_OFFSET;
  for (const character of path) hash = Math.imul(hash ^ character.codePointAt(0)!, FNV_PRIME) >>> 0;

  return hash.toString(36);
}

export function toFileUrl(path: string): string {
  const encoded = path.split("/").map(encodeURIComponent).join("/");
  const withDrive = encoded.replace(/^(\w)%3A/, "$1:");

  return path.startsWith("/") ? `file://${withDrive}` : `file:///${withDrive}`;
}

/** A `%` that starts no escape, which `decodeURIComponent` would refuse. */
const LONE_PERCENT = /%(?![\da-f]{2})/gi;

export function fromFileUrl(url: string): string {
  const { host, pathname } = new URL(url);
  const path = decodeURIComponent(pathname.replace(LONE_PERCENT, "%25"));
  if (!isWindows()) return resolvePath(path);

  return resolvePath(host ? `//${host}${path}` : path.slice(1));
}

/** The way from a folder to a path, both given in full. Where they are on different drives, the path itself. */
export function relativePath(folder: string, path: string): string {
  const chain = [...ancestors(folder)];
  const stepsUp = chain.findIndex((ancestor) => isInside(ancestor, path));
  if (stepsUp < 0) return path;

  return `./${"../".repeat(stepsUp)}${path.slice(chain[stepsUp].length)}`;
}
