// The tree that YAML, JSON and TOML are all read into.
import { problemError } from "../problems.ts";
import type { SourceFile, SourceLocation } from "../source.ts";

/**
 * A part of a data file, with its location. Scalars stay the text that was written, and whoever uses one gives it a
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

export interface MapEntry {
  readonly key: SourceLocation;
  readonly value: Node;
}

export interface MapNode extends SourceLocation {
  readonly kind: "map";
  readonly entries: Map<string, MapEntry>;
}

export const MAX_DEPTH = 64;

export function isNull(node: Node): boolean {
  return node.kind === "scalar" && node.isNull === true;
}

export function emptyMap(source: SourceFile, offset = 0): MapNode {
  return { kind: "map", source, offset, entries: new Map() };
}

/** Adds an entry. Of a repeated key, the first stays and the second is reported. */
export function addEntry(map: MapNode, name: string, key: SourceLocation, value: Node): void {
  if (name === "__proto__") throw problemError({ at: key, message: '"__proto__" cannot be a key', hint: "Rename it." });

  if (!map.entries.has(name)) {
    map.entries.set(name, { key, value });
    return;
  }

  const problem = { at: key, message: `the key "${name}" is repeated`, hint: "Remove or rename one of the two." };
  if (!key.source.problems) throw problemError(problem);
  key.source.problems.push(problem);
}

export function tooDeepError(at: SourceLocation): Error {
  return problemError({ at, message: `nested deeper than the limit of ${MAX_DEPTH} levels` });
}

export function checkDepth(depth: number, at: SourceLocation): void {
  if (depth > MAX_DEPTH) throw tooDeepError(at);
}

/** Plain data, with every scalar as text or null. */
export function toData(node: Node): unknown {
  if (node.kind === "scalar") return node.isNull ? null : node.text;
  if (node.kind === "list") return node.items.map(toData);

  return Object.fromEntries(Array.from(node.entries, ([name, { value }]) => [name, toData(value)]));
}

/** Finds where the parts of some plain data stand in their source. It is asked about them in order. */
export interface Locator {
  findKey(key: string): number;
  /** `text` is how a scalar was written, if that differs from its value. */
  findValue(value: unknown): { readonly offset: number; readonly text?: string };
}

const NO_LOCATIONS: Locator = { findKey: () => 0, findValue: () => ({ offset: 0 }) };

function scalarText(value: unknown): string {
  return value instanceof Date ? value.toISOString() : String(value ?? "");
}

export function fromData(data: unknown, source: SourceFile, locator: Locator = NO_LOCATIONS, depth = 0): Node {
  const { offset, text } = locator.findValue(data);
  checkDepth(depth, { source, offset });

  const toChild = (child: unknown) => fromData(child, source, locator, depth + 1);
  if (Array.isArray(data)) return { kind: "list", source, offset, items: data.map(toChild) };

  if (typeof data !== "object" || data === null || data instanceof Date) {
    const isNull = data === null || data === undefined;
    return { kind: "scalar", source, offset, text: text ?? scalarText(data), isNull };
  }

  const map = emptyMap(source, offset);
  for (const [name, value] of Object.entries(data)) {
    if (value === undefined) continue;

    const key = { source, offset: locator.findKey(name) };
    addEntry(map, name, key, toChild(value));
  }

  return map;
}
