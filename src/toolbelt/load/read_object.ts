// Reads a toolbelt that a program gives as an object, into the tree that a file would give.
import { addEntry, checkDepth, emptyMap, type MapNode, type Node } from "../../files/formats/document.ts";
import { problemError } from "../../files/problems.ts";
import type { KeyPath, SourceFile, SourceLocation } from "../../files/source.ts";

const SOURCE_NAME = "definition";
const PLAIN_KEY = /^[\w$-]+$/;

/**
 * Stands in for the text of a file: each value is written on a line, strings in quotes, and filed under its key path.
 * So whatever finds a place in a file, such as that of a placeholder, finds the key path here.
 */
interface ObjectSource extends SourceFile {
  text: string;
  readonly keyPaths: KeyPath[];
}

/** `path` is where the object would be if it were a file. The files that it names start from there. */
export function readObject(definition: object, path: string): MapNode {
  const source: ObjectSource = { name: SOURCE_NAME, path, text: "", keyPaths: [] };

  const tree = readValue(definition, "", source, []);
  if (tree.kind === "map" && tree.entries.size > 0) return tree;

  throw problemError({ at: tree, message: "expected an object with the keys of a toolbelt, such as commands" });
}

function readValue(value: unknown, keyPath: string, source: ObjectSource, parents: readonly unknown[]): Node {
  const text = scalarText(value);
  const at = locate(keyPath, typeof value === "string" ? `"${value}"` : text ?? "", source);
  if (text !== undefined) return { kind: "scalar", ...at, text, isNull: value === null || value === undefined };

  if (parents.includes(value)) throw problemError({ at, message: "this value contains itself" });
  checkDepth(parents.length, at);
  const lineage = [...parents, value];

  if (Array.isArray(value)) {
    const items = Array.from(value, (item, index) => readValue(item, `${keyPath}[${index}]`, source, lineage));
    return { kind: "list", ...at, items };
  }

  if (!isPlainObject(value)) {
    const message = `expected plain data, not a ${typeof value === "object" ? value?.constructor.name : typeof value}`;
    throw problemError({ at, message, hint: "A definition holds what JSON can. For code, use command()." });
  }

  const map = emptyMap(source, at.offset);
  for (const [key, child] of Object.entries(value)) {
    if (child === undefined) continue;

    const childPath = joinKey(keyPath, key);
    addEntry(map, key, locate(childPath, key, source), readValue(child, childPath, source, lineage));
  }

  return map;
}

function locate(keyPath: string, line: string, source: ObjectSource): SourceLocation {
  const offset = source.text.length;
  source.keyPaths.push({ offset, path: keyPath });
  source.text += `${line}\n`;

  return { source, offset };
}

function joinKey(keyPath: string, key: string): string {
  if (!PLAIN_KEY.test(key)) return `${keyPath}[${JSON.stringify(key)}]`;

  return keyPath === "" ? key : `${keyPath}.${key}`;
}

/** Undefined for what is not a scalar. */
function scalarText(value: unknown): string | undefined {
  if (value === null || value === undefined) return "";
  // YAML readers make a date of `2025-03-01`.
  if (value instanceof Date) return String(value.toJSON()).replace("T00:00:00.000Z", "");

  return ["string", "number", "boolean", "bigint"].includes(typeof value) ? String(value) : undefined;
}

function isPlainObject(value: unknown): value is object {
  if (typeof value !== "object") return false;

  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
