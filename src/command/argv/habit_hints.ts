// make and just take `NAME=value` and several commands on one line, and other programs an optional value after a space.
// Those who are used to that get told what to write.
import { shellQuote } from "../../core/shell_quote.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { pickableTokens, toItems } from "../../options/choices.ts";
import { displayFlag, hasFlag, kebabCase } from "../../options/names.ts";
import type { Field } from "../../options/spec.ts";
import { isSwitch, takesValue } from "../../options/types/mod.ts";
import { type CommandNode, findChildName, visibleOptions } from "../tree.ts";
import { hasImplicitValue, hasOptionalWord } from "./flag_form.ts";
import type { FlagTable } from "./flag_table.ts";
import type { Arguments } from "./scanner.ts";
import { readCluster } from "./short_flags.ts";
import { splitFlag } from "./tokens.ts";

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

/** The flag to use, if a word is one of an option's fixed choices. */
export function hintForChoice(node: CommandNode, word: string): string | undefined {
  const offersWord = ({ spec }: Field) =>
    Array.isArray(spec.choices) && pickableTokens(toItems(spec.choices)).includes(word);
  const option = visibleOptions(node).find((field) => hasFlag(field) && offersWord(field));

  return option && phrase("choiceHint", { flag: displayFlag(option), value: shellQuote(word) });
}

/** Says that commands run one at a time, if a word names a sibling of the command. */
export function hintForSecondCommand({ parent }: CommandNode, word: string): string | undefined {
  if (!parent || findChildName(parent, word) === undefined) return undefined;

  return phrase("secondCommandHint", { name: word });
}

/** The flag that an argument ends with, as it is written, if it has no value and takes one only after `=`. */
function findBareFlag(table: FlagTable, arg: string): string | undefined {
  if (table.isPlainWord(arg) || arg.includes("=")) return undefined;

  const needsEquals = ({ spec }: Field) => hasImplicitValue(spec) && !hasOptionalWord(spec);
  const match = table.findToken(splitFlag(arg));
  if (match) return !match.negated && needsEquals(match.field) ? arg : undefined;

  const cluster = readCluster(table, arg);
  if (cluster.kind === "unknown" || cluster.attached !== undefined) return undefined;

  return needsEquals(cluster.last.field) ? `-${cluster.last.letter}` : undefined;
}

/** Says to write `--color=never`, if a word that is left over was written as in `--color never`. */
export function hintForSpacedValue(table: FlagTable, args: Arguments, word: string): string | undefined {
  const previous = args[args.lastIndexOf(word) - 1];
  const flag = previous && findBareFlag(table, previous);

  return flag ? phrase("implicitValueHint", { flag }) : undefined;
}
