// Decides between a command's `defaultCommand` and the command itself, or another subcommand that the arguments name.
import type { BuiltinField } from "../builtins/builtin_flag.ts";
import { type CommandNode, findChildName, loadDefaultChild, type Program } from "../tree.ts";
import { FlagTable } from "./flag_table.ts";
import { offeredBuiltins } from "../builtins/mod.ts";
import { effectivePassthrough, type Passthrough } from "./passthrough.ts";
import type { Scan } from "./scanner.ts";

/** Either the default subcommand gets the arguments, or this scan of them holds for its parent. */
type Route = { readonly kind: "default"; readonly child: CommandNode } | { readonly kind: "scan"; readonly scan: Scan };

/** The default subcommand, its own default, and so on. */
async function loadDefaults(program: Program, node: CommandNode): Promise<CommandNode[]> {
  const child = await loadDefaultChild(program, node);

  return child ? [child, ...await loadDefaults(program, child)] : [];
}

/** Whether a flag such as `--help` was given, which is about the command that the arguments name. */
function asksForInformation(scan: Scan, offered: readonly BuiltinField[]): boolean {
  return offered.some((field) => field.flag.effects.replaceRun && scan.given.has(field));
}

/** A word that the default command has no use for is more likely a misspelt name of another. */
function hasMisspeltCommand({ extra: [word] }: Scan, table: FlagTable, defaults: readonly CommandNode[]): boolean {
  if (word === undefined || table.positionals.length > 0) return false;

  return defaults.every((node) => findChildName(node, word) === undefined);
}

/** Scans with the flags of the default command too, so that the value in `--mode build` is not taken for a command. */
export async function routeArguments(
  program: Program,
  node: CommandNode,
  offered: readonly BuiltinField[],
  scanWith: (table: FlagTable, passthrough: Passthrough) => Scan,
): Promise<Route> {
  const defaults = await loadDefaults(program, node);
  const last = defaults.at(-1)!;

  const parentFlags = node.fields.filter(({ spec }) => !spec.positional);
  const table = new FlagTable([...last.fields, ...parentFlags, ...offered, ...offeredBuiltins(last)]);
  const scan = scanWith(table, effectivePassthrough(last.definition));

  const namesSubcommand = scan.subcommandIndex !== undefined;
  if (namesSubcommand || asksForInformation(scan, offered)) return { kind: "scan", scan };
  if (hasMisspeltCommand(scan, table, defaults)) return { kind: "scan", scan };

  return { kind: "default", child: defaults[0] };
}
