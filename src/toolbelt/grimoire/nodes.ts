// Reading and building document nodes, for rewriting a grimoire file in such a way that messages still point into it.
import { didYouMean } from "../../core/suggest.ts";
import { isNull, type MapNode, type Node } from "../../files/formats/document.ts";
import { problemError } from "../../files/problems.ts";
import type { Problem } from "../../files/source.ts";

/** The values of a map by their keys. A null counts as no value. */
export type Keys = Record<string, Node | undefined>;

/** A value for a new map: a node of the file, or a scalar that the file does not have. */
type NewValue = Node | string | boolean | undefined;

/** The value under a key, if the node is a map and that value is not null. */
export function getValue(node: Node | undefined, key: string): Node | undefined {
  if (node?.kind !== "map") return undefined;

  const value = node.entries.get(key)?.value;
  return value && !isNull(value) ? value : undefined;
}

/** The text of a scalar that is not null. */
export function getText(node: Node | undefined): string | undefined {
  return node?.kind === "scalar" && !node.isNull ? node.text : undefined;
}

/** The items of a list that may be left out. Throws for any other node. */
export function readItems(node: Node | undefined): Node[] {
  if (!node) return [];
  if (node.kind !== "list") throw problemError({ at: node, message: "expected a list" });

  return node.items;
}

/** The known keys of a map that may be left out. Grimoire ignores the others in silence; here each gets a warning. */
export function readKeys(node: Node | undefined, known: readonly string[], warnings: Problem[]): Keys {
  if (!node) return {};
  if (node.kind !== "map") throw problemError({ at: node, message: "expected a map" });

  const keys: Keys = {};
  for (const [name, { key, value }] of node.entries) {
    if (known.includes(name)) {
      keys[name] = isNull(value) ? undefined : value;
    } else {
      warnings.push({ at: key, message: `unknown key "${name}" is ignored`, hint: didYouMean(name, known) });
    }
  }

  return keys;
}

/** A copy of a map with only its known keys. Throws for any other node. */
export function dropUnknownKeys(node: Node, known: readonly string[], warnings: Problem[]): MapNode {
  return createMap(node, readKeys(node, known, warnings));
}

/** A list that messages place at `location`. */
export function createList(location: Node, items: Node[]): Node {
  return { kind: "list", source: location.source, offset: location.offset, items };
}

/** A map that messages place at `location`, as they do its new scalars. Entries without a value are left out. */
export function createMap(location: Node, values: Readonly<Record<string, NewValue>>): MapNode {
  return createMapFromEntries(location, Object.entries(values));
}

/** Like {@linkcode createMap}, for keys from the file, which an object would reorder if they are numbers. */
export function createMapFromEntries(location: Node, entries: readonly (readonly [string, NewValue])[]): MapNode {
  const { source, offset } = location;
  const map: MapNode = { kind: "map", source, offset, entries: new Map() };

  for (const [name, value] of entries) {
    if (value === undefined) continue;

    const node: Node = typeof value === "object" ? value : { kind: "scalar", source, offset, text: String(value) };
    map.entries.set(name, { key: node, value: node });
  }

  return map;
}
