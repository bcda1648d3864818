// From arguments to the command node that they name, with its flags sorted out.
import { UsageError } from "../../core/errors.ts";
import { assertValidFields } from "../../options/declaration_errors.ts";
import type { Host } from "../../platform/host.ts";
import type { BuiltinField, BuiltinValues } from "../builtins/builtin_flag.ts";
import { offeredBuiltins } from "../builtins/mod.ts";
import { canFollowSelf } from "../self/names.ts";
import { type CommandNode, findChildName, loadChild, type Program, rootNode, unknownCommand } from "../tree.ts";
import { FlagTable } from "./flag_table.ts";
import { hintForAssignment, hintForSecondCommand } from "./habit_hints.ts";
import { type CommandFlags, type Parent, parentScope, uninheritedFlagWarnings } from "./parent_flags.ts";
import { effectivePassthrough } from "./passthrough.ts";
import { readBuiltins } from "./read_builtins.ts";
import { type Arguments, type Scan, scanArguments, unexpectedArgument } from "./scanner.ts";

/** A command line, sorted out for the command that it names. */
export interface CommandLine extends CommandFlags {
  /** The arguments, with gaps for the command's path. */
  readonly args: Arguments;
  readonly scan: Scan;
  readonly offeredBuiltins: readonly BuiltinField[];
  readonly builtins: BuiltinValues;
  /** The commands on the way to it. */
  readonly parents: readonly Parent[];
  /** About flags that are accepted and have no effect. */
  readonly warnings: readonly string[];
  /** The first thing wrong with it. */
  readonly error?: UsageError;
}

function isSubcommand(program: Program, { node, table }: CommandFlags, word: string, next = ""): boolean {
  if (findChildName(node, word) === undefined) return false;

  // A program that takes text as an argument must be able to take the text "self".
  const isSelfTool = word === "self" && node.path.length === 0 && program.tools.self !== undefined;
  if (isSelfTool && table.positionals.length > 0) return canFollowSelf(next);

  return true;
}

/** Puts a hint, if there is one, in front of an error's own. */
function addHint(error: UsageError, hint: string | undefined): UsageError {
  if (hint === undefined) return error;

  return new UsageError(error.message, { hint: `${hint}\n${error.hint}` });
}

/** The error that explains the most, among those of the flags and any word that is left over. */
function firstError(program: Program, line: CommandLine, flagErrors: readonly UsageError[]): UsageError | undefined {
  const { node, table, scan, args } = line;
  const [word] = scan.extra;
  if (word === undefined) return flagErrors[0];

  const expectsCommand = node.definition.commands !== undefined && table.positionals.length === 0;
  // The flags after a misspelt command are unknown only because of it.
  const isFirstMistake = flagErrors.length === 0 || args.find((arg) => arg !== undefined) === word;
  const assignmentHint = hintForAssignment(node, word);
  if (expectsCommand && isFirstMistake) return addHint(unknownCommand(program, node, word), assignmentHint);
  if (flagErrors.length > 0) return flagErrors[0];

  const hint = assignmentHint ?? hintForSecondCommand(node, word);
  return addHint(unexpectedArgument(word, node.definition.passthrough), hint);
}

/** The arguments in front of those that pass through in one piece at the end. */
export function ownArguments({ args, scan }: Pick<CommandLine, "args" | "scan">): Arguments {
  return args.slice(0, scan.endOfFlags);
}

/** Scans all the arguments for one node. If they name a subcommand of it, it starts again for that one. */
async function readForNode(
  host: Host,
  program: Program,
  args: Arguments,
  node: CommandNode,
  parents: readonly Parent[],
): Promise<CommandLine> {
  const offered = offeredBuiltins(node);
  const table = new FlagTable([...node.fields, ...offered]);
  const scan = scanArguments(table, args, {
    scopes: parents.map((parent) => parentScope(parent, { node, table })),
    isSubcommand: (word, next) => isSubcommand(program, { node, table }, word, next),
    passthrough: effectivePassthrough(node.definition),
  });

  const { subcommandIndex } = scan;
  if (subcommandIndex !== undefined) {
    const name = findChildName(node, args[subcommandIndex]!)!;
    const child = await loadChild(program, node, name);
    // A tool has no parent: it takes none of the program's options, so it has no use for their flags either.
    const childParents = child.parent ? [...parents, { node, table, end: subcommandIndex }] : [];

    return await readForNode(host, program, args.with(subcommandIndex, undefined), child, childParents);
  }

  assertValidFields(node.fields, true);
  const builtins = await readBuiltins(host, offered, scan, ownArguments({ args, scan }));
  const warnings = uninheritedFlagWarnings(program, parents, node, scan);
  const line = { node, table, args, scan, parents, warnings, offeredBuiltins: offered, builtins: builtins.values };

  return { ...line, error: firstError(program, line, [...scan.errors, ...builtins.errors]) };
}

/** Finds the command that the arguments name, and reads the flags for it. */
export async function readCommandLine(host: Host, program: Program, args: readonly string[]): Promise<CommandLine> {
  return await readForNode(host, program, args, rootNode(program), []);
}

/** Reads a line again for the command that the user picked from its menu. All its flags stand before that name. */
export async function rereadForPicked(
  host: Host,
  program: Program,
  { node, table, args, parents }: CommandLine,
  picked: CommandNode,
): Promise<CommandLine> {
  return await readForNode(host, program, args, picked, [...parents, { node, table, end: args.length }]);
}
