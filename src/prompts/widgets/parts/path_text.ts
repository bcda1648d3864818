// Paths as a user types them: relative or absolute, and perhaps starting with `~`.
import { expandHome } from "../../../core/home.ts";
import { pathKind } from "../../../files/path_kind.ts";
import { resolvePath } from "../../../files/paths.ts";
import { homeFolder } from "../../../files/user_folders.ts";
import type { Host } from "../../../platform/host.ts";
import type { FolderEntry } from "../../../platform/system.ts";

export interface TypedPath {
  /** Up to and with the last slash. It is empty for the working folder. */
  readonly folder: string;
  readonly name: string;
}

const LAST_SEGMENT = /[^/]*$/;
const LAST_SEGMENT_ON_WINDOWS = /[^/\\]*$/;

export function splitPath(text: string, host: Host): TypedPath {
  const nameStart = text.search(host.os === "windows" ? LAST_SEGMENT_ON_WINDOWS : LAST_SEGMENT);

  return { folder: text.slice(0, nameStart), name: text.slice(nameStart) };
}

/** A folder as the start of a path. */
export function asPrefix(folder: string): string {
  return folder === "." || folder === "" ? "" : folder.replace(/\/?$/, "/");
}

export function toFullPath(text: string, host: Host): string {
  return resolvePath(host.cwd(), expandHome(text, homeFolder(host)));
}

/** The folder above, spelt in the same way where it can be. */
export function parentOf(folder: string, host: Host): string {
  const full = toFullPath(folder, host);
  const fullParent = resolvePath(full, "..");
  if (fullParent === full) return folder;
  if (folder === "~/") return asPrefix(fullParent);

  return asPrefix(resolvePath(folder || ".", ".."));
}

/** `parent` is the full path of the entry's folder. */
export function leadsToFolder({ name, isDirectory, isSymlink }: FolderEntry, parent: string, host: Host): boolean {
  if (isDirectory) return true;

  return isSymlink && pathKind(host, `${parent}/${name}`) === "folder";
}
