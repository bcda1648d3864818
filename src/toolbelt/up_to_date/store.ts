// The files that are kept for one command between runs, in a folder of its own in the cache.
import { fingerprint, resolvePath } from "../../files/paths.ts";
import { platformFolder } from "../../files/user_folders.ts";
import { removeIfThere, writeAtomic } from "../../files/write.ts";
import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";

const FORMAT = 1;
const PRIVATE_FILE = 0o600;

/** The data of a stored file: text under known names, which makes damage easy to tell. */
type Fields<Name extends string> = Readonly<Record<Name, string>>;

export class Store {
  readonly host: Host;
  readonly folder: string;
  readonly #key: string;

  private constructor(host: Host, folder: string, key: string) {
    this.host = host;
    this.folder = folder;
    this.#key = key;
  }

  /** `key` names the command. Gives nothing where there is no cache folder that may be used. */
  static open(host: Host, key: string): Store | undefined {
    const cache = platformFolder(host, "cache");
    if (!cache) return undefined;

    const folder = resolvePath(cache, "toolbelt", "runs", fingerprint(key));
    if (!host.may("read", folder) || !host.may("write", folder)) return undefined;

    return new Store(host, folder, key);
  }

  /** Gives nothing for a file that is missing, damaged, of another format, or another command's. */
  read<Name extends string>(file: string, names: readonly Name[]): Fields<Name> | undefined {
    try {
      const data = JSON.parse(systemOf(this.host).files.readText(`${this.folder}/${file}`));
      const isOurs = data.format === FORMAT && data.key === this.#key;
      const isWhole = names.every((name) => typeof data[name] === "string");

      return isOurs && isWhole ? data : undefined;
    } catch {
      return undefined;
    }
  }

  /** Says whether it could. */
  write(file: string, fields: Fields<string>): boolean {
    const text = JSON.stringify({ format: FORMAT, key: this.#key, ...fields });

    try {
      writeAtomic(this.host, `${this.folder}/${file}`, text, PRIVATE_FILE);
      return true;
    } catch {
      return false;
    }
  }

  remove(file: string): void {
    removeIfThere(this.host, `${this.folder}/${file}`);
  }

  list(): string[] {
    try {
      return systemOf(this.host).files.listFolder(this.folder).map(({ name }) => name);
    } catch {
      return []; // Nothing has been stored.
    }
  }

  /** Whether a file that is there could be changed. */
  isWritable(file: string): boolean {
    try {
      systemOf(this.host).files.open(`${this.folder}/${file}`, "write").close();
      return true;
    } catch {
      return false;
    }
  }
}
