import { UsageError } from "../core/errors.ts";
import type { Host } from "../platform/host.ts";
import { systemOf } from "../platform/mod.ts";
import { pathKind } from "./path_kind.ts";
import { ancestors, resolvePath } from "./paths.ts";

const ROOT_USER = 0;

/** Root, this user, and under `sudo` the user who ran that. */
function trustedUsers(host: Host): (number | undefined)[] {
  const { files, processes } = systemOf(host);
  const user = host.may("sys", "uid") ? processes.userId() : files.stat(host.cwd()).ownerId;

  return user === ROOT_USER ? [ROOT_USER, Number(host.env("SUDO_UID"))] : [ROOT_USER, user];
}

/** Anyone can leave a file or a link in a shared parent such as /tmp, so its owner must be trusted. */
export function isTrusted(host: Host, path: string): boolean {
  if (host.os === "windows") return true;

  const { files } = systemOf(host);
  const trusted = trustedUsers(host);

  return trusted.includes(files.lstat(path).ownerId) && trusted.includes(files.stat(path).ownerId);
}

function firstOfKind(host: Host, folder: string, names: readonly string[], kind: string): string | undefined {
  return names.map((name) => resolvePath(folder, name)).find((path) => pathKind(host, path) === kind);
}

/** The first of some file names in the working folder or in `start`, or else in the nearest parent that has one. */
export function findUpward(
  host: Host,
  names: readonly string[],
  untrustedHint: string,
  start = ".",
): string | undefined {
  const workingFolder = resolvePath(host.cwd(), start);

  for (const folder of ancestors(workingFolder)) {
    const path = firstOfKind(host, folder, names, "file");
    if (!path) continue;

    if (folder === workingFolder || isTrusted(host, path)) return path;
    throw new UsageError(`${path} belongs to another user, so it is refused`, { hint: untrustedHint });
  }
}

/** The error that names the permission, if one keeps `findUpward` from looking in some folder. */
export function unreadableUpward(host: Host, names: readonly string[]): UsageError | undefined {
  for (const folder of ancestors(host.cwd())) {
    const path = firstOfKind(host, folder, names, "unknown");
    if (!path) continue;

    const failure = `Cannot look for ${names[0]} in ${folder}`;
    if (!host.may("read", path)) {
      return new UsageError(`${failure}: Deno has not given permission to read there`, {
        hint: "Run with --allow-read.",
      });
    }

    return new UsageError(`${failure}: permission denied`, {
      hint: "Your user needs permission to enter that folder.",
    });
  }
}
