import { type Event, EVENT_ID, getScalarValue, parseEvents, SCALAR_STYLE, YAMLException } from "js-yaml";
import { lineAt, pasteHint, problemError, type SourceFile, type SourceLocation } from "../source.ts";
import { addEntry, checkDepth, emptyMap, type MapNode, MAX_DEPTH, type Node } from "./document.ts";

const MOST_ALIASED_NODES = 200_000;
const QUOTE_TEMPLATE = "YAML reads a value that starts with { as a map. Put the whole value in quotes.";

function syntaxHint(at: SourceLocation): string {
  const text = lineAt(at).text.slice(0, 500);
  if (/^ *\t/.test(text)) return "This line is indented with a tab. YAML needs spaces.";
  if (/(:|^\s*-) +\{\{/.test(text)) return QUOTE_TEMPLATE;
  if (/(: +|- +|^ *)[[{].*\{\{/.test(text)) {
    return "Inside [ ] or { }, put quotes round each text that holds a {{value}}.";
  }
  if (/(:|^\s*-) +(\[\[? .*\]\]? +\S|[`@%])/.test(text)) {
    return "YAML gives the first character of this value a meaning. Put the whole value in quotes.";
  }
  if (/"[^"]*\\[^"\\nt]/.test(text)) return "In double quotes, YAML reads \\ as an escape. Use single quotes.";
  if (/: .*: /.test(text)) return 'A value that holds ": " needs quotes round all of it.';
  if (/: +["'].*["'] *\S/.test(text)) return "A value that starts with a quote must end with it. Quote all of it.";
  return "Check the indentation, quotes and brackets here and on the line above.";
}

/**
 * Formatters put the bracket that ends a long `{ … }` or `[ … ]` under its key, which strict YAML forbids. So such
 * lines are indented for the parser, and `original` maps its positions back. Values are always read from the original.
 */
function withClosersIndented(text: string): { text: string; original(offset: number): number } {
  const added: number[] = [];
  const indented = text.replace(/^ *[}\]]/gm, (line, at) => {
    added.push(at + added.length);
    return ` ${line}`;
  });
  return { text: indented, original: (offset) => offset - (added.findLastIndex((at) => at < offset) + 1) };
}

const POSITIONS = ["start", "valueStart", "valueEnd", "anchorStart", "anchorEnd", "tagStart", "tagEnd"];

function eventsOf(source: SourceFile, repaired?: ReturnType<typeof withClosersIndented>): Event[] {
  try {
    const events = parseEvents(repaired?.text ?? source.text, { maxDepth: MAX_DEPTH * 2 });
    for (const event of repaired ? events as unknown as Record<string, number>[] : []) {
      for (const key of POSITIONS) if (key in event) event[key] = repaired!.original(event[key]);
    }
    return events;
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    if (!repaired && error.reason === "deficient indentation") {
      return eventsOf(source, withClosersIndented(source.text));
    }
    const position = error.mark?.position ?? 0;
    const at = { source, offset: Math.min(repaired?.original(position) ?? position, source.text.trimEnd().length) };
    if (error.reason.includes("maxDepth")) checkDepth(Infinity, at);
    throw problemError({ at, message: `not valid YAML: ${error.reason}`, hint: pasteHint(at) ?? syntaxHint(at) });
  }
}

export function parseYaml(source: SourceFile): Node {
  const events = eventsOf(source);
  const anchors = new Map<string, { node: Node; size: number; depth: number }>();
  let next = 1;
  let offset = 0;
  // Aliases share nodes, so a bomb costs nothing here; it is counted at the size that later walks would see.
  let size = 0;
  let aliased = 0;
  let deepest = 0;

  function readMap(map: MapNode, depth: number): void {
    const merged: Node[] = [];
    while (events[next].type !== EVENT_ID.POP) {
      const [key, value] = [read(depth + 1), read(depth + 1)];
      if (key.kind !== "scalar") throw problemError({ at: map, message: "a key must be text", hint: QUOTE_TEMPLATE });
      if (key.text === "<<") merged.push(...value.kind === "list" ? value.items : [value]);
      else addEntry(map, key.text, key, value);
    }
    for (const other of merged) {
      if (other.kind !== "map") throw problemError({ at: map, message: "<< can only merge maps" });
      for (const [name, entry] of other.entries) if (!map.entries.has(name)) map.entries.set(name, entry);
    }
  }

  function read(depth: number): Node {
    const event = events[next++];
    if (event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) throw new Error("Unbalanced YAML events");
    const anchor = event.anchorStart < 0 ? undefined : source.text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      const at = { source, offset: event.anchorStart - 1 };
      const target = anchors.get(anchor!);
      if (!target) {
        const hint =
          "An anchor must be complete before it is used, so it cannot hold itself. Quote text that starts with *.";
        throw problemError({ at, message: `the alias *${anchor} is unknown or makes a cycle`, hint });
      }
      size += target.size;
      if ((aliased += target.size) > MOST_ALIASED_NODES) {
        throw problemError({ at, message: `aliases expand past the limit of ${MOST_ALIASED_NODES} values` });
      }
      checkDepth(deepest = Math.max(deepest, depth + target.depth), at);
      return target.node;
    }
    const tag = event.tagStart < 0 ? undefined : source.text.slice(event.tagStart, event.tagEnd);
    if (tag && !/^!!(str|int|float|bool|null|seq|map)$/.test(tag)) {
      const hint = "YAML reads a value that starts with ! as a tag. Put the whole value in quotes.";
      throw problemError({ at: { source, offset: event.tagStart }, message: `unknown tag ${tag}`, hint });
    }
    const [sizeBefore, deepestBefore] = [size++, deepest];
    deepest = depth;
    let node: Node;
    if (event.type === EVENT_ID.SCALAR) {
      const text = getScalarValue(source.text, event);
      const isNull = event.style === SCALAR_STYLE.PLAIN && tag !== "!!str" && /^(|~|null|Null|NULL)$/.test(text);
      if (event.valueStart >= 0) offset = event.valueStart;
      node = { kind: "scalar", source, offset, text, isNull };
    } else {
      checkDepth(depth, { source, offset: offset = event.start });
      node = event.type === EVENT_ID.MAPPING
        ? { ...emptyMap(source), offset }
        : { kind: "list", source, offset, items: [] };
      if (node.kind === "map") readMap(node, depth);
      else while (events[next].type !== EVENT_ID.POP) node.items.push(read(depth + 1));
      next++;
    }
    if (anchor) anchors.set(anchor, { node, size: size - sizeBefore, depth: deepest - depth });
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  if (events.length === 0) return emptyMap(source);
  const root = read(0);
  for (next += 2; next < events.length; next += 2) {
    const extra = read(0);
    if (extra.kind === "scalar" && extra.isNull) continue;
    throw problemError({
      at: extra,
      message: "a second YAML document starts here",
      hint: "Remove the --- line above.",
    });
  }
  return root;
}
