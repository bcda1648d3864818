import { UsageError } from "../../core/errors.ts";
import { didYouMean } from "../../core/suggest.ts";
import { type MapNode, parseMap } from "../../files/formats/document.ts";
import { readSource, readStdin } from "../../files/read.ts";
import { describeProblem, type Problem, problemError } from "../../files/source.ts";
import { fieldsOf } from "../../options/option.ts";
import { type Field, takesValue } from "../../options/spec.ts";
import { warn } from "../../output/report.ts";
import type { Host } from "../../platform/host.ts";
import type { ValueSource } from "../../resolve/plan.ts";
import { keysOf, mapSource } from "../../resolve/sources/file.ts";
import type { CommandEntry, Program } from "../tree.ts";

const CONFIG_FORMAT = "1";

function unknownKeys(map: MapNode, known: ReadonlySet<string>, prefix = ""): Problem[] {
  return [...map.entries].filter(([name]) => !known.has(name)).map(([name, { key }]) => ({
    at: key,
    message: `unknown key "${prefix}${name}"`,
    hint: didYouMean(name, known) ?? "Run with --help to list the options.",
  }));
}

/** Unknown keys among follow-up answers, which nest. */
function unknownParts(map: MapNode, paths: readonly (readonly string[])[], prefix = ""): Problem[] {
  return [...map.entries].flatMap(([name, { value }]) => {
    const below = paths.filter((path) => path[0] === name && path.length > 1).map((path) => path.slice(1));
    if (below.length === 0 || value.kind !== "map") return [];
    const inner = `${prefix}${name}.`;
    return [...unknownKeys(value, new Set(below.map((path) => path[0])), inner), ...unknownParts(value, below, inner)];
  });
}

export async function answersSource(host: Host, file: string, fields: readonly Field[]): Promise<ValueSource> {
  const source = file === "-" ? await readStdin(host) : readSource(host, file);
  // This is what a failed command leaves in a pipe, and it must not pass for a wish to run with the defaults.
  if (source.text.trim() === "") {
    throw new UsageError(`--answers: ${source.name} is empty`, { hint: "Write {} for no answers." });
  }
  const map = await parseMap(source);
  const problems = [
    ...unknownKeys(map, new Set(fields.flatMap(keysOf))),
    ...unknownParts(map, fields.map(({ spec }) => spec.partOf ?? [])),
  ];
  if (problems.length > 0) throw problemError(problems);
  return mapSource(map, "answers");
}

/** The option keys of a command and all below it; undefined if a lazy one hides some. */
function keysBelow(entry: CommandEntry): string[] | undefined {
  if (!("definition" in entry)) return undefined;
  const { options, commands = {} } = entry.definition;
  const below = Object.values(commands).map(keysBelow);
  if (below.includes(undefined)) return undefined;
  return [...fieldsOf(options).filter(({ spec }) => takesValue(spec)).flatMap(keysOf), ...below.flat() as string[]];
}

/** A config file may be shared with a newer version of the tool, so an unknown key in it is only a warning. */
function configProblems(map: MapNode, entry: CommandEntry, above: readonly string[]): Problem[] {
  const keys = keysBelow(entry);
  if (!keys || !("definition" in entry)) return [];
  const { commands = {}, options } = entry.definition;
  const passed = [...above, ...fieldsOf(options).flatMap(keysOf)];
  const sections = [...map.entries].flatMap(([name, { value }]) =>
    value.kind === "map" && Object.hasOwn(commands, name) ? configProblems(value, commands[name], passed) : []
  );
  return [...unknownKeys(map, new Set([...above, ...keys, ...Object.keys(commands)])), ...sections];
}

export async function readConfigFiles(
  host: Host,
  program: Program,
  configPaths: readonly string[],
): Promise<MapNode[]> {
  const configs = await Promise.all(configPaths.map((path) => parseMap(readSource(host, path))));
  for (const config of configs) {
    const format = config.entries.get("$format")?.value;
    if (format && (format.kind !== "scalar" || format.text !== CONFIG_FORMAT)) {
      throw problemError({
        at: format,
        message: `this version reads config format ${CONFIG_FORMAT} only`,
        hint: "Upgrade.",
      });
    }
    for (const problem of configProblems(config, program.root, ["$format"])) warn(host, describeProblem(problem));
  }
  return configs;
}
