import { startsWithHome } from "../core/home.ts";
import { resolvePath } from "../files/paths.ts";
import type { Spec } from "../options/spec.ts";
import type { Host } from "../platform/host.ts";

/** Whether a path's meaning can depend on the folder that it starts from. `-` stands for a stream. */
export function canBeAnchored(path: string): boolean {
  return path !== "" && path !== "-" && !startsWithHome(path);
}

/**
 * `mustExist` and `only` look from the working folder, so a path that starts from another one must be given in full.
 * `getFolder` is called only for such a path.
 */
export function anchorPath(
  host: Host,
  { mustExist, only }: Pick<Spec, "mustExist" | "only">,
  path: string,
  getFolder: () => string,
): string {
  const isLookedUp = mustExist || only;
  if (!isLookedUp || !canBeAnchored(path)) return path;

  const folder = getFolder();
  return folder === host.cwd() ? path : resolvePath(folder, path);
}
