import { UsageError } from "../../core/errors.ts";
import { toItems } from "../../options/choices.ts";
import { checkFields } from "../../options/declaration_errors.ts";
import type { Field } from "../../options/spec.ts";
import { checkValue } from "../../options/validate.ts";
import type { Host } from "../../platform/host.ts";
import { checkContext } from "../../resolve/validate_answer.ts";
import { builtinFields, type Builtins } from "../builtins/mod.ts";
import { childName, type CommandNode, enter, type Program, rootNode, unknownCommand } from "../tree.ts";
import { type Arguments, FlagTable, type Scan, scanFlags, unexpectedArgument } from "./flags.ts";
import { flagsLeftBehind, type Parent, stretchOf } from "./parent_flags.ts";

/** A command line, sorted out for the command that it names. */
export interface CommandLine {
  readonly place: CommandNode;
  readonly table: FlagTable;
  readonly scan: Scan;
  readonly builtins: Builtins;
  /** The arguments without the command's path. */
  readonly args: Arguments;
  /** The commands on the way to it. */
  readonly parents: readonly Parent[];
  /** About flags that are accepted and have no effect. */
  readonly warnings: readonly string[];
  /** The first thing wrong with it. */
  readonly error?: UsageError;
}

const SELF_COMMANDS =
  /^(build|check|complet(e|ions)|config|describe|doctor|forget|init|presets|schema|upgrade|--help|-h)$/;

/** Whether a shell is going to `eval` stdout. It must be known even when nothing else about the line can be. */
export function isForEval(args: Arguments): boolean {
  const flags = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  return flags.some((arg = "", at) => /^--?print=sh$/.test(arg) || (/^--?print$/.test(arg) && flags[at + 1] === "sh"));
}

/** Reads the built-in flags, and adds what is wrong with them to the scan's errors. */
async function readBuiltins(
  host: Host,
  fields: readonly Field[],
  { given, errors }: Scan,
  args: Arguments,
): Promise<Builtins> {
  const builtins: Record<string, unknown> = {};
  for (const field of fields.filter((field) => given.has(field))) {
    const { raw, from } = given.get(field)!;
    const verdict = await checkValue(field.spec, raw, toItems(field.spec.choices as string[]), checkContext(host, {}));
    if ("error" in verdict) errors.push(new UsageError(`${from}: ${verdict.error}`));
    else builtins[field.name] = verdict.value;
  }
  if (builtins.noInput && builtins.interactive) {
    errors.push(new UsageError("--no-input cannot be used with --interactive"));
  }
  if (builtins.print !== "sh" && isForEval(args) && fields.some(({ name }) => name === "print")) {
    errors.push(new UsageError("--print sh cannot be used with another --print"));
    builtins.print = "sh";
  }
  return builtins;
}

function firstError(program: Program, { place, table, scan, args }: CommandLine): UsageError | undefined {
  const [word] = scan.extra;
  if (word === undefined) return scan.errors[0];
  const wantsCommand = place.definition.commands && table.positionals.length === 0;
  // The flags after a misspelt command are unknown only because of it.
  const comesFirst = scan.errors.length === 0 || args.find((arg) => arg !== undefined) === word;
  if (wantsCommand && comesFirst) return unknownCommand(program, place, word);
  return scan.errors[0] ?? unexpectedArgument(word, place.definition.passthrough);
}

/** Finds the command that the arguments name, and reads the flags for it. One before its name is first the parent's. */
export async function readCommandLine(
  host: Host,
  program: Program,
  args: Arguments,
  place: CommandNode = rootNode(program),
  parents: readonly Parent[] = [],
): Promise<CommandLine> {
  const builtinsHere = builtinFields(place.fields);
  const table = new FlagTable([...place.fields, ...builtinsHere]);
  // A program that takes text as an argument must be able to take the text "self".
  const selfMayBeValue = program.tools.self && table.positionals.length > 0 && place.path.length === 0;
  const stopsAt = (word: string, next = "") =>
    childName(place, word) !== undefined && !(word === "self" && selfMayBeValue && !SELF_COMMANDS.test(next));
  const stretches = parents.map((parent) => stretchOf(parent, place, table));
  const scan = scanFlags(table, args, { stopsAt, stretches, passthrough: place.definition.passthrough });
  if (scan.stoppedAt !== undefined) {
    const child = await enter(program, place, childName(place, args[scan.stoppedAt]!)!);
    // A tool takes none of the program's options, so it has no use for their flags either.
    const isToolsRoot = child.parent === undefined;
    const above = isToolsRoot ? [] : [...parents, { place, table, end: scan.stoppedAt }];

    return await readCommandLine(host, program, args.with(scan.stoppedAt, undefined), child, above);
  }

  checkFields(place.fields, true);
  const builtins = await readBuiltins(host, builtinsHere, scan, args);
  const warnings = flagsLeftBehind(program, parents, place, scan);
  const line = { place, table, scan, args, builtins, parents, warnings };

  return { ...line, error: firstError(program, line) };
}

/** Reads a line again for the command that a person picked from its menu. All its flags stand before that name. */
export function readPicked(host: Host, program: Program, line: CommandLine, picked: CommandNode): Promise<CommandLine> {
  const { place, table, args, parents } = line;

  return readCommandLine(host, program, args, picked, [...parents, { place, table, end: args.length }]);
}
