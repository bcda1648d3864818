import { isFailure } from "../../core/errors.ts";
import type { MapNode, Node, Scalar } from "../../files/formats/document.ts";
import { parseDocument, parseMap } from "../../files/formats/parse.ts";
import { pathKind } from "../../files/path_kind.ts";
import { dirname, displayPath, resolvePath } from "../../files/paths.ts";
import { ProblemError, problemError } from "../../files/problems.ts";
import { readSource } from "../../files/read.ts";
import type { Problem, SourceFile } from "../../files/source.ts";
import type { Host } from "../../platform/host.ts";

const MAX_FILES = 500;

/** A path starts from the file that names it. */
function namedPath(name: Scalar): string {
  return resolvePath(dirname(name.source.path), name.text);
}

/** Reads and parses the files of one toolbelt, and remembers which they were. */
export class FileReader {
  /** The files that have been read, in that order. */
  readonly sources: SourceFile[] = [];
  /** The files that were looked for and not found. The toolbelt is another one as soon as one of them appears. */
  readonly absent: string[] = [];
  /** The optional includes that were found. */
  readonly optionalIncludes: Scalar[] = [];
  /** An included file could not be read, so the names that it defines are not known. */
  isIncomplete = false;

  readonly #host: Host;
  readonly #problems: Problem[];

  /** `problems` gains the mistakes that reading can go on from. */
  constructor(host: Host, problems: Problem[]) {
    this.#host = host;
    this.#problems = problems;
  }

  get paths(): string[] {
    return this.sources.map((source) => source.path);
  }

  /** Reads the file that loading starts from. */
  async readTop(path: string): Promise<MapNode> {
    const tree = await parseMap(this.#readSource(path));
    if (tree.entries.size > 0) return tree;

    const hint = 'Add commands, or remove it and run "belt self init".';
    throw problemError({ at: tree, message: "the file is empty", hint });
  }

  /** Starts from a tree that needs no reading. */
  useAsTop(tree: MapNode): MapNode {
    this.sources.push(tree.source);

    return tree;
  }

  /** Reads a file that another names. `chain` is the paths of the files that led here. */
  readNamed(name: Scalar, chain: readonly string[]): Promise<MapNode> {
    const path = this.#locate(name, chain);

    return parseMap(this.#readSource(path));
  }

  /** Like `readNamed`, but a failure joins the other problems instead of being thrown. */
  async readIncluded(name: Scalar, chain: readonly string[]): Promise<MapNode | undefined> {
    try {
      return await this.readNamed(name, chain);
    } catch (error) {
      if (!isFailure(error)) throw error;

      if (error instanceof ProblemError) this.#problems.push(...error.problems);
      else this.#problems.push({ at: name, message: error.message, hint: error.hint });

      this.isIncomplete = true;
      return undefined;
    }
  }

  /** Whether a file that need not exist is missing. One that exists and cannot be read is a mistake as usual. */
  isAbsent(name: Scalar): boolean {
    const path = namedPath(name);
    if (pathKind(this.#host, path) !== "missing") return false;

    this.absent.push(path);
    return true;
  }

  /** Whether a name leads to a folder. */
  isFolder(name: Scalar): boolean {
    return pathKind(this.#host, namedPath(name)) === "folder";
  }

  /** Reports that a named file will not be read. */
  refuse(problem: Problem): void {
    this.#problems.push(problem);
    this.isIncomplete = true;
  }

  /** Reads a file that another names, and that need not be a map. */
  readNamedDocument(name: Scalar): Promise<Node> {
    const path = this.#locate(name, []);

    return parseDocument(this.#readSource(path));
  }

  #readSource(path: string): SourceFile {
    const source = readSource(this.#host, path);
    this.sources.push(source);

    return { ...source, quotable: true, problems: this.#problems };
  }

  /** The full path of a named file. It throws if the file cannot or must not be read. */
  #locate(name: Scalar, chain: readonly string[]): string {
    const path = namedPath(name);

    if (chain.includes(path)) {
      const cycle = [...chain.slice(chain.indexOf(path)), path].map((file) => displayPath(this.#host, file));
      throw problemError({ at: name, message: `the files make a cycle: ${cycle.join(" -> ")}` });
    }

    if (this.sources.length >= MAX_FILES) {
      throw problemError({ at: name, message: `more files are included than the limit of ${MAX_FILES}` });
    }

    if (pathKind(this.#host, path) === "missing") {
      const message = `there is no file ${displayPath(this.#host, path)}`;
      throw problemError({ at: name, message, hint: "The path starts from the file that names it." });
    }

    return path;
  }
}
