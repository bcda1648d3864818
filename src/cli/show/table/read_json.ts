// Reads rows from JSON: one list, or values that follow each other, as in JSON Lines and the output of jq.
import { createScanner } from "jsonc-parser";
import type { MapNode, Node } from "../../../files/formats/document.ts";
import { parseJson } from "../../../files/formats/json.ts";
import { ProblemError, problemError } from "../../../files/problems.ts";
import type { SourceFile, SourceLocation } from "../../../files/source.ts";
import type { Sheet } from "./sheet.ts";

const KIND_NAMES = { map: "an object", list: "a list", scalar: "a single value" } as const;

/** A row, and where it is in the whole text. */
interface Item {
  readonly node: Node;
  readonly at: SourceLocation;
}

export function readJson(source: SourceFile): Sheet {
  const items = listItems(source);
  const nodes = items.map(({ node }) => node);

  const odd = items.find(({ node }) => node.kind !== nodes[0].kind);
  if (odd) {
    const message = `this row is ${KIND_NAMES[odd.node.kind]}, but the first is ${KIND_NAMES[nodes[0].kind]}`;
    throw problemError({ at: odd.at, message, hint: "Rows must be all objects, all lists or all single values." });
  }

  if (nodes.every((node) => node.kind === "map")) return readObjects(nodes);
  if (nodes.every((node) => node.kind === "list")) return { rows: nodes.map(({ items }) => items.map(formatCell)) };

  return { rows: nodes.map((node) => [formatCell(node)]), isList: true };
}

function listItems(source: SourceFile): Item[] {
  const starts = findValueStarts(source.text);
  const values = starts.map((offset, index) => parsePart({ source, offset }, starts[index + 1]));

  const [first] = values;
  if (values.length !== 1 || first.node.kind !== "list") return values;

  return first.node.items.map((node) => ({ node, at: { source, offset: first.at.offset + node.offset } }));
}

/** Where each outermost value starts. */
function findValueStarts(text: string): number[] {
  const scanner = createScanner(text, true);
  const starts: number[] = [];

  let depth = 0;
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const offset = scanner.getTokenOffset();
    if (depth === 0) starts.push(offset);

    if ("[{".includes(text[offset])) depth++;
    else if ("]}".includes(text[offset])) depth--;
  }

  return starts;
}

/** Parses a part of a text, with errors placed in the whole. */
function parsePart(at: SourceLocation, end: number | undefined): Item {
  const { source, offset } = at;

  try {
    return { node: parseJson({ ...source, text: source.text.slice(offset, end) }), at };
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;

    const [problem] = error.problems;
    throw problemError({ ...problem, at: { source, offset: offset + problem.at.offset } });
  }
}

/** There is a column for each key of any object, in the order of first sight. */
function readObjects(objects: readonly MapNode[]): Sheet {
  const keys = [...new Set(objects.flatMap(({ entries }) => [...entries.keys()]))];
  const rows = objects.map(({ entries }) => keys.map((key) => formatCell(entries.get(key)?.value)));

  return { keys, rows };
}

function formatCell(node: Node | undefined): string {
  if (!node) return "";
  if (node.kind !== "scalar") return formatJson(node);

  return node.isNull ? "" : node.text;
}

/** JSON on one line, with each number as it was written. */
function formatJson(node: Node): string {
  if (node.kind === "list") return `[${node.items.map(formatJson).join(",")}]`;

  if (node.kind === "map") {
    const members = Array.from(node.entries, ([key, { value }]) => `${JSON.stringify(key)}:${formatJson(value)}`);
    return `{${members.join(",")}}`;
  }

  const isString = node.source.text[node.offset] === '"';
  return isString ? JSON.stringify(node.text) : node.text;
}
