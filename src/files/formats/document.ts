import { extension } from "../paths.ts";
import { pasteHint, problemError, type SourceFile, type SourceLocation } from "../source.ts";

/**
 * A data file of any format, with positions. Scalars stay the text that was written, and whoever uses one gives it a
 * type, so `2.10`, `007` and `no` are never changed on the way.
 */
export type Node = Scalar | ListNode | MapNode;

export interface Scalar extends SourceLocation {
  readonly kind: "scalar";
  readonly text: string;
  /** Written as nothing, `~` or `null`. */
  readonly isNull?: boolean;
}

export interface ListNode extends SourceLocation {
  readonly kind: "list";
  readonly items: Node[];
}

export interface MapNode extends SourceLocation {
  readonly kind: "map";
  readonly entries: Map<string, { readonly key: SourceLocation; readonly value: Node }>;
}

export const MAX_DEPTH = 64;

export function isNull(node: Node): boolean {
  return node.kind === "scalar" && node.isNull === true;
}

export function emptyMap(source: SourceFile): MapNode {
  return { kind: "map", source, offset: 0, entries: new Map() };
}

export function addEntry(map: MapNode, name: string, key: SourceLocation, value: Node): void {
  if (name === "__proto__") throw problemError({ at: key, message: '"__proto__" cannot be a key', hint: "Rename it." });
  if (!map.entries.has(name)) return void map.entries.set(name, { key, value });
  const problem = { at: key, message: `the key "${name}" is repeated`, hint: "Remove or rename one of the two." };
  if (!key.source.problems) throw problemError(problem);
  key.source.problems.push(problem);
}

export function checkDepth(depth: number, at: SourceLocation): void {
  if (depth > MAX_DEPTH) throw problemError({ at, message: `nested deeper than the limit of ${MAX_DEPTH} levels` });
}

/** Plain data, with every scalar as text or null. */
export function toData(node: Node): unknown {
  if (node.kind === "scalar") return node.isNull ? null : node.text;
  if (node.kind === "list") return node.items.map(toData);
  return Object.fromEntries(Array.from(node.entries, ([name, { value }]) => [name, toData(value)]));
}

/** Where a key or scalar stands in the source, and how it was written there. */
export type Locate = (wanted: { key: string } | { value: unknown }) => { offset: number; text?: string };

export function fromData(data: unknown, source: SourceFile, locate: Locate = () => ({ offset: 0 }), depth = 0): Node {
  const { offset, text } = locate({ value: data });
  checkDepth(depth, { source, offset });
  if (Array.isArray(data)) {
    return { kind: "list", source, offset, items: data.map((item) => fromData(item, source, locate, depth + 1)) };
  }
  if (typeof data !== "object" || data === null || data instanceof Date) {
    const written = text ?? (data instanceof Date ? data.toISOString() : String(data ?? ""));
    return { kind: "scalar", source, offset, text: written, isNull: data === null || data === undefined };
  }
  const map: MapNode = { ...emptyMap(source), offset };
  for (const [key, value] of Object.entries(data)) {
    if (value === undefined) continue;
    addEntry(map, key, { source, offset: locate({ key }).offset }, fromData(value, source, locate, depth + 1));
  }
  return map;
}

function formatOf({ path, text }: SourceFile): string {
  const named = extension(path);
  if (/^(ya?ml|jsonc?|toml)$/.test(named)) return named;
  const first = /^[ \t]*([^#\s].*)/m.exec(text)?.[1] ?? "";
  if (/^(\{\s*("|\}|$)|\/[/*])/.test(first)) return "json";
  return /^(\[[\w.-]+\]\s*$|[\w."-]+\s*=)/.test(first) ? "toml" : "yaml";
}

/** Reads YAML, JSON, JSONC or TOML, told apart by the file's ending or else by its first line. */
export async function parseDocument(source: SourceFile): Promise<Node> {
  const format = formatOf(source);
  if (format.startsWith("json")) return (await import("./json.ts")).parseJson(source);
  if (format === "toml") return (await import("./toml.ts")).parseToml(source);
  return (await import("./yaml.ts")).parseYaml(source);
}

export async function parseMap(source: SourceFile): Promise<MapNode> {
  const node = await parseDocument(source);
  if (isNull(node)) return emptyMap(source);
  if (node.kind === "map") return node;
  throw problemError({
    at: node,
    message: "expected names with values",
    hint: pasteHint(node) ?? "Write one `name: value` a line.",
  });
}
