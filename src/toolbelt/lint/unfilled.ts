import type { Node, Scalar } from "../../files/formats/document.ts";
import type { Problem, SourceLocation } from "../../files/source.ts";
import type { FileData } from "../schema/file_shape.ts";
import { locationOf, scanTemplate } from "../template/template.ts";

/** Keys of text for people, which may well speak of another tool's braces. */
const PROSE_KEYS = ["description", "examples"];

/** Keys of the read data that hold positions but no template: the source map itself, and a rule's operand. */
const UNFILLED_PARTS = ["node", "at", "validate"];

const idOf = ({ source, offset }: SourceLocation) => `${offset}:${source.path}`;

/**
 * Where the templates of a file are. The schema gives a template as `located` text, so that a mistake in it has a
 * position, and all other text as a plain string. So no list of keys is needed, and a new key is covered by itself.
 */
function addTemplates(data: unknown, places: Set<string>): void {
  if (typeof data !== "object" || data === null) return;

  const node = data as Partial<Node>;
  if (node.kind === "scalar") return void places.add(idOf(node as Scalar));
  if (node.kind === "list") return addTemplates(node.items, places);
  if (node.kind === "map") return addTemplates([...node.entries!.values()].map(({ value }) => value), places);

  for (const [key, part] of Object.entries(data)) {
    if (!UNFILLED_PARTS.includes(key)) addTemplates(part, places);
  }
}

/** Each key and value that has braces in it, with the key that it stands under. */
function* textsWithBraces(node: Node, key: string): Generator<{ text: Scalar; key: string }> {
  if (node.kind === "scalar") {
    if (node.text.includes("{{")) yield { text: node, key };
  } else if (node.kind === "list") {
    for (const item of node.items) yield* textsWithBraces(item, key);
  } else {
    for (const [name, entry] of node.entries) {
      if (name.startsWith("x-")) continue;
      if (name.includes("{{")) yield { text: { ...entry.key, kind: "scalar", text: name }, key };
      yield* textsWithBraces(entry.value, name);
    }
  }
}

/** The placeholders that stand where none is filled in. `names` is all that a template of the file could name. */
export function unfilledPlaceholders(tree: Node, data: FileData, names: ReadonlySet<string>): Problem[] {
  const templates = new Set<string>();
  addTemplates(data, templates);
  const isOurs = (path: string) => names.has(path) || /^(vars|env|belt)\./.test(path);

  const warnings: Problem[] = [];
  for (const { text, key } of textsWithBraces(tree, "")) {
    if (templates.has(idOf(text))) continue;

    for (const part of scanTemplate(text.text)) {
      if (typeof part === "string") continue;
      if (PROSE_KEYS.includes(key) && !isOurs(part.path)) continue;

      warnings.push({
        at: locationOf(text, part),
        message: `${part.written} is not filled in here`,
        hint: `This text under "${key}" is used as it is written, braces included.`,
      });
    }
  }

  return warnings;
}
