import { isFailure } from "../../core/errors.ts";
import type { DecodeOptions } from "../../files/decode.ts";
import type { MapNode } from "../../files/formats/document.ts";
import { parseMap } from "../../files/formats/parse.ts";
import { pathKind } from "../../files/path_kind.ts";
import { resolvePath } from "../../files/paths.ts";
import { readSource } from "../../files/read.ts";
import { describeLocation, type SourceFile, type SourceLocation } from "../../files/source.ts";
import { listWords } from "../../options/choices.ts";
import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";

/** Files that include each other can name exponentially many paths, so reading has to stop somewhere. */
const MAX_READS = 500;

/** The project's files as importers see them, and what they have to tell the user. */
export class Project {
  readonly host: Host;
  /** What could not be read, so that commands may be missing. */
  readonly warnings: Set<string> = new Set();
  /** What was left out or renamed on purpose. */
  readonly notes: Set<string> = new Set();
  #readCount = 0;

  constructor(host: Host) {
    this.host = host;
  }

  /** A full path. A relative one starts from the working folder. */
  resolve(...paths: string[]): string {
    return resolvePath(this.host.cwd(), ...paths);
  }

  hasFile(path: string): boolean {
    return pathKind(this.host, path) === "file";
  }

  /** The names of a folder's files, sorted, and spelt as they are on a disk that ignores case too. */
  listFiles(folder: string): string[] {
    if (pathKind(this.host, folder) !== "folder") return [];

    try {
      const names = systemOf(this.host).files.listFolder(this.resolve(folder)).map(({ name }) => name);
      return names.filter((name) => this.hasFile(this.resolve(folder, name))).sort();
    } catch {
      this.warnings.add(`Nothing can be imported from the folder ${folder}, which cannot be listed`);
      return [];
    }
  }

  /** The full path of the file that a tool would pick in a folder, given its names in order of preference. */
  pickFile(folder: string, names: readonly string[]): string | undefined {
    const files = this.listFiles(folder);
    const [picked, ...others] = names.filter((name) => files.includes(name));
    if (picked === undefined) return undefined;

    this.leaveOut(picked, "files that it takes the place of", others);
    return this.resolve(folder, picked);
  }

  /** A file that cannot be read costs only its own commands. */
  read(path: string, options?: DecodeOptions): SourceFile | undefined {
    this.#readCount++;
    if (this.#readCount > MAX_READS) {
      this.warnings.add(`Only the first ${MAX_READS} files were read`);
      return undefined;
    }

    try {
      return readSource(this.host, path, options);
    } catch (error) {
      return this.#warnOfFailure(error);
    }
  }

  async readMap(path: string): Promise<MapNode | undefined> {
    const source = this.read(path);
    if (!source) return undefined;

    try {
      return await parseMap(source);
    } catch (error) {
      return this.#warnOfFailure(error);
    }
  }

  warnAt(location: SourceLocation, message: string): void {
    this.warnings.add(`${describeLocation(location)}: ${message}`);
  }

  /** Notes the names, if there are any, that are not imported because they are of some kind. */
  leaveOut(file: string, kind: string, names: readonly string[]): void {
    if (names.length > 0) this.notes.add(`${file}: left out ${kind}: ${listWords([...new Set(names)])}`);
  }

  #warnOfFailure(error: unknown): undefined {
    if (!isFailure(error)) throw error;

    const warning = `Nothing can be imported from ${error.message}`;
    this.warnings.add(error.hint ? `${warning}\n  ${error.hint}` : warning);
    return undefined;
  }
}
