// Reads the file that `--answers` names. It was written for this very command, so an unknown key is an error.
import { UsageError } from "../../core/errors.ts";
import type { MapNode } from "../../files/formats/document.ts";
import { parseMap } from "../../files/formats/parse.ts";
import { problemError } from "../../files/problems.ts";
import { readSource, readStdin } from "../../files/read.ts";
import type { Problem } from "../../files/source.ts";
import type { Field } from "../../options/spec.ts";
import { mentionBuiltin } from "../../platform/builtin_flags.ts";
import type { Host } from "../../platform/host.ts";
import { fileKeys } from "../../resolve/sources/file_lookups.ts";
import { findUnknownKeys } from "./unknown_keys.ts";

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

/** The path `-` stands for stdin. */
export async function readAnswersFile(host: Host, path: string, fields: readonly Field[]): Promise<MapNode> {
  const source = path === "-" ? await readStdin(host) : readSource(host, path);

  // This is what a failed command leaves in a pipe, and it must not pass for a wish to run with the defaults.
  if (source.text.trim() === "") {
    throw new UsageError(`${mentionBuiltin(host, "answers")}: ${source.name} is empty`, {
      hint: "Write {} for no answers.",
    });
  }

  const map = await parseMap(source);
  const problems = [
    ...findUnknownKeys(host, map, new Set(fields.flatMap(fileKeys))),
    ...findUnknownNestedKeys(host, map, fields.map(({ spec }) => spec.partOf ?? [])),
  ];
  if (problems.length > 0) throw problemError(problems);

  return map;
}
