// Reading and building document nodes, for rewriting a grimoire file in such a way that messages still point into it.
import { didYouMean } from "../../core/suggest.ts";
import { isNull, type MapNode, type Node } from "../../files/formats/document.ts";
import { problemError } from "../../files/problems.ts";
import type { Problem } from "../../files/source.ts";

export type Keys = Record<string, Node | undefined>;
type Entry = readonly [name: string, value: Node | string | boolean | undefined];

export function get(node: Node | undefined, key: string): Node | undefined {
  const value = node?.kind === "map" ? node.entries.get(key)?.value : undefined;
  return value && !isNull(value) ? value : undefined;
}

export function textOf(node: Node | undefined): string | undefined {
  return node?.kind === "scalar" && !node.isNull ? node.text : undefined;
}

export function itemsOf(node: Node | undefined): Node[] {
  if (node && node.kind !== "list") throw problemError({ at: node, message: "expected a list" });
  return node?.items ?? [];
}

export function listAt({ source, offset }: Node, items: Node[]): Node {
  return { kind: "list", source, offset, items };
}

/** A map whose new values take the place of `at`. Entries without a value are left out. */
export function mapAt({ source, offset }: Node, entries: Record<string, Entry[1]> | readonly Entry[]): MapNode {
  const map: MapNode = { kind: "map", source, offset, entries: new Map() };
  for (const [name, given] of Array.isArray(entries) ? entries as Entry[] : Object.entries(entries)) {
    if (given === undefined) continue;
    const value: Node = typeof given === "object" ? given : { kind: "scalar", source, offset, text: String(given) };
    map.entries.set(name, { key: value, value });
  }
  return map;
}

// deno-fmt-ignore
const CONDITION_KEYS = [
  "field", "equals", "notEquals", "includes", "notIncludes", "greaterThan", "lessThan", "isEmpty", "isNotEmpty", "all",
  "any", "not",
];

/** A condition without its unknown keys. */
export function conditionOf(node: Node | undefined, warnings: Problem[]): Node | undefined {
  if (node?.kind === "list") return listAt(node, node.items.map((item) => conditionOf(item, warnings)!));
  if (node?.kind !== "map") return node;
  const keys = Object.keys(knownKeys(node, CONDITION_KEYS, warnings));
  // A misspelt test must not leave a condition that means something else.
  if (keys.every((key) => key === "field")) return node;
  return mapAt(node, keys.map((key) => [key, conditionOf(node.entries.get(key)!.value, warnings)] as const));
}

/** The known keys of a map. Grimoire passes over the others in silence; here each gets a warning. */
export function knownKeys(node: Node | undefined, known: readonly string[], warnings: Problem[]): Keys {
  if (node && node.kind !== "map") throw problemError({ at: node, message: "expected a map" });
  const keys: Keys = {};
  for (const [name, { key, value }] of node?.entries ?? []) {
    if (known.includes(name)) keys[name] = isNull(value) ? undefined : value;
    else warnings.push({ at: key, message: `unknown key "${name}" is ignored`, hint: didYouMean(name, known) });
  }
  return keys;
}
