// An option of type `map` may write its `default`, `initial` and `otherwise` as a map, and so may a call its value.
import type { MapNode, Node } from "../../files/formats/document.ts";
import type { Problem } from "../../files/source.ts";
import { InvalidValue } from "../../options/parse/invalid_value.ts";
import { assertValidKey } from "../../options/parse/pairs.ts";
import { reportMismatch, type Shape } from "./shapes/base.ts";

const VALUE_KEYS = ["default", "initial", "otherwise"];
const MAP_SCHEMA = { type: "object", additionalProperties: { type: ["string", "number", "boolean", "null"] } };

/** A map of choices or values may have a key that is named `run` or `file`, so only a map with no other key is fetched. */
function namesOnlyASource(node: Node): boolean {
  if (node.kind !== "map" || node.entries.size !== 1) return false;

  return node.entries.has("run") || node.entries.has("file");
}

/** The same for choices, whose source may have a `labelDelimiter` beside it. */
export function namesChoiceSource(node: Node): boolean {
  if (node.kind !== "map") return false;

  const entries = new Map(node.entries);
  entries.delete("labelDelimiter");
  return namesOnlyASource({ ...node, entries });
}

/** The list of `KEY=VALUE` texts that a map stands for. */
function toPairList(map: MapNode, problems: Problem[]): Node {
  const items: Node[] = [];

  for (const [name, { key, value }] of map.entries) {
    try {
      assertValidKey(name);
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
      problems.push({ at: key, message: error.message });
      continue;
    }

    if (value.kind === "scalar") items.push({ ...value, text: `${name}=${value.text}`, isNull: false });
    else reportMismatch(value, "text", problems, "scalar");
  }

  return { kind: "list", source: map.source, offset: map.offset, items };
}

function rewriteMaps(option: Node, problems: Problem[]): Node {
  if (option.kind !== "map") return option;

  const type = option.entries.get("type")?.value;
  if (type?.kind !== "scalar" || type.text !== "map") return option;

  const entries = new Map(option.entries);
  for (const name of VALUE_KEYS) {
    const entry = entries.get(name);
    if (entry?.value.kind !== "map") continue;
    if (name === "default" && namesOnlyASource(entry.value)) continue;

    entries.set(name, { ...entry, value: toPairList(entry.value, problems) });
  }

  return { ...option, entries };
}

/** A map, which `list` reads as its `KEY=VALUE` texts. */
export function mapAsPairs<T>(list: Shape<T>): Shape<T> {
  return {
    expects: "a map",
    accepts: (node) => node.kind === "map",
    read: (node, problems) => list.read(node.kind === "map" ? toPairList(node, problems) : node, problems),
    schema: () => MAP_SCHEMA,
  };
}

/** Widens those keys in an option's schema, and narrows them again for every other type. */
function allowMaps(schema: object): object {
  const { properties } = schema as { properties: Record<string, { description?: string }> };
  const narrow = VALUE_KEYS.map((name) => [name, properties[name]] as const);
  const wide = narrow.map(([name, own]) => [name, { description: own.description, anyOf: [own, MAP_SCHEMA] }]);

  return {
    ...schema,
    properties: { ...properties, ...Object.fromEntries(wide) },
    if: { properties: { type: { const: "map" } }, required: ["type"] },
    else: { properties: Object.fromEntries(narrow) },
  };
}

/** Lets the shape of an option take such maps. It reads each as a list of pairs, as the rest of the compiler does. */
export function withMapValues<T>(option: Shape<T>): Shape<T> {
  return {
    ...option,
    read: (node, problems) => option.read(rewriteMaps(node, problems), problems),
    schema: (definitions) => allowMaps(option.schema(definitions)),
  };
}
