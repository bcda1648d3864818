// `help COMMAND`. The word is no command of the tree: it is left out, and the rest of the line names whose help to show.
import { toFields } from "../../options/option.ts";
import type { BuiltinField } from "../builtins/builtin_flag.ts";
import { helpFlag } from "../builtins/help.ts";
import type { CommandDefinition } from "../command.ts";
import { type CommandNode, findChildName } from "../tree.ts";
import { passesUndeclared } from "./passthrough.ts";

export const HELP_COMMAND = "help";

/** Whether a plain word could be a value, for a command or for its default subcommand. */
function mayTakeAnyWord({ options, passthrough, commands = {}, defaultCommand }: CommandDefinition): boolean {
  if (passesUndeclared(passthrough) || toFields(options).some(({ spec }) => spec.positional)) return true;
  if (defaultCommand === undefined) return false;

  // Nothing is known of one that loads on demand, or that is named by an alias.
  const entry = commands[defaultCommand];
  if (!entry || !("definition" in entry)) return true;

  return mayTakeAnyWord(entry.definition);
}

/** Whether `help` after this command asks for help. It does only where the word could mean nothing else. */
export function offersHelpCommand(node: CommandNode, offered: readonly BuiltinField[]): boolean {
  const isRootOrGroup = node.path.length === 0 || node.definition.commands !== undefined;
  if (!isRootOrGroup || mayTakeAnyWord(node.definition)) return false;

  const hasHelpFlag = offered.some(({ flag }) => flag === helpFlag);
  return hasHelpFlag && findChildName(node, HELP_COMMAND) === undefined;
}
