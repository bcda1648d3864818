// What the path browser lists of one folder.
import { phrase } from "../../../core/wording/phrase.ts";
import { globMatcher } from "../../../files/glob.ts";
import { isInside } from "../../../files/paths.ts";
import type { Item } from "../../../options/choices.ts";
import type { Spec } from "../../../options/spec.ts";
import { systemReason } from "../../../platform/error_text.ts";
import type { Host } from "../../../platform/host.ts";
import { systemOf } from "../../../platform/mod.ts";
import type { FolderEntry } from "../../../platform/system.ts";
import { asPrefix, leadsToFolder, toFullPath } from "./path_text.ts";

/** A file or folder. Its label is its name, with a slash after that of a folder. */
export interface PathItem extends Item {
  /** The path, starting as it was typed. */
  readonly value: string;
  readonly name: string;
  readonly isFolder: boolean;
}

export interface FolderListing {
  /** As it was typed. */
  readonly folder: string;
  /** Folders, and then files, by name. Hidden ones are among them. */
  readonly items: readonly PathItem[];
  /** Why the folder cannot be listed. */
  readonly error?: string;
}

export function toPathItem(folder: string, name: string, isFolder: boolean): PathItem {
  // By itself, this name would stand for the home folder.
  const value = folder + name === "~" ? "./~" : folder + name;

  return { value, label: isFolder ? `${name}/` : name, name, isFolder };
}

/** Lists a folder, without the files that `only` or `glob` rules out. */
export function readListing(folder: string, spec: Spec, host: Host): FolderListing {
  const path = toFullPath(folder, host);
  if (!host.may("read", path)) return { folder, items: [], error: phrase("folderNeedsPermission") };

  let entries: FolderEntry[];
  try {
    entries = systemOf(host).files.listFolder(path);
  } catch (error) {
    return { folder, items: [], error: phrase("folderUnreadable", { reason: systemReason(error) }) };
  }

  const isWantedFile = createFileFilter(path, spec, host);
  const items = entries
    .map((entry) => toPathItem(folder, entry.name, leadsToFolder(entry, path, host)))
    .filter(({ name, isFolder }) => isFolder || isWantedFile(name));

  return { folder, items: items.sort(compareItems) };
}

/** As in the search widget, a glob is for paths from `root`. */
function createFileFilter(folderPath: string, { only, glob, root = "." }: Spec, host: Host): (name: string) => boolean {
  if (only === "folders") return () => false;
  if (!glob) return () => true;

  const rootPath = asPrefix(toFullPath(root, host));
  const fromRoot = isInside(rootPath, folderPath) ? asPrefix(folderPath).slice(rootPath.length) : "";
  const matches = globMatcher([glob]);

  return (name) => matches(fromRoot + name);
}

function compareItems(one: PathItem, other: PathItem): number {
  if (one.isFolder !== other.isFolder) return one.isFolder ? -1 : 1;

  return one.name < other.name ? -1 : 1;
}

/** The items whose names hold the text, in any case: the very name first, and then those that start with it. */
export function matchNames(items: readonly PathItem[], text: string): PathItem[] {
  const wanted = text.toLowerCase();
  const rank = ({ name }: PathItem) => {
    if (name === text) return 0;

    return name.toLowerCase().startsWith(wanted) ? 1 : 2;
  };

  return items.filter(({ name }) => name.toLowerCase().includes(wanted)).sort((one, other) => rank(one) - rank(other));
}
