// Reads the file that `--answers` names, or the JSON that it is given. It was written for this very command, so an unknown key is an error.
import { UsageError } from "../../core/errors.ts";
import type { MapNode } from "../../files/formats/document.ts";
import { parseMap } from "../../files/formats/parse.ts";
import { pathKind } from "../../files/path_kind.ts";
import { problemError } from "../../files/problems.ts";
import { readSource, readStdin } from "../../files/read.ts";
import type { Problem, SourceFile } from "../../files/source.ts";
import type { Field } from "../../options/spec.ts";
import { mentionBuiltin } from "../../platform/builtin_flags.ts";
import { type Host, sharedBy } from "../../platform/host.ts";
import { fileKeys } from "../../resolve/sources/file_lookups.ts";
import { findUnknownKeys } from "./unknown_keys.ts";

/** A list is no answers either, but to call it a missing file would print it, secrets and all. */
const JSON_START = /^\s*[{[]/;

/** Unknown keys among follow-up answers, which nest. `paths` lead from this map to those answers. */
function findUnknownNestedKeys(
  host: Host,
  map: MapNode,
  paths: readonly (readonly string[])[],
  prefix = "",
): Problem[] {
  const problems: Problem[] = [];
  for (const [name, { value }] of map.entries) {
    const innerPaths = paths.filter((path) => path[0] === name && path.length > 1).map((path) => path.slice(1));
    if (innerPaths.length === 0 || value.kind !== "map") continue;

    const known = new Set(innerPaths.map((path) => path[0]));
    const innerPrefix = `${prefix}${name}.`;
    problems.push(...findUnknownKeys(host, value, known, innerPrefix));
    problems.push(...findUnknownNestedKeys(host, value, innerPaths, innerPrefix));
  }

  return problems;
}

function isInlineJson(host: Host, argument: string): boolean {
  return JSON_START.test(argument) && pathKind(host, argument) !== "file";
}

async function readFileOrStdin(host: Host, path: string): Promise<SourceFile> {
  if (path !== "-") return readSource(host, path);

  // Going back to the menu reads the arguments again, and stdin gives its text only once.
  return await sharedBy(host, "answers from stdin", () => readStdin(host));
}

/** The argument is a path, `-` for stdin, or JSON where no file has that name. */
export async function readAnswersFile(host: Host, argument: string, fields: readonly Field[]): Promise<MapNode> {
  const isInline = isInlineJson(host, argument);
  const source = isInline
    ? { name: mentionBuiltin(host, "answers")!, path: "", text: argument }
    : await readFileOrStdin(host, argument);

  // This is what a failed command leaves in a pipe, and it must not pass for a wish to run with the defaults.
  if (source.text.trim() === "") {
    throw new UsageError(`${mentionBuiltin(host, "answers")}: ${source.name} is empty`, {
      hint: "Write {} for no answers.",
    });
  }

  // Read as YAML, JSON whose quotes a shell has eaten would have keys such as `token:abc`, and errors name keys.
  const map = await parseMap(source, isInline ? "json" : undefined);
  const problems = [
    ...findUnknownKeys(host, map, new Set(fields.flatMap(fileKeys))),
    ...findUnknownNestedKeys(host, map, fields.map(({ spec }) => spec.partOf ?? [])),
  ];
  if (problems.length > 0) throw problemError(problems);

  return map;
}
