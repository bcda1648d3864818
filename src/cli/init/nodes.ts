// Looks into another tool's data file. Judging the file is that tool's job, so a part of the wrong shape is absent here.
import { isNull, type Node } from "../../files/formats/document.ts";

export function getChild(node: Node | undefined, ...keys: string[]): Node | undefined {
  let current = node;
  for (const key of keys) current = current?.kind === "map" ? current.entries.get(key)?.value : undefined;

  return current;
}

export function getText(node: Node | undefined, ...keys: string[]): string | undefined {
  const child = getChild(node, ...keys);

  return child?.kind === "scalar" && !isNull(child) ? child.text : undefined;
}

export function getItems(node: Node | undefined, ...keys: string[]): Node[] {
  const child = getChild(node, ...keys);

  return child?.kind === "list" ? child.items : [];
}

export function getTexts(node: Node | undefined, ...keys: string[]): string[] {
  return getItems(node, ...keys).flatMap((item) => getText(item) ?? []);
}

export function getEntries(node: Node | undefined, ...keys: string[]): Map<string, Node> {
  const child = getChild(node, ...keys);
  if (child?.kind !== "map") return new Map();

  return new Map(Array.from(child.entries, ([name, { value }]) => [name, value]));
}
