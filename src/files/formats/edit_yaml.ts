import { dump } from "js-yaml";
import { UsageError } from "../../core/errors.ts";
import { lineAt, type SourceFile } from "../source.ts";
import { type MapNode, parseMap, toData } from "./document.ts";

type Data = Record<string, unknown>;

const TRAILING_COMMENT = /^(?:"(?:\\.|[^"\\])*"|'[^']*'|[^#]|(?<=\S)#)*?(\s+#.*)?$/;

function withValue(data: unknown, [key, ...below]: readonly string[], value: unknown): Data {
  const map: Data = typeof data === "object" ? { ...data } : {};
  const inner = below.length > 0 ? withValue(map[key], below, value) : value;
  if (inner === undefined) delete map[key];
  else map[key] = below.length > 0 && Object.keys(inner as Data).length === 0 ? null : inner;
  return map;
}

/** The index after the last line of the entry whose key is on a line. Comments that follow belong to the next entry. */
function endOfEntry(lines: readonly string[], row: number, indent: number): number {
  let end = row + 1;
  for (let at = end; at < lines.length; at++) {
    if (/^\s*(#|$)/.test(lines[at])) continue;
    const depth = lines[at].search(/\S/);
    if (depth < indent || (depth === indent && !lines[at].startsWith("- ", depth))) break;
    end = at + 1;
  }
  return end;
}

function edited(source: SourceFile, top: MapNode, path: readonly string[], value: unknown): string {
  const lines = source.text === "" ? [] : source.text.replace(/\n$/, "").split("\n");
  const written = (keys: readonly string[], indent: number) =>
    dump(withValue({}, keys, value), { lineWidth: -1, flowLevel: keys.length }).trimEnd().split("\n").map((line) =>
      " ".repeat(indent) + line
    );
  let map: MapNode | undefined = top;
  let [end, indent] = [lines.length, 0];
  for (const [depth, name] of path.entries()) {
    const first = map?.entries.values().next().value;
    if (first) indent = lineAt(first.key).text.search(/\S/);
    const entry: ReturnType<MapNode["entries"]["get"]> = map?.entries.get(name);
    if (!entry) {
      if (value !== undefined) lines.splice(end, 0, ...written(path.slice(depth), indent));
      break;
    }
    const row = lineAt(entry.key).number - 1;
    end = endOfEntry(lines, row, indent);
    if (depth === path.length - 1) {
      const comment = TRAILING_COMMENT.exec(lines[row].slice(0, 2000))?.[1] ?? "";
      const fresh = value === undefined ? [] : written([name], indent);
      lines.splice(row, end - row, ...fresh.map((line, at) => at === 0 ? line + comment : line));
    }
    map = entry.value.kind === "map" ? entry.value : undefined;
    indent += 2;
  }
  return lines.map((line) => `${line}\n`).join("");
}

/** A YAML text with one value set, or removed if it is undefined. Comments and all other lines stay as they are. */
export async function setInYaml(source: SourceFile, path: readonly string[], value: unknown): Promise<string> {
  const top = await parseMap(source);
  const text = edited(source, top, path, value);
  const asText = Array.isArray(value) ? value.map(String) : String(value);
  const expected = JSON.stringify(withValue(toData(top), path, value === undefined ? undefined : asText));
  // The result is read back, so that a layout the edit cannot handle is refused and never damaged.
  const actual = await parseMap({ ...source, text }).then((map) => JSON.stringify(toData(map)), () => undefined);
  if (actual === expected || (value === undefined && text === source.text)) return text;
  throw new UsageError(`Cannot change ${path.join(".")} in ${source.name} without disturbing the rest`, {
    hint: "Edit it by hand.",
  });
}
