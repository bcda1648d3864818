import type { Host } from "../platform/host.ts";
import { isAbsolute, resolvePath } from "./paths.ts";

/** Where each kind of folder is: a variable on Windows, and a path under the home folder elsewhere. */
const FOLDERS = {
  config: { windows: "APPDATA", macos: "Library/Application Support", other: ".config" },
  state: { windows: "LOCALAPPDATA", macos: "Library/Application Support", other: ".local/state" },
  cache: { windows: "LOCALAPPDATA", macos: "Library/Caches", other: ".cache" },
};

export function homeFolder(host: Host): string | undefined {
  return host.env("HOME") || host.env("USERPROFILE") || undefined;
}

/** The platform's folder for config, state or caches. An XDG variable wins on every platform. */
export function platformFolder(host: Host, kind: keyof typeof FOLDERS): string | undefined {
  const xdgFolder = host.env(`XDG_${kind.toUpperCase()}_HOME`);
  if (xdgFolder && isAbsolute(xdgFolder)) return xdgFolder;

  const { windows, macos, other } = FOLDERS[kind];
  if (host.os === "windows") return host.env(windows);

  const home = homeFolder(host);
  if (!home) return undefined;

  return resolvePath(home, host.os === "darwin" ? macos : other);
}
