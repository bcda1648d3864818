// make and just take `NAME=value` and several commands on one line. Those who are used to that get told what to write.
import { phrase } from "../../core/wording/phrase.ts";
import { displayFlag, hasFlag, kebabCase } from "../../options/names.ts";
import { isSwitch, takesValue } from "../../options/types/mod.ts";
import { type CommandNode, findChildName, visibleOptions } from "../tree.ts";

const ASSIGNMENT = /^([\w-]+)=/;

/** The flag to use, if a word assigns to an option by its name or by its own variable. */
export function hintForAssignment(node: CommandNode, word: string): string | undefined {
  const name = ASSIGNMENT.exec(word)?.[1];
  if (name === undefined) return undefined;

  const options = visibleOptions(node).filter((field) => takesValue(field.spec) && hasFlag(field));
  const option = options.find((field) => kebabCase(field.name) === kebabCase(name) || field.spec.env === name);
  if (!option) return undefined;

  const flag = displayFlag(option);
  return isSwitch(option.spec) ? phrase("assignSwitchHint", { name, flag }) : phrase("assignValueHint", { name, flag });
}

/** Says that commands run one at a time, if a word names a sibling of the command. */
export function hintForSecondCommand({ parent }: CommandNode, word: string): string | undefined {
  if (!parent || findChildName(parent, word) === undefined) return undefined;

  return phrase("secondCommandHint", { name: word });
}
