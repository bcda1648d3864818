// The `onComplete` key, which names a module to call with the answers.
import { FailedError } from "../../core/errors.ts";
import type { MapNode, Node, Scalar } from "../../files/formats/document.ts";
import { dirname, resolvePath, toFileUrl } from "../../files/paths.ts";
import type { Answers } from "../../options/settings.ts";
import { messageOf } from "../../platform/error_text.ts";
import { importHint } from "../load/import_hint.ts";
import { getText, getValue } from "./nodes.ts";

const BOOLEAN_OR_NUMBER = /^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/;

/** A scalar's offset is at its opening quote or just after it. */
function isQuoted({ source, offset }: Scalar): boolean {
  const start = source.text.slice(Math.max(0, offset - 1), offset + 1);

  return start.includes('"') || start.includes("'");
}

/** The config as the module expects it, with numbers and booleans typed. */
function toTypedData(node: Node): unknown {
  if (node.kind === "list") return node.items.map(toTypedData);
  if (node.kind === "map") {
    return Object.fromEntries([...node.entries].map(([name, { value }]) => [name, toTypedData(value)]));
  }

  if (node.isNull) return null;
  if (BOOLEAN_OR_NUMBER.test(node.text) && !isQuoted(node)) return JSON.parse(node.text);

  return node.text;
}

/** The path of the module that a file's `onComplete` names, if it has that key. */
export function findOnCompleteModule(file: MapNode): string | undefined {
  const name = getValue(file, "onComplete");
  if (name?.kind !== "scalar") return undefined;

  return resolvePath(dirname(name.source.path), name.text);
}

async function importModule(path: string, name: string): Promise<{ default?: unknown }> {
  try {
    return await import(toFileUrl(path));
  } catch (error) {
    const message = `Cannot load the onComplete module ${name}: ${messageOf(error)}`;
    throw new FailedError(message, { cause: error, hint: importHint(error) });
  }
}

/** Calls the default export of the file's `onComplete` module, if it has one. */
export async function runOnComplete(file: MapNode, answers: Answers): Promise<void> {
  const path = findOnCompleteModule(file);
  if (path === undefined) return;

  const name = getText(getValue(file, "onComplete"))!;
  const module = await importModule(path, name);
  if (typeof module.default !== "function") throw new FailedError(`${name} must export a function as its default`);

  await module.default({ answers, config: toTypedData(file) });
}
