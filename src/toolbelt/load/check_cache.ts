import type { CommandSummary } from "../../command/tree.ts";
import { emptyMap, type MapNode, type Node } from "../../files/formats/document.ts";
import { fingerprint, platformFolder } from "../../files/paths.ts";
import { readSource } from "../../files/read.ts";
import type { Problem, SourceFile } from "../../files/source.ts";
import type { Host } from "../../platform/host.ts";

/** Format 1 recorded no warnings, so a file that it describes is checked again. */
const FORMAT = 2;
/** A smaller file is checked in about the time that reading the cache takes. */
const FEWEST_COMMANDS = 12;

/** A node as JSON: its source, its offset, then text, `null` with text, items, or `{ keys }`. */
type Packed = [source: number, offset: number, content: string | [null, string] | Packed[] | { keys: PackedEntry[] }];
type PackedEntry = [name: string, source: number, offset: number, value: Packed];

interface PackedWarning extends Omit<Problem, "at"> {
  readonly source: number;
  readonly offset: number;
}

interface Stored {
  readonly format: number;
  readonly checker: string;
  readonly files: readonly { readonly path: string; readonly text: string }[];
  readonly root: Packed;
  readonly warnings: readonly PackedWarning[];
  /** Each node is JSON of its own, so that only the command that runs is parsed. */
  readonly commands: readonly { readonly name: string; readonly summary: CommandSummary; readonly node: string }[];
}

/** A toolbelt that is known to have no mistake, so that its commands can be compiled one at a time. */
export interface Checked {
  readonly paths: readonly string[];
  /** Those of the whole file, which compiling one command would not find again. */
  readonly warnings: readonly Problem[];
  /** Without its commands. */
  readonly root: MapNode;
  readonly commands: readonly { readonly name: string; readonly summary: CommandSummary; node(): Node }[];
}

/** What checking a toolbelt found. */
interface CheckResult {
  readonly tree: MapNode;
  readonly sources: readonly SourceFile[];
  readonly warnings: readonly Problem[];
  /** The number of commands at every depth. */
  readonly count: number;
}

function pack(node: Node, paths: readonly string[]): Packed {
  const place = ({ source, offset }: Pick<Node, "source" | "offset">) => [paths.indexOf(source.path), offset] as const;
  if (node.kind === "scalar") return [...place(node), node.isNull ? [null, node.text] : node.text];
  if (node.kind === "list") return [...place(node), node.items.map((item) => pack(item, paths))];
  const keys = [...node.entries].map((
    [name, { key, value }],
  ): PackedEntry => [name, ...place(key), pack(value, paths)]);
  return [...place(node), { keys }];
}

function unpack([index, offset, content]: Packed, sources: readonly SourceFile[]): Node {
  const source = sources[index];
  if (typeof content === "string") return { kind: "scalar", source, offset, text: content };
  if (Array.isArray(content)) {
    if (content[0] === null) return { kind: "scalar", source, offset, text: content[1] as string, isNull: true };
    return { kind: "list", source, offset, items: (content as Packed[]).map((item) => unpack(item, sources)) };
  }
  const map = { ...emptyMap(source), offset };
  for (const [name, keyIndex, keyOffset, value] of content.keys) {
    map.entries.set(name, { key: { source: sources[keyIndex], offset: keyOffset }, value: unpack(value, sources) });
  }
  return map;
}

/**
 * Remembers that a large toolbelt passed its checks, with its parsed tree. It counts only while every file has the very
 * same text, so it can be deleted at any time, and anything wrong with it is a miss.
 */
export class CheckCache {
  readonly #host: Host;
  readonly #path: string;
  readonly #checker: string;
  readonly #file: string | undefined;

  /** `checker` is the version that did the checking. */
  constructor(host: Host, path: string, checker: string) {
    const folder = platformFolder(host, "cache");
    [this.#host, this.#path, this.#checker] = [host, path, checker];
    this.#file = folder && `${folder}/toolbelt/${fingerprint(path)}.json`;
  }

  read(): Checked | undefined {
    try {
      if (!this.#file || !this.#host.may("read", this.#file)) return undefined;
      const stored: Stored = JSON.parse(Deno.readTextFileSync(this.#file));
      const { format, checker, files, root, warnings, commands } = stored;
      if (format !== FORMAT || checker !== this.#checker || files[0].path !== this.#path) return undefined;
      const sources = files.map(({ path }) => ({ ...readSource(this.#host, path), quotable: true }));
      if (sources.some(({ text }, index) => text !== files[index].text)) return undefined;
      return {
        paths: files.map(({ path }) => path),
        warnings: warnings.map(({ source, offset, ...text }) => ({ ...text, at: { source: sources[source], offset } })),
        root: unpack(root, sources) as MapNode,
        commands: commands.map((one) => ({ ...one, node: () => unpack(JSON.parse(one.node), sources) })),
      };
    } catch {
      return undefined;
    }
  }

  async write(
    { tree, sources, warnings, count }: CheckResult,
    summaryOf: (name: string) => CommandSummary,
  ): Promise<void> {
    const commands = tree.entries.get("commands")?.value;
    if (!this.#file || count < FEWEST_COMMANDS || commands?.kind !== "map") return;
    const paths = sources.map(({ path }) => path);
    // A warning about any other file could not be known to hold still.
    if (warnings.some(({ at }) => !paths.includes(at.source.path))) return;

    const stored: Stored = {
      format: FORMAT,
      checker: this.#checker,
      files: sources.map(({ path, text }) => ({ path, text })),
      root: pack({ ...tree, entries: new Map([...tree.entries].filter(([key]) => key !== "commands")) }, paths),
      warnings: warnings.map(({ at, ...text }) => ({
        ...text,
        source: paths.indexOf(at.source.path),
        offset: at.offset,
      })),
      commands: [...commands.entries].map(([name, { value }]) => ({
        name,
        summary: summaryOf(name),
        node: JSON.stringify(pack(value, paths)),
      })),
    };
    try {
      (await import("../../files/write.ts")).writeAtomic(this.#host, this.#file, JSON.stringify(stored), 0o600);
    } catch { /* With a read-only home the file is checked each time. */ }
  }
}
