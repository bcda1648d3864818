import { extension } from "../paths.ts";
import { pasteHint, problemError } from "../problems.ts";
import type { SourceFile } from "../source.ts";
import { emptyMap, isNull, type MapNode, type Node } from "./document.ts";

export type Format = "yaml" | "json" | "toml";

const FORMAT_BY_EXTENSION = new Map<string, Format>([
  ["yaml", "yaml"],
  ["yml", "yaml"],
  ["json", "json"],
  ["jsonc", "json"],
  ["toml", "toml"],
]);

/** The first line that is neither blank nor a `#` comment. */
const FIRST_LINE = /^[ \t]*([^#\s].*)/m;
/** An object with a quoted key or none, or a comment. */
const JSON_START = /^(\{\s*("|\}|$)|\/[/*])/;
/** A table's header, or an assignment. */
const TOML_START = /^(\[[\w.-]+\]\s*$|[\w."-]+\s*=)/;

export function detectFormat({ path, text }: SourceFile): Format {
  const named = FORMAT_BY_EXTENSION.get(extension(path));
  if (named) return named;

  const firstLine = FIRST_LINE.exec(text)?.[1] ?? "";
  if (JSON_START.test(firstLine)) return "json";

  return TOML_START.test(firstLine) ? "toml" : "yaml";
}

/** Each parser brings a package, so only the one that is needed is loaded. */
async function loadParser(format: Format): Promise<(source: SourceFile) => Node> {
  switch (format) {
    case "json":
      return (await import("./json.ts")).parseJson;
    case "toml":
      return (await import("./toml.ts")).parseToml;
    case "yaml":
      return (await import("./yaml.ts")).parseYaml;
  }
}

/** Reads YAML, JSON, JSONC or TOML, told apart by the file's ending or else by its first line. */
export async function parseDocument(source: SourceFile, format: Format = detectFormat(source)): Promise<Node> {
  const parse = await loadParser(format);
  return parse(source);
}

/** Reads a document that must be a map, or empty. */
export async function parseMap(source: SourceFile, format?: Format): Promise<MapNode> {
  const node = await parseDocument(source, format);
  if (isNull(node)) return emptyMap(source);
  if (node.kind === "map") return node;

  throw problemError({
    at: node,
    message: "expected names with values",
    hint: pasteHint(node) ?? "Write one `name: value` a line.",
  });
}
