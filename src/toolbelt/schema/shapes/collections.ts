// The shapes of lists and maps.
import { isNull, type MapNode } from "../../../files/formats/document.ts";
import type { Problem, SourceLocation } from "../../../files/source.ts";
import { defineShape, type Definitions, type Infer, type Shape } from "./base.ts";
import { hintForUnknownKey } from "./hints.ts";

/** An entry of a map whose keys the author chooses. `at` is where the key is. */
export interface Named<T> {
  readonly name: string;
  readonly at: SourceLocation;
  readonly value: T;
}

/** The keys of a map, each with its shape and the line that editors show for it. */
export type Keys = Readonly<Record<string, readonly [shape: Shape<unknown>, description: string]>>;

/** What is read from a map with those keys. `node` is the map itself, for the locations of its keys. */
export type Data<K extends Keys> = { -readonly [Key in keyof K]?: Infer<K[Key][0]> } & { readonly node: MapNode };

type DataWith<K extends Keys, RequiredKey extends keyof K> = Data<K> & Required<Pick<Data<K>, RequiredKey>>;

/** Whether a key is the author's own, such as a place for YAML anchors. Such a key is never read. */
export function isExtensionKey(key: string): boolean {
  return key.startsWith("x-");
}

/** The part of some data that a table of keys describes, in the order written. */
export function pickKeys<K extends Keys>(data: Data<K>, keys: K): Omit<Data<K>, "node"> {
  const entries = Object.entries(data).filter(([key]) => key in keys);

  return Object.fromEntries(entries) as Omit<Data<K>, "node">;
}

/** Any map, left unread. */
export const anyMap: Shape<MapNode> = defineShape({
  kind: "map",
  expects: "a map",
  read: (node) => node,
  schema: () => ({ type: "object" }),
});

export function listOf<T>(item: Shape<T>): Shape<T[]> {
  return defineShape({
    kind: "list",
    expects: "a list",
    read(node, problems) {
      const values = node.items.map((child) => item.read(child, problems));
      return values.filter((value) => value !== undefined);
    },
    schema: (definitions) => ({ type: "array", items: item.schema(definitions) }),
  });
}

/** A map with keys of the author's choosing, in the order written. */
export function recordOf<T>(item: Shape<T>): Shape<Named<T>[]> {
  return defineShape({
    kind: "map",
    expects: "a map",
    read(node, problems) {
      const entries: Named<T>[] = [];
      for (const [name, entry] of node.entries) {
        const value = item.read(entry.value, problems);
        if (value !== undefined) entries.push({ name, at: entry.key, value });
      }

      return entries;
    },
    schema: (definitions) => ({ type: "object", additionalProperties: item.schema(definitions) }),
  });
}

function readKeys(node: MapNode, keys: Keys, problems: Problem[]): Record<string, unknown> {
  const data: Record<string, unknown> = { node };

  for (const [name, entry] of node.entries) {
    if (!Object.hasOwn(keys, name)) {
      if (isExtensionKey(name)) continue;

      const hint = hintForUnknownKey(name, entry.value, Object.keys(keys));
      problems.push({ at: entry.key, message: `unknown key "${name}"`, hint });
      continue;
    }

    // A list or map with nothing under its key counts as not written.
    const [shape] = keys[name];
    if (isNull(entry.value) && !shape.accepts(entry.value)) continue;

    const value = shape.read(entry.value, problems);
    if (value !== undefined) data[name] = value;
  }

  return data;
}

function objectSchema(keys: Keys, required: readonly string[], definitions: Definitions): object {
  const properties: Record<string, object> = {};
  for (const [name, [shape, description]] of Object.entries(keys)) {
    properties[name] = { description, ...shape.schema(definitions) };
  }

  const schema = { type: "object", properties, patternProperties: { "^x-": {} }, additionalProperties: false };
  return required.length > 0 ? { ...schema, required } : schema;
}

/** A map with fixed keys. All are optional, apart from the `required` ones. */
export function object<K extends Keys, const RequiredKey extends keyof K & string = never>(
  keys: K,
  required: readonly RequiredKey[] = [],
): Shape<DataWith<K, RequiredKey>> {
  return defineShape({
    kind: "map",
    expects: "a map",
    read(node, problems) {
      const earlierProblems = problems.length;
      const data = readKeys(node, keys, problems);

      const missing = required.find((name) => data[name] === undefined);
      if (!missing) return data as DataWith<K, RequiredKey>;

      // A key that is misspelt, or has a bad value, has been reported for that already.
      const isExplained = problems.length > earlierProblems;
      if (!isExplained) problems.push({ at: node, message: `the key "${missing}" is missing` });
      return undefined;
    },
    schema: (definitions) => objectSchema(keys, required, definitions),
  });
}
