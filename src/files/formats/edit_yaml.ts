// Changes one value of a YAML file by editing its lines, so that comments and layout survive.
import { dump } from "js-yaml";
import { UsageError } from "../../core/errors.ts";
import { lineAt, type SourceFile } from "../source.ts";
import { type MapEntry, type MapNode, toData } from "./document.ts";
import { parseMap } from "./parse.ts";

type Data = Record<string, unknown>;

const INDENT_STEP = 2;
const BLANK_OR_COMMENT = /^\s*(#|$)/;
/** Captures the comment at the end of a line, passing over any `#` in quotes or inside a word. */
const TRAILING_COMMENT = /^(?:"(?:\\.|[^"\\])*"|'[^']*'|[^#]|(?<=\S)#)*?(\s+#.*)?$/;
/** That pattern is slow on a very long line. */
const MAX_COMMENTED_LENGTH = 2000;

/** A copy of plain data with a value set at a path, or removed. A map that this empties becomes null, as in YAML. */
function setIn(data: unknown, [key, ...innerPath]: readonly string[], value: unknown): Data {
  const map: Data = typeof data === "object" ? { ...data } : {};

  if (innerPath.length > 0) {
    const inner = setIn(map[key], innerPath, value);
    map[key] = Object.keys(inner).length === 0 ? null : inner;
  } else if (value === undefined) {
    delete map[key];
  } else {
    map[key] = value;
  }

  return map;
}

/** The lines for a value under some keys; none for no value. */
function renderEntry(path: readonly string[], value: unknown, indent: number): string[] {
  if (value === undefined) return [];

  const text = dump(setIn({}, path, value), { lineWidth: -1, flowLevel: path.length });
  return text.trimEnd().split("\n").map((line) => " ".repeat(indent) + line);
}

/** The index after the last line of the entry whose key is on a row. Comments that follow belong to the next entry. */
function endOfEntry(lines: readonly string[], row: number, indent: number): number {
  let end = row + 1;

  for (let index = end; index < lines.length; index++) {
    const line = lines[index];
    if (BLANK_OR_COMMENT.test(line)) continue;

    // The items of a list may stand as far left as its key.
    const lineIndent = line.search(/\S/);
    const isInside = lineIndent > indent || (lineIndent === indent && line.startsWith("- ", indent));
    if (!isInside) break;

    end = index + 1;
  }

  return end;
}

/** The lines that a change replaces, from `start` up to `end`, and the keys that are to be written there. */
interface Span {
  readonly start: number;
  readonly end: number;
  readonly indent: number;
  readonly path: readonly string[];
}

function findSpan(lines: readonly string[], root: MapNode, path: readonly string[]): Span {
  let map: MapNode | undefined = root;
  let end = lines.length;
  let indent = 0;

  for (let depth = 0;; depth++) {
    const firstEntry = map?.entries.values().next().value;
    if (firstEntry) indent = lineAt(firstEntry.key).text.search(/\S/);

    // A new entry goes at the end of its parent.
    const entry: MapEntry | undefined = map?.entries.get(path[depth]);
    if (!entry) return { start: end, end, indent, path: path.slice(depth) };

    const start = lineAt(entry.key).number - 1;
    end = endOfEntry(lines, start, indent);
    if (depth === path.length - 1) return { start, end, indent, path: path.slice(depth) };

    map = entry.value.kind === "map" ? entry.value : undefined;
    indent += INDENT_STEP;
  }
}

function editText(text: string, root: MapNode, path: readonly string[], value: unknown): string {
  const lines = text === "" ? [] : text.replace(/\n$/, "").split("\n");
  const span = findSpan(lines, root, path);
  const replacement = renderEntry(span.path, value, span.indent);

  const replacesEntry = span.end > span.start && replacement.length > 0;
  if (replacesEntry) {
    const comment = TRAILING_COMMENT.exec(lines[span.start].slice(0, MAX_COMMENTED_LENGTH))?.[1];
    replacement[0] += comment ?? "";
  }

  lines.splice(span.start, span.end - span.start, ...replacement);
  return lines.map((line) => `${line}\n`).join("");
}

/** A value as it is read back, with every scalar as text. */
function asReadBack(value: unknown): unknown {
  if (value === undefined) return undefined;

  return Array.isArray(value) ? value.map(String) : String(value);
}

async function readsAs(source: SourceFile, expected: Data): Promise<boolean> {
  const map = await parseMap(source, "yaml").catch(() => undefined);

  return map !== undefined && JSON.stringify(toData(map)) === JSON.stringify(expected);
}

/** A YAML text with one value set, or removed if it is undefined. Comments and all other lines stay as they are. */
export async function setInYaml(source: SourceFile, path: readonly string[], value: unknown): Promise<string> {
  const root = await parseMap(source, "yaml");
  const text = editText(source.text, root, path, value);

  const hadNothingToRemove = value === undefined && text === source.text;
  if (hadNothingToRemove) return text;

  // The result is read back, so that a layout the edit cannot handle is refused and never damaged.
  const expected = setIn(toData(root), path, asReadBack(value));
  if (await readsAs({ ...source, text }, expected)) return text;

  throw new UsageError(`Cannot change ${path.join(".")} in ${source.name} without disturbing the rest`, {
    hint: "Edit it by hand.",
  });
}
