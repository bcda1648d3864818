import { isFailure } from "../../core/errors.ts";
import { isNull, type MapNode, type Node, parseDocument, parseMap, type Scalar } from "../../files/formats/document.ts";
import { dirname, displayPath, pathKind, resolvePath } from "../../files/paths.ts";
import { readSource } from "../../files/read.ts";
import { describeLocation, type Problem, ProblemError, problemError, type SourceFile } from "../../files/source.ts";
import type { Host } from "../../platform/host.ts";

const MOST_FILES = 500;

/** Reads the files of one toolbelt, and keeps them. */
export class FileReader {
  readonly sources: SourceFile[] = [];
  /** An included file could not be read, so the names that it defines are not known. */
  isIncomplete = false;
  readonly #host: Host;
  readonly #problems: Problem[];

  constructor(host: Host, problems: Problem[]) {
    this.#host = host;
    this.#problems = problems;
  }

  #source(path: string): SourceFile {
    const source = readSource(this.#host, path);
    this.sources.push(source);
    return { ...source, quotable: true, problems: this.#problems };
  }

  read(path: string): Promise<MapNode> {
    return parseMap(this.#source(path));
  }

  /** Reads a file that another names. `chain` is the files that led here. */
  readNamed(name: Scalar, chain: readonly string[]): Promise<MapNode> {
    return this.read(this.#locate(name, chain));
  }

  /** Like `readNamed`, but a failure joins the other mistakes. */
  async readIncluded(name: Scalar, chain: readonly string[]): Promise<MapNode | undefined> {
    try {
      return await this.readNamed(name, chain);
    } catch (error) {
      if (!isFailure(error)) throw error;
      if (error instanceof ProblemError) this.#problems.push(...error.problems);
      else this.#problems.push({ at: name, message: error.message, hint: error.hint });
      this.isIncomplete = true;
    }
  }

  /** Reads a named file that need not be a map. */
  readListed(name: Scalar): Promise<Node> {
    return parseDocument(this.#source(this.#locate(name, [])));
  }

  #locate(name: Scalar, chain: readonly string[]): string {
    const path = resolvePath(dirname(name.source.path), name.text);
    const shown = (path: string) => displayPath(this.#host, path);
    const fail = (message: string, hint?: string) => problemError({ at: name, message, hint });
    if (chain.includes(path)) {
      throw fail(`the files make a cycle: ${[...chain.slice(chain.indexOf(path)), path].map(shown).join(" -> ")}`);
    }
    if (this.sources.length >= MOST_FILES) throw fail(`more files are included than the limit of ${MOST_FILES}`);
    if (pathKind(this.#host, path) === "missing") {
      throw fail(`there is no file ${shown(path)}`, "The path starts from the file that names it.");
    }
    return path;
  }
}

type Level = "command" | "commands" | "names";

/** What the map under a key holds, if two files may both add to it. */
function levelBelow(level: Level, key: string): Level | undefined {
  if (level === "commands") return "command";
  if (level === "names") return undefined;
  if (key === "commands") return "commands";
  return ["vars", "options", "env"].includes(key) ? "names" : undefined;
}

/** Two includes may both bring in a third. */
function isSame(one: Node, two: Node): boolean {
  return one.source.path === two.source.path && one.offset === two.offset;
}

/** Merges an included map into another. Named things add up, and a name given twice is a mistake. */
function merged(into: MapNode, from: MapNode, problems: Problem[], level: Level): MapNode {
  const entries = new Map(into.entries);
  for (const [name, entry] of from.entries) {
    const [mine, theirs] = [entries.get(name)?.value, entry.value];
    const below = levelBelow(level, name);
    if (!mine || isNull(mine)) entries.set(name, entry);
    else if (below && isNull(theirs)) continue;
    else if (below && mine.kind === "map" && theirs.kind === "map") {
      entries.set(name, { ...entry, value: merged(mine, theirs, problems, below) });
    } else if (level === "command" && name === "checks" && mine.kind === "list" && theirs.kind === "list") {
      const isNew = (item: Node) => !mine.items.some((other) => isSame(item, other));
      entries.set(name, { ...entry, value: { ...mine, items: [...mine.items, ...theirs.items.filter(isNew)] } });
    } else if (!isSame(mine, theirs)) {
      const message = `"${name}" is defined at ${describeLocation(entries.get(name)!.key)} too`;
      problems.push({ at: entry.key, message, hint: "Remove or rename one." });
    }
  }
  return { ...into, entries };
}

/** A command with what it and its subcommands include merged in. */
export async function withIncludes(
  map: MapNode,
  reader: FileReader,
  problems: Problem[],
  chain: readonly string[] = [map.source.path],
): Promise<MapNode> {
  const [include, commands] = [map.entries.get("include")?.value, map.entries.get("commands")];
  const nests = (node: Node): boolean =>
    node.kind === "map" && (node.entries.has("include") || node.entries.has("commands"));
  let result = { ...map, entries: new Map(map.entries) };
  if (commands?.value.kind === "map") {
    const entries = new Map(commands.value.entries);
    for (const [name, { key, value }] of entries) {
      if (nests(value)) {
        entries.set(name, { key, value: await withIncludes(value as MapNode, reader, problems, chain) });
      }
    }
    result.entries.set("commands", { ...commands, value: { ...commands.value, entries } });
  }
  for (const name of include?.kind === "list" ? include.items : [include]) {
    if (name?.kind !== "scalar" || name.isNull) continue;
    const file = await reader.readIncluded(name, chain);
    if (!file) continue;
    const part = await withIncludes(file, reader, problems, [...chain, file.source.path]);
    for (const key of ["include", "$schema", "format"]) part.entries.delete(key);
    result = merged(result, part, problems, "command");
  }
  return result;
}
