// A parsed file as compact JSON, for the cache. A node names its file by an index into a list that is stored beside it.
import type { MapNode, Node } from "../../files/formats/document.ts";
import type { SourceFile, SourceLocation } from "../../files/source.ts";

export type PackedNode = [file: number, offset: number, content: PackedContent];

type PackedContent = string | PackedNull | PackedNode[] | PackedMap;
type PackedNull = [marker: null, text: string];
type PackedMap = { keys: PackedEntry[] };
type PackedEntry = [name: string, keyFile: number, keyOffset: number, value: PackedNode];

function packLocation({ source, offset }: SourceLocation, paths: readonly string[]): [file: number, offset: number] {
  return [paths.indexOf(source.path), offset];
}

function packContent(node: Node, paths: readonly string[]): PackedContent {
  if (node.kind === "scalar") return node.isNull ? [null, node.text] : node.text;
  if (node.kind === "list") return node.items.map((item) => packNode(item, paths));

  const keys: PackedEntry[] = [];
  for (const [name, { key, value }] of node.entries) {
    keys.push([name, ...packLocation(key, paths), packNode(value, paths)]);
  }

  return { keys };
}

export function packNode(node: Node, paths: readonly string[]): PackedNode {
  return [...packLocation(node, paths), packContent(node, paths)];
}

function isPackedNull(content: PackedContent): content is PackedNull {
  return Array.isArray(content) && content[0] === null;
}

/** `sources` are the files whose paths `packNode` was given, in the same order. */
export function unpackNode([file, offset, content]: PackedNode, sources: readonly SourceFile[]): Node {
  const source = sources[file];
  if (typeof content === "string") return { kind: "scalar", source, offset, text: content };
  if (isPackedNull(content)) return { kind: "scalar", source, offset, text: content[1], isNull: true };
  if (Array.isArray(content)) {
    return { kind: "list", source, offset, items: content.map((item) => unpackNode(item, sources)) };
  }

  const entries: MapNode["entries"] = new Map();
  for (const [name, keyFile, keyOffset, value] of content.keys) {
    const key = { source: sources[keyFile], offset: keyOffset };
    entries.set(name, { key, value: unpackNode(value, sources) });
  }

  return { kind: "map", source, offset, entries };
}
