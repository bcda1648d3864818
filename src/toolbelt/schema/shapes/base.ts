import { isNull, type MapNode, type Node } from "../../../files/formats/document.ts";
import type { Problem, SourceLocation } from "../../../files/source.ts";
import { hintForMismatch } from "./hints.ts";

/** The `definitions` of a JSON Schema, to which a recursive shape adds itself. */
export type Definitions = Record<string, object>;

/** One description of a part of a file, from which come both its reader and its JSON Schema. */
export interface Shape<T> {
  /** What is expected, in words for messages. */
  readonly expects: string;
  /** Whether the node is of the right kind. Its content may still be wrong. */
  accepts(node: Node): boolean;
  /** Gives undefined, and adds a problem, when the node is wrong. Reading goes on, so that all mistakes are found. */
  read(node: Node, problems: Problem[]): T | undefined;
  schema(definitions: Definitions): object;
}

/** The type that a shape reads. */
export type Infer<S> = S extends Shape<infer T> ? T : never;

type NodeKind = Node["kind"];
type NodeOfKind<Kind extends NodeKind> = Extract<Node, { kind: Kind }>;

interface KindShape<T, Kind extends NodeKind> extends Pick<Shape<T>, "expects" | "schema"> {
  readonly kind: Kind;
  /** Is called only with a node of that kind. */
  read(node: NodeOfKind<Kind>, problems: Problem[]): T | undefined;
}

const KIND_NAMES: Readonly<Record<NodeKind, string>> = { scalar: "a single value", list: "a list", map: "a map" };

/** Reports a node that is not what a shape expects. `wanted` is the kind of node, where only one would do. */
export function reportMismatch(node: Node, expects: string, problems: Problem[], wanted?: NodeKind): void {
  const found = isNull(node) ? "nothing" : KIND_NAMES[node.kind];

  problems.push({ at: node, message: `expected ${expects}, not ${found}`, hint: hintForMismatch(node, wanted) });
}

/** Makes a shape that accepts one kind of node, and reports any other. */
export function defineShape<T, Kind extends NodeKind>({ kind, expects, schema, read }: KindShape<T, Kind>): Shape<T> {
  return {
    expects,
    schema,
    accepts: (node) => node.kind === kind,
    read(node, problems) {
      if (node.kind === kind) return read(node as NodeOfKind<Kind>, problems);

      reportMismatch(node, expects, problems, kind);
      return undefined;
    },
  };
}

/** A map with no keys. It is the `node` of a short form that stands for a map, such as a step that is one line. */
export function emptyMapAt({ source, offset }: SourceLocation): MapNode {
  return { kind: "map", source, offset, entries: new Map() };
}

/** The whole JSON Schema of a file. */
export function jsonSchema(root: Shape<unknown>, title: string): object {
  const definitions: Definitions = {};
  const rootSchema = root.schema(definitions);

  return { $schema: "http://json-schema.org/draft-07/schema#", title, ...rootSchema, definitions };
}

/** Where a key of a map is written, or where the map is if it lacks that key. */
export function keyLocation(map: MapNode, key: string): SourceLocation {
  return map.entries.get(key)?.key ?? map;
}

/** Where the value of a key is written, or where the map is if it lacks that key. */
export function valueLocation(map: MapNode, key: string): SourceLocation {
  return map.entries.get(key)?.value ?? map;
}
