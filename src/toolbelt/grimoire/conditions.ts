// A grimoire file's conditions, as those of a toolbelt file.
import type { Node } from "../../files/formats/document.ts";
import type { Problem } from "../../files/source.ts";
import { createList, createMapFromEntries, readKeys } from "./nodes.ts";

// deno-fmt-ignore
const CONDITION_KEYS = [
  "field", "equals", "notEquals", "includes", "notIncludes", "greaterThan", "lessThan", "isEmpty", "isNotEmpty", "all",
  "any", "not",
];

/** A condition without its unknown keys, each of which gets a warning. */
export function convertCondition(node: Node, warnings: Problem[]): Node {
  if (node.kind === "scalar") return node;
  if (node.kind === "list") return createList(node, node.items.map((item) => convertCondition(item, warnings)));

  const keys = Object.keys(readKeys(node, CONDITION_KEYS, warnings));

  // Dropping a misspelt test would leave a condition that means something else, so it stays and is refused later.
  const hasTest = keys.some((key) => key !== "field");
  if (!hasTest) return node;

  const entries = keys.map((key) => [key, convertCondition(node.entries.get(key)!.value, warnings)] as const);
  return createMapFromEntries(node, entries);
}
