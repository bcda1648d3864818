// Remembers where commands have looked for their settings. What a called command reads is known only once it has run,
// and its caller is not up to date if any of that changes.
import { readSource } from "../../files/read.ts";
import type { SourceFile } from "../../files/source.ts";
import { type Host, sharedBy } from "../../platform/host.ts";

interface SettingsRead {
  /** The text of each dotenv and config file, by path. That of a missing one is empty. */
  readonly files: Map<string, string>;
  /** The environment variables of the options of called commands. */
  readonly variables: Set<string>;
}

export function settingsRead(host: Host): SettingsRead {
  return sharedBy(host, "settings read", () => ({ files: new Map(), variables: new Set() }));
}

export function noteMissingFile(host: Host, path: string): void {
  settingsRead(host).files.set(path, "");
}

export function readSettingsSource(host: Host, path: string, options?: { keepStrayBytes: boolean }): SourceFile {
  const source = readSource(host, path, options);
  settingsRead(host).files.set(path, source.text);

  return source;
}
