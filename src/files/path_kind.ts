import type { Host } from "../platform/host.ts";
import { systemOf } from "../platform/mod.ts";
import { resolvePath } from "./paths.ts";

/** What is at a path, following links. It is `unknown` where Deno or the file system does not allow a look. */
export function pathKind(host: Host, path: string): "file" | "folder" | "missing" | "unknown" {
  if (path === "") return "missing";

  const fullPath = resolvePath(host.cwd(), path);
  if (!host.may("read", fullPath)) return "unknown";

  const system = systemOf(host);
  try {
    return system.files.stat(fullPath).isDirectory ? "folder" : "file";
  } catch (error) {
    return system.errorKind(error) === "permissionDenied" ? "unknown" : "missing";
  }
}
