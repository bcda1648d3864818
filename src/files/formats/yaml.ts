import { type Event, EVENT_ID, getScalarValue, SCALAR_STYLE } from "js-yaml";
import { problemError } from "../problems.ts";
import type { SourceFile } from "../source.ts";
import { addEntry, checkDepth, emptyMap, isNull, type MapNode, type Node, type Scalar } from "./document.ts";
import { parseYamlEvents, QUOTE_TEMPLATE_HINT } from "./yaml_events.ts";

type EventOf<Name extends keyof typeof EVENT_ID> = Extract<Event, { type: typeof EVENT_ID[Name] }>;
type ValueEvent = EventOf<"SCALAR" | "MAPPING" | "SEQUENCE">;

/** A node that aliases can name, with how many nodes it holds and how deep they go. */
interface Anchor {
  readonly node: Node;
  readonly size: number;
  readonly depth: number;
}

const MAX_ALIASED_NODES = 200_000;
const STANDARD_TAG = /^!!(str|int|float|bool|null|seq|map)$/;
const NULL_WORD = /^(|~|null|Null|NULL)$/;
const MERGE_KEY = "<<";

/** Builds nodes from the parser's events. */
class TreeBuilder {
  readonly #source: SourceFile;
  readonly #events: readonly Event[];
  readonly #anchors = new Map<string, Anchor>();
  #nextEvent = 0;
  /** An empty scalar has no offset of its own, and takes this one. */
  #lastOffset = 0;
  // Aliases share nodes, so a bomb of them costs nothing here. These count it at the size that later walks would see.
  #nodeCount = 0;
  #aliasedCount = 0;
  #deepest = 0;

  constructor(source: SourceFile, events: readonly Event[]) {
    this.#source = source;
    this.#events = events;
  }

  get hasMore(): boolean {
    return this.#nextEvent < this.#events.length;
  }

  readDocument(): Node {
    this.#nextEvent++; // The document's start.
    const root = this.#readNode(0);
    this.#nextEvent++; // Its end.

    return root;
  }

  #slice(start: number, end: number): string | undefined {
    return start < 0 ? undefined : this.#source.text.slice(start, end);
  }

  /** Passes the end of a map or list, if that comes next. */
  #takeEnd(): boolean {
    const isEnd = this.#events[this.#nextEvent].type === EVENT_ID.POP;
    if (isEnd) this.#nextEvent++;

    return isEnd;
  }

  #readNode(depth: number): Node {
    const event = this.#events[this.#nextEvent++];
    if (event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) throw new Error("Unbalanced YAML events");
    if (event.type === EVENT_ID.ALIAS) return this.#resolveAlias(event, depth);

    const countBefore = this.#nodeCount++;
    const deepestBefore = this.#deepest;
    this.#deepest = depth;

    const node = this.#readValue(event, depth);

    const anchor = this.#slice(event.anchorStart, event.anchorEnd);
    if (anchor) this.#anchors.set(anchor, { node, size: this.#nodeCount - countBefore, depth: this.#deepest - depth });
    this.#deepest = Math.max(this.#deepest, deepestBefore);

    return node;
  }

  #resolveAlias(event: EventOf<"ALIAS">, depth: number): Node {
    const name = this.#slice(event.anchorStart, event.anchorEnd)!;
    const at = { source: this.#source, offset: event.anchorStart - 1 };

    const anchor = this.#anchors.get(name);
    if (!anchor) {
      throw problemError({
        at,
        message: `the alias *${name} is unknown or makes a cycle`,
        hint: "An anchor must be complete before it is used, so it cannot hold itself. Quote text that starts with *.",
      });
    }

    this.#nodeCount += anchor.size;
    this.#aliasedCount += anchor.size;
    if (this.#aliasedCount > MAX_ALIASED_NODES) {
      throw problemError({ at, message: `aliases expand past the limit of ${MAX_ALIASED_NODES} values` });
    }

    this.#deepest = Math.max(this.#deepest, depth + anchor.depth);
    checkDepth(this.#deepest, at);

    return anchor.node;
  }

  #readTag(event: ValueEvent): string | undefined {
    const tag = this.#slice(event.tagStart, event.tagEnd);
    if (!tag || STANDARD_TAG.test(tag)) return tag;

    throw problemError({
      at: { source: this.#source, offset: event.tagStart },
      message: `unknown tag ${tag}`,
      hint: "YAML reads a value that starts with ! as a tag. Put the whole value in quotes.",
    });
  }

  #readValue(event: ValueEvent, depth: number): Node {
    const tag = this.#readTag(event);
    if (event.type === EVENT_ID.SCALAR) return this.#readScalar(event, tag);

    const source = this.#source;
    const offset = event.start;
    this.#lastOffset = offset;
    checkDepth(depth, { source, offset });
    if (event.type === EVENT_ID.MAPPING) return this.#readMap(offset, depth);

    const items: Node[] = [];
    while (!this.#takeEnd()) items.push(this.#readNode(depth + 1));

    return { kind: "list", source, offset, items };
  }

  #readScalar(event: EventOf<"SCALAR">, tag: string | undefined): Scalar {
    const text = getScalarValue(this.#source.text, event);
    const isNull = event.style === SCALAR_STYLE.PLAIN && tag !== "!!str" && NULL_WORD.test(text);
    if (event.valueStart >= 0) this.#lastOffset = event.valueStart;

    return { kind: "scalar", source: this.#source, offset: this.#lastOffset, text, isNull };
  }

  #readMap(offset: number, depth: number): MapNode {
    const map = emptyMap(this.#source, offset);
    const toMerge: Node[] = [];

    while (!this.#takeEnd()) {
      const key = this.#readNode(depth + 1);
      const value = this.#readNode(depth + 1);
      if (key.kind !== "scalar") {
        throw problemError({ at: map, message: "a key must be text", hint: QUOTE_TEMPLATE_HINT });
      }

      if (key.text !== MERGE_KEY) addEntry(map, key.text, key, value);
      else if (value.kind === "list") toMerge.push(...value.items);
      else toMerge.push(value);
    }

    for (const other of toMerge) mergeInto(map, other);

    return map;
  }
}

/** Does what `<<` asks for. The keys that a map already has stay. */
function mergeInto(map: MapNode, other: Node): void {
  if (other.kind !== "map") throw problemError({ at: map, message: "<< can only merge maps" });

  for (const [name, entry] of other.entries) {
    if (!map.entries.has(name)) map.entries.set(name, entry);
  }
}

export function parseYaml(source: SourceFile): Node {
  const builder = new TreeBuilder(source, parseYamlEvents(source));
  if (!builder.hasMore) return emptyMap(source);

  const root = builder.readDocument();

  while (builder.hasMore) {
    const extra = builder.readDocument();
    if (isNull(extra)) continue;

    throw problemError({
      at: extra,
      message: "a second YAML document starts here",
      hint: "Remove the --- line above.",
    });
  }

  return root;
}
