import { UsageError } from "../core/errors.ts";
import type { Host } from "../platform/host.ts";
import { pathKind, resolvePath, upwardFrom } from "./paths.ts";

/** Anyone can leave a file in a shared parent such as /tmp, so only the user's own files and root's are trusted. */
function isTrusted(host: Host, path: string): boolean {
  if (host.os === "windows") return true;
  const user = host.may("sys", "uid") ? Deno.uid() : Deno.statSync(host.cwd()).uid;
  const trusted = [0, user, ...user === 0 ? [Number(host.env("SUDO_UID"))] : []];
  return [Deno.lstatSync(path), Deno.statSync(path)].every(({ uid }) => trusted.includes(uid));
}

/** The first of some file names in the working folder, or else in the nearest parent that has one. */
export function findUpward(host: Host, names: readonly string[], hint: string): string | undefined {
  let isParent = false;
  for (const folder of upwardFrom(host.cwd())) {
    const path = names.map((name) => resolvePath(folder, name)).find((path) => pathKind(host, path) === "file");
    if (path && isParent && !isTrusted(host, path)) {
      throw new UsageError(`${path} belongs to another user, so it is refused`, { hint });
    }
    if (path) return path;
    isParent = true;
  }
}

/** The error that names the permission, if one keeps `findUpward` from looking in some folder. */
export function unreadableUpward(host: Host, names: readonly string[]): UsageError | undefined {
  for (const folder of upwardFrom(host.cwd())) {
    const path = names.map((name) => resolvePath(folder, name)).find((path) => pathKind(host, path) === "unknown");
    if (!path) continue;

    const [reason, hint] = host.may("read", path)
      ? ["permission denied", "Your user needs permission to enter that folder."]
      : ["Deno has not given permission to read there", "Run with --allow-read."];
    return new UsageError(`Cannot look for ${names[0]} in ${folder}: ${reason}`, { hint });
  }
}
