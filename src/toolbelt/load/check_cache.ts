import type { CommandDefinition } from "../../command/command.ts";
import { type CommandSummary, getSummary, isProjectEntry } from "../../command/tree.ts";
import type { MapNode } from "../../files/formats/document.ts";
import { pathKind } from "../../files/path_kind.ts";
import { fingerprint } from "../../files/paths.ts";
import { readSource } from "../../files/read.ts";
import type { Problem, SourceFile } from "../../files/source.ts";
import { platformFolder } from "../../files/user_folders.ts";
import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";
import type { DeferredCommand } from "../compile/compile_checked.ts";
import { type PackedNode, packNode, unpackNode } from "./packed_tree.ts";

/** Earlier formats lack the warnings or the absent files, so a file that they describe is checked again. */
const FORMAT = 3;

/** A smaller file is often a throwaway one, whose record would only litter the cache folder. */
const MIN_COMMANDS = 5;

const OWNER_ONLY = 0o600;

interface StoredWarning extends Omit<Problem, "at"> {
  /** An index into `files`. */
  readonly source: number;
  readonly offset: number;
}

interface StoredCommand {
  readonly name: string;
  /** Where the name is written: an index into `files`, and an offset. */
  readonly at: readonly [source: number, offset: number];
  readonly summary: CommandSummary;
  /** A `PackedNode` as JSON of its own, so that only the command that runs is parsed. */
  readonly node: string;
}

/** The content of a cache file. */
interface CacheRecord {
  readonly format: number;
  /** The version of belt that did the checking. */
  readonly checker: string;
  readonly files: readonly { readonly path: string; readonly text: string }[];
  /** The files that must still be missing, such as an optional include. */
  readonly absent: readonly string[];
  readonly root: PackedNode;
  readonly warnings: readonly StoredWarning[];
  readonly commands: readonly StoredCommand[];
}

/** A toolbelt that is known to have no mistake, so that its commands can be compiled one at a time. */
export interface CachedFile {
  readonly paths: readonly string[];
  /** The warnings of the whole file, which compiling one command would not find again. */
  readonly warnings: readonly Problem[];
  /** The top of the file, without its commands. */
  readonly root: MapNode;
  readonly commands: readonly DeferredCommand[];
}

/** A toolbelt that has just passed its checks. */
interface CheckedFile {
  readonly tree: MapNode;
  readonly sources: readonly SourceFile[];
  readonly absent: readonly string[];
  readonly definition: CommandDefinition;
  readonly warnings: readonly Problem[];
  /** The number of commands at every depth. */
  readonly commandCount: number;
}

function summarize(root: CommandDefinition, name: string): CommandSummary {
  const entry = root.commands![name];
  const { description, aliases, hidden, group } = getSummary(entry);

  return { description, aliases, hidden, group, isProject: isProjectEntry(entry) };
}

/** Gives undefined for a toolbelt that is not worth caching, or cannot be cached. */
function toRecord(file: CheckedFile, checker: string): CacheRecord | undefined {
  const { tree, sources, definition, warnings } = file;
  const commands = tree.entries.get("commands")?.value;
  if (file.commandCount < MIN_COMMANDS || commands?.kind !== "map") return undefined;

  // A warning about any other file could not be known to hold still.
  const paths = sources.map(({ path }) => path);
  if (warnings.some(({ at }) => !paths.includes(at.source.path))) return undefined;

  const root = { ...tree, entries: new Map(tree.entries) };
  root.entries.delete("commands");

  return {
    format: FORMAT,
    checker,
    files: sources.map(({ path, text }) => ({ path, text })),
    absent: file.absent,
    root: packNode(root, paths),
    warnings: warnings.map(({ at, ...wording }) => ({
      ...wording,
      source: paths.indexOf(at.source.path),
      offset: at.offset,
    })),
    commands: [...commands.entries].map(([name, { key, value }]) => ({
      name,
      at: [paths.indexOf(key.source.path), key.offset],
      summary: summarize(definition, name),
      node: JSON.stringify(packNode(value, paths)),
    })),
  };
}

function fromRecord(record: CacheRecord, sources: readonly SourceFile[]): CachedFile {
  return {
    paths: record.files.map(({ path }) => path),
    root: unpackNode(record.root, sources) as MapNode,
    warnings: record.warnings.map(({ source, offset, ...wording }) => ({
      ...wording,
      at: { source: sources[source], offset },
    })),
    commands: record.commands.map(({ name, at: [source, offset], summary, node }) => ({
      name,
      at: { source: sources[source], offset },
      summary,
      readNode: () => unpackNode(JSON.parse(node), sources),
    })),
  };
}

/**
 * Remembers that a toolbelt passed its checks, with its parsed tree. A record counts only while every file has the
 * very same text, so it can be deleted at any time, and anything wrong with it is a miss.
 */
export class CheckCache {
  readonly #host: Host;
  readonly #toolbeltPath: string;
  readonly #checker: string;
  /** Undefined where the user has no cache folder. */
  readonly #cachePath: string | undefined;

  /** `checker` is the version of belt. What another version has checked is not trusted. */
  constructor(host: Host, toolbeltPath: string, checker: string) {
    this.#host = host;
    this.#toolbeltPath = toolbeltPath;
    this.#checker = checker;

    const folder = platformFolder(host, "cache");
    if (folder) this.#cachePath = `${folder}/toolbelt/${fingerprint(toolbeltPath)}.json`;
  }

  /** Gives undefined for a miss. */
  read(): CachedFile | undefined {
    try {
      const record = this.#readRecord();
      if (!record) return undefined;

      const hasNewFile = record.absent.some((path) => pathKind(this.#host, path) !== "missing");
      if (hasNewFile) return undefined;

      const sources = record.files.map(({ path }) => ({ ...readSource(this.#host, path), quotable: true }));
      const hasChanged = sources.some(({ text }, index) => text !== record.files[index].text);

      return hasChanged ? undefined : fromRecord(record, sources);
    } catch {
      return undefined;
    }
  }

  async write(file: CheckedFile): Promise<void> {
    if (!this.#cachePath) return;

    const record = toRecord(file, this.#checker);
    if (!record) return;

    try {
      const { writeAtomic } = await import("../../files/write.ts");
      writeAtomic(this.#host, this.#cachePath, JSON.stringify(record), OWNER_ONLY);
    } catch {
      // With a read-only home, the toolbelt is checked each time.
    }
  }

  #readRecord(): CacheRecord | undefined {
    if (!this.#cachePath || !this.#host.may("read", this.#cachePath)) return undefined;

    const record: CacheRecord = JSON.parse(systemOf(this.#host).files.readText(this.#cachePath));
    if (record.format !== FORMAT || record.checker !== this.#checker) return undefined;

    // Two paths may have the same fingerprint.
    return record.files[0].path === this.#toolbeltPath ? record : undefined;
  }
}
