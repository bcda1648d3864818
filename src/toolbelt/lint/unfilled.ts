// Placeholders that stand where none is filled in, such as `dotenv: [".env.{{stage}}"]`.
import type { Node, Scalar } from "../../files/formats/document.ts";
import type { Problem, SourceLocation } from "../../files/source.ts";
import type { FileData } from "../schema/file_shape.ts";
import { isExtensionKey } from "../schema/shape.ts";
import { locatePlaceholder, scanTemplate } from "../template/scan.ts";

/** Keys of text for people, which may well speak of another tool's braces. */
const PROSE_KEYS = ["description", "examples"];

/** Members of the read data that hold source locations but no template. `validate` holds the operands of rules. */
const NON_TEMPLATE_MEMBERS = ["node", "at", "validate"];

const BUILT_IN_NAMESPACE = /^(vars|env|belt)\./;

/** A key or value that has braces in it. */
interface BracedText {
  readonly node: Scalar;
  /** The key that it stands under. */
  readonly key: string;
}

function locationId({ source, offset }: SourceLocation): string {
  return `${offset}:${source.path}`;
}

/**
 * Collects where the templates of a file are. The schema gives a template as `located` text, so that a mistake in it has
 * a location, and all other text as a plain string. So no list of keys is needed, and a new key is covered by itself.
 */
function collectTemplates(data: unknown, locationIds: Set<string>): void {
  if (typeof data !== "object" || data === null) return;

  const node = data as Node;
  switch (node.kind) {
    case "scalar":
      locationIds.add(locationId(node));
      break;
    case "list":
      for (const item of node.items) collectTemplates(item, locationIds);
      break;
    case "map":
      for (const { value } of node.entries.values()) collectTemplates(value, locationIds);
      break;
    default:
      for (const [member, value] of Object.entries(data)) {
        if (!NON_TEMPLATE_MEMBERS.includes(member)) collectTemplates(value, locationIds);
      }
  }
}

function* findBracedTexts(node: Node, key: string): Generator<BracedText> {
  if (node.kind === "scalar") {
    if (node.text.includes("{{")) yield { node, key };
    return;
  }

  if (node.kind === "list") {
    for (const item of node.items) yield* findBracedTexts(item, key);
    return;
  }

  for (const [name, entry] of node.entries) {
    if (isExtensionKey(name)) continue;

    if (name.includes("{{")) yield { node: { ...entry.key, kind: "scalar", text: name }, key };
    yield* findBracedTexts(entry.value, name);
  }
}

/** `templateNames` is all that a template of the file could name. */
export function findUnfilledPlaceholders(tree: Node, data: FileData, templateNames: ReadonlySet<string>): Problem[] {
  const templates = new Set<string>();
  collectTemplates(data, templates);

  const warnings: Problem[] = [];
  for (const { node, key } of findBracedTexts(tree, "")) {
    if (templates.has(locationId(node))) continue;

    const placeholders = scanTemplate(node.text).filter((part) => typeof part !== "string");
    for (const placeholder of placeholders) {
      const isKnownName = templateNames.has(placeholder.path) || BUILT_IN_NAMESPACE.test(placeholder.path);
      if (PROSE_KEYS.includes(key) && !isKnownName) continue;

      warnings.push({
        at: locatePlaceholder(node, placeholder),
        message: `${placeholder.written} is not filled in here`,
        hint: `This text under "${key}" is used as it is written, braces included.`,
      });
    }
  }

  return warnings;
}
