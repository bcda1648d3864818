// node:path alone would double the start-up time, and these few lines are all that start-up needs of it.
import type { Host } from "../platform/host.ts";
import { isWindows } from "../platform/runtime.ts";

const slashed = (path: string) => isWindows() ? path.replaceAll("\\", "/") : path;
const rootOf = (path: string) => (isWindows() ? /^([a-z]:\/|\/\/?)?/i : /^\/?/).exec(path)![0];

export function isAbsolute(path: string): boolean {
  return rootOf(slashed(path)) !== "";
}

/** Joins paths, starting afresh at an absolute one, and removes `.` and `..`. */
export function resolvePath(...paths: string[]): string {
  const joined = paths.map(slashed).reduce((base, path) => isAbsolute(path) ? path : `${base}/${path}`);
  const root = rootOf(joined);
  const parts: string[] = [];
  for (const part of joined.slice(root.length).split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "" && part !== "." && !(part === ".." && root)) parts.push(part);
  }
  return root + parts.join("/") || ".";
}

export function dirname(path: string): string {
  return resolvePath(path, "..");
}

export function basename(path: string): string {
  return resolvePath(path).split("/").at(-1)!;
}

export function extension(path: string): string {
  return /\.([^./\\]+)$/.exec(path)?.[1].toLowerCase() ?? "";
}

export function isInside(folder: string, path: string): boolean {
  return `${resolvePath(path)}/`.startsWith(resolvePath(folder).replace(/\/?$/, "/"));
}

/** A path as short as it can be said from the working folder. */
export function displayPath(host: Host, path: string): string {
  const here = `${resolvePath(host.cwd())}/`;
  return path.startsWith(here) ? path.slice(here.length) : path;
}

/** A folder and then each of its parents. */
export function* upwardFrom(folder: string): Generator<string> {
  for (let at = resolvePath(folder), last = ""; at !== last; [last, at] = [at, dirname(at)]) yield at;
}

export function homeFolder(host: Host): string | undefined {
  return host.env("HOME") || host.env("USERPROFILE") || undefined;
}

/** The platform's folder for config, state or caches. An XDG variable wins on every platform. */
export function platformFolder(host: Host, kind: "config" | "state" | "cache"): string | undefined {
  const xdg = host.env(`XDG_${kind.toUpperCase()}_HOME`);
  if (xdg && isAbsolute(xdg)) return xdg;
  if (host.os === "windows") return host.env(kind === "config" ? "APPDATA" : "LOCALAPPDATA");
  const home = homeFolder(host);
  const usual = { config: ".config", state: ".local/state", cache: ".cache" }[kind];
  const onMac = kind === "cache" ? "Library/Caches" : "Library/Application Support";
  return home && resolvePath(home, host.os === "darwin" ? onMac : usual);
}

/** A short name for a path, to file something under. */
export function fingerprint(path: string): string {
  const step = (hash: number, char: string) => Math.imul(hash ^ char.codePointAt(0)!, 0x01000193) >>> 0;
  return [...path].reduce(step, 0x811c9dc5).toString(36);
}

export function pathKind(host: Host, path: string): "file" | "folder" | "missing" | "unknown" {
  if (path === "") return "missing";
  const full = resolvePath(host.cwd(), path);
  if (!host.may("read", full)) return "unknown";
  try {
    return Deno.statSync(full).isDirectory ? "folder" : "file";
  } catch (error) {
    return error instanceof Deno.errors.PermissionDenied ? "unknown" : "missing";
  }
}

export function fileUrl(path: string): string {
  const encoded = path.split("/").map(encodeURIComponent).join("/").replace(/^(\w)%3A/, "$1:");
  return `file://${path.startsWith("/") ? "" : "/"}${encoded}`;
}

/** The path of a `file:` URL. */
export function pathOf(url: string): string {
  const { host, pathname } = new URL(url);
  const path = decodeURIComponent(pathname.replace(/%(?![\da-f]{2})/gi, "%25"));
  return resolvePath(!isWindows() ? path : host ? `//${host}${path}` : path.slice(1));
}
