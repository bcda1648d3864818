// From arguments to the command node that they name, with its flags sorted out.
import { DefinitionError, UsageError } from "../../core/errors.ts";
import { assertValidFields } from "../../options/declaration_errors.ts";
import { spellBuiltin } from "../../platform/builtin_flags.ts";
import type { Host } from "../../platform/host.ts";
import type { BuiltinField, BuiltinValues } from "../builtins/builtin_flag.ts";
import { allBuiltins, offeredBuiltins } from "../builtins/mod.ts";
import { canFollowSelf } from "../self/names.ts";
import {
  type CommandNode,
  declarationsOf,
  findChildName,
  loadChild,
  type Program,
  rootNode,
  unknownCommand,
} from "../tree.ts";
import { FlagTable } from "./flag_table.ts";
import { hintForAssignment, hintForChoice, hintForSecondCommand, hintForSpacedValue } from "./habit_hints.ts";
import { HELP_COMMAND, offersHelpCommand } from "./help_command.ts";
import { type CommandFlags, type Parent, parentScope, uninheritedFlagWarnings } from "./parent_flags.ts";
import { effectivePassthrough, type Passthrough } from "./passthrough.ts";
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
  /** Where it is a `defaultCommand` that the arguments do not name: the commands whose subcommands they still could. */
  readonly defaultOf?: readonly CommandNode[];
  /** About flags that are accepted and have no effect. */
  readonly warnings: readonly string[];
  /** It has the form `help COMMAND`. */
  readonly isHelpCommand?: boolean;
  /** The first thing wrong with it. */
  readonly error?: UsageError;
}

function isSubcommand(program: Program, { node, table }: CommandFlags, word: string, next = ""): boolean {
  if (findChildName(node, word) === undefined) return false;

  // A program that takes text as an argument must be able to take the text "self".
  const isSelfTool = word === "self" && node.path.length === 0 && program.tools.self !== undefined;
  if (!isSelfTool || table.positionals.length === 0) return true;

  const help = allBuiltins(node.builtins).find(({ name }) => name === "help");
  return canFollowSelf(next, help);
}

function helpFlagOf(node: CommandNode): string | false {
  return spellBuiltin(node.builtins, "help") ?? false;
}

async function assertValidBuiltins(node: CommandNode): Promise<void> {
  const { findBuiltinErrors } = await import("../builtins/check_settings.ts");

  const [error] = findBuiltinErrors(node.builtins);
  if (error) throw new DefinitionError(`In builtins, ${error}`);
}

/** Puts a hint, if there is one, in front of an error's own. */
function addHint(error: UsageError, hint: string | undefined): UsageError {
  if (hint === undefined) return error;

  return new UsageError(error.message, { hint: error.hint ? `${hint}\n${error.hint}` : hint });
}

/** The error that explains the most, among those of the flags and any word that is left over. */
function firstError(program: Program, line: CommandLine, flagErrors: readonly UsageError[]): UsageError | undefined {
  const { node, table, scan, args } = line;
  const [word] = scan.extra;
  if (word === undefined) return flagErrors[0];

  const expectsCommand = node.definition.commands !== undefined && table.positionals.length === 0;
  // The flags after a misspelt command are unknown only because of it.
  const isFirstMistake = flagErrors.length === 0 || args.find((arg) => arg !== undefined) === word;
  const valueHint = hintForSpacedValue(table, args, word) ?? hintForAssignment(node, word);
  if (expectsCommand && isFirstMistake) return addHint(unknownCommand(program, node, word), valueHint);
  if (flagErrors.length > 0) return flagErrors[0];

  const hint = valueHint ?? hintForChoice(node, word) ?? hintForSecondCommand(node, word);
  return addHint(unexpectedArgument(word, node.definition.passthrough, helpFlagOf(node)), hint);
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
  { isHelpCommand = false } = {},
): Promise<CommandLine> {
  if (node.definition.builtins) await assertValidBuiltins(node);

  const offered = offeredBuiltins(node);
  const table = new FlagTable([...node.fields, ...offered]);
  const isHelpWord = (word?: string) => word === HELP_COMMAND && offersHelpCommand(node, offered);
  const scanWith = (flags: FlagTable, passthrough: Passthrough) =>
    scanArguments(flags, args, {
      scopes: parents.map((parent) => parentScope(parent, { node, table: flags })),
      isSubcommand: (word, next) => isHelpWord(word) || isSubcommand(program, { node, table }, word, next),
      passthrough,
      helpFlag: helpFlagOf(node),
    });
  let scan = scanWith(table, effectivePassthrough(node.definition));

  // A subcommand that is plainly named runs without the default one being loaded.
  const isPlainlyNamed = scan.subcommandIndex !== undefined && scan.errors.length === 0;
  if (node.definition.defaultCommand !== undefined && !isPlainlyNamed && !isHelpCommand) {
    const { routeArguments } = await import("./default_command.ts");
    const route = await routeArguments(program, node, offered, scanWith);

    if (route.kind === "default") {
      const line = await readForNode(host, program, args, route.child, parents);
      return { ...line, defaultOf: [node, ...line.defaultOf ?? []] };
    }
    scan = route.scan;
  }

  const { subcommandIndex } = scan;
  if (subcommandIndex !== undefined && isHelpWord(args[subcommandIndex])) {
    return await readForNode(host, program, args.with(subcommandIndex, undefined), node, parents, {
      isHelpCommand: true,
    });
  }
  if (subcommandIndex !== undefined) {
    const name = findChildName(node, args[subcommandIndex]!)!;
    const child = await loadChild(program, node, name);
    // A tool has no parent: it takes none of the program's options, so it has no use for their flags either.
    const childParents = child.parent ? [...parents, { node, table, end: subcommandIndex }] : [];

    return await readForNode(host, program, args.with(subcommandIndex, undefined), child, childParents, {
      isHelpCommand,
    });
  }

  assertValidFields(declarationsOf(node), true, helpFlagOf(node));
  const builtins = await readBuiltins(host, offered, scan, ownArguments({ args, scan }), node.builtins);
  const warnings = uninheritedFlagWarnings(program, parents, node, scan);
  const line = { node, table, args, scan, parents, warnings, offeredBuiltins: offered, builtins: builtins.values };

  return { ...line, isHelpCommand, error: firstError(program, line, [...scan.errors, ...builtins.errors]) };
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
