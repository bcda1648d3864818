// Reads the value of a `{ file, key }` variable.
import { isFailure, UsageError } from "../../../core/errors.ts";
import { didYouMean } from "../../../core/suggest.ts";
import type { Node } from "../../../files/formats/document.ts";
import { parseDocument } from "../../../files/formats/parse.ts";
import { pathKind } from "../../../files/path_kind.ts";
import { displayPath } from "../../../files/paths.ts";
import { readSource } from "../../../files/read.ts";
import type { Host } from "../../../platform/host.ts";

export type FileValue =
  | { readonly kind: "value"; readonly value: string | string[] }
  | { readonly kind: "noFile" | "noKey"; readonly reason: string; readonly hint: string };

interface FileRequest {
  /** The variable. */
  readonly name: string;
  readonly path: string;
  readonly key?: string;
}

const LIST_INDEX = /^\d+$/;
const TRAILING_NEWLINES = /\n+$/;

/** Follows a dotted key. A name in the file may have dots of its own, as in `exports../mod.ts`. */
function findNode(node: Node, key: string): Node | undefined {
  const segments = key.split(".");

  for (let count = segments.length; count > 0; count--) {
    const child = findChild(node, segments.slice(0, count).join("."));
    if (!child) continue;

    const found = count === segments.length ? child : findNode(child, segments.slice(count).join("."));
    if (found) return found;
  }

  return undefined;
}

function findChild(node: Node, name: string): Node | undefined {
  if (node.kind === "map") return node.entries.get(name)?.value;

  return node.kind === "list" && LIST_INDEX.test(name) ? node.items[Number(name)] : undefined;
}

/** Suggests a key of the map in which the last name was looked for. */
function suggestKey(root: Node, key: string): string | undefined {
  const prefix = key.slice(0, key.lastIndexOf(".") + 1);
  const parent = prefix === "" ? root : findNode(root, prefix.slice(0, -1));
  if (parent?.kind !== "map") return undefined;

  return didYouMean(key, [...parent.entries.keys()].map((name) => prefix + name));
}

function toValue(node: Node, subject: string): string | string[] {
  function toText(item: Node): string {
    if (item.kind === "scalar") return item.isNull ? "" : item.text;

    throw new UsageError(`${subject} is neither a single value nor a list of them`, {
      hint: "Name a key inside it, or an item by its number from 0.",
    });
  }

  return node.kind === "list" ? node.items.map(toText) : toText(node);
}

async function read(host: Host, { name, path, key }: FileRequest): Promise<FileValue> {
  const file = displayPath(host, path);
  const ifOptional = `If it may be missing, write {{${name} | default "text"}}.`;

  if (host.may("read", path) && pathKind(host, path) === "missing") {
    const hint = `The path starts from the file that names it. ${ifOptional}`;
    return { kind: "noFile", reason: `there is no file ${file}`, hint };
  }

  const source = readSource(host, path);
  if (key === undefined) return { kind: "value", value: source.text.replace(TRAILING_NEWLINES, "") };

  const root = await parseDocument(source);
  const node = findNode(root, key);
  if (!node) return { kind: "noKey", reason: `${file} has no key "${key}"`, hint: suggestKey(root, key) ?? ifOptional };

  return { kind: "value", value: toValue(node, `"${key}" in ${file}`) };
}

export async function readFileValue(host: Host, request: FileRequest): Promise<FileValue> {
  try {
    return await read(host, request);
  } catch (error) {
    if (!isFailure(error)) throw error;

    throw new UsageError(`Cannot compute ${request.name}: ${error.message}`, { hint: error.hint, cause: error });
  }
}
