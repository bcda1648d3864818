// Finding the toolbelt file of the working folder.
import { UsageError } from "../../core/errors.ts";
import { findUpward, unreadableUpward } from "../../files/find.ts";
import { extension } from "../../files/paths.ts";
import type { Host } from "../../platform/host.ts";

const EXTENSIONS = ["yaml", "yml", "json", "jsonc", "toml", "ts", "js"];

export const TOOLBELT_FILE_NAMES = EXTENSIONS.map((extension) => `toolbelt.${extension}`);

const MODULE_EXTENSIONS = ["ts", "js", "mts", "mjs"];

/** Whether a toolbelt is code, and not data. */
export function isModule(path: string): boolean {
  return MODULE_EXTENSIONS.includes(extension(path));
}

/** The path of the nearest toolbelt file, in the working folder or above it. */
export function findToolbelt(host: Host): string | undefined {
  return findUpward(host, TOOLBELT_FILE_NAMES, "If you trust it, name it with -f.");
}

/** Why `findToolbelt` may have missed a file, if there was a folder in which it was not allowed to look. */
export function unreadableToolbeltError(host: Host): UsageError | undefined {
  return unreadableUpward(host, TOOLBELT_FILE_NAMES);
}

/** The error for when `findToolbelt` finds nothing. */
export function missingToolbeltError(host: Host, hint: string): UsageError {
  const unreadable = unreadableToolbeltError(host);

  return unreadable ?? new UsageError("There is no toolbelt.yaml here or in a parent folder", { hint });
}
