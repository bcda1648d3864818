// The "Next time" line: the arguments that give a run's values again, with no questions.
import { shellLine } from "../../core/shell_quote.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { displayFlag, envVariableName, hasFlag, longFlag } from "../../options/names.ts";
import { splitList } from "../../options/parse/list.ts";
import type { Field } from "../../options/spec.ts";
import { hasChoices, isSwitch } from "../../options/types/mod.ts";
import { getRedactor } from "../../output/redaction.ts";
import type { ResolvedField, ResolvedValues } from "../../resolve/history.ts";
import { needsRepeating } from "../../resolve/sources/mod.ts";
import { withoutSecrets } from "../../wizard/saved/secrets.ts";
import type { FinishedRun, Target } from "../builtins/builtin_flag.ts";
import { allBuiltins, builtinValue, offeredBuiltins } from "../builtins/mod.ts";
import { type CommandNode, commandWords, envPrefix, findChildName } from "../tree.ts";
import { hasImplicitValue, isVariadic } from "./flag_form.ts";
import { FlagTable } from "./flag_table.ts";
import { countClaimed, effectivePassthrough } from "./passthrough.ts";

/** The answers to the questions of called commands, as far as a command line can give them. */
export interface CalledAnswers {
  readonly variables: ReadonlyMap<string, string>;
  /** The options that were left empty, or that no variable can give without changing another, such as `name of build`. */
  readonly askedAgain: readonly string[];
  readonly omitsSecrets: boolean;
}

const NO_CALLED_ANSWERS: CalledAnswers = {
  variables: new Map(),
  askedAgain: [],
  omitsSecrets: false,
};

/** A value as texts, one for each use of its flag. */
function valueTexts({ field, accepted }: ResolvedField): string[] {
  const { separator } = field.spec;
  const texts = [accepted.input].flat().map(String);
  if (!separator) return texts;

  // An item that holds the separator stays whole only inside a JSON list.
  const wouldSplit = texts.some((text) => splitList(text, separator)[0] !== text);
  return wouldSplit ? [JSON.stringify(texts)] : texts;
}

/** A value as the text of a variable. */
export function variableText({ accepted: { input } }: ResolvedField): string {
  return Array.isArray(input) ? JSON.stringify(input.map(String)) : String(input);
}

function optionWords(entry: ResolvedField, table: FlagTable): string[] {
  const { field, accepted } = entry;
  const flag = displayFlag(field);
  const negation = `no-${longFlag(field)}`;
  const canNegate = table.find(negation)?.field.name === field.name;

  if (isSwitch(field.spec)) {
    if (Number(accepted.input) > 1) return [`${flag}=${accepted.input}`];
    if (accepted.input) return [flag];

    return [canNegate ? `--${negation}` : `${flag}=false`];
  }

  const texts = valueTexts(entry);
  if (texts.length === 0 && canNegate) return [`--${negation}`];

  // Empty text picks none of the choices, whereas in a list it would be an item.
  if (texts.length === 0 && hasChoices(field.spec)) return [`${flag}=`];

  // After a space, an implicit flag would leave its value and a variadic one might take more.
  const needsEquals = hasImplicitValue(field.spec) || isVariadic(field.spec);
  return texts.flatMap((text) => needsEquals || text.startsWith("-") ? [`${flag}=${text}`] : [flag, text]);
}

/** The built-in flags to repeat, switches first. An own option with the same flag may have written one already. */
function builtinWords(node: CommandNode, run: FinishedRun, written: readonly string[]): string[] {
  const switches: string[] = [];
  const flagsWithValues: string[] = [];

  for (const field of allBuiltins(node.builtins)) {
    const flag = displayFlag(field);
    if (!field.flag.isRepeated(run) || written.includes(flag)) continue;

    if (isSwitch(field.spec)) switches.push(flag);
    else flagsWithValues.push(flag, String(builtinValue(run.builtins, field.name)));
  }

  return [...switches, ...flagsWithValues];
}

/** Whether positionals would be read as a flag or a subcommand, unless they follow `--`. */
function needsEndOfFlags(node: CommandNode, positionals: readonly string[]): boolean {
  const looksLikeFlag = positionals.some((word) => word.startsWith("-"));

  return looksLikeFlag || findChildName(node, positionals[0]) !== undefined;
}

/**
 * The values that can be given by position. One cannot if an earlier positional is left out, or if it must follow `--`
 * and would be passed through from there.
 */
function listPlaceable(node: CommandNode, table: FlagTable, shown: readonly ResolvedField[]): ResolvedField[] {
  const findEntry = ({ name }: Field) => shown.find(({ field }) => field.name === name);
  const open = table.positionals.filter((field) => !hasFlag(field) || !findEntry(field));
  const claimed = countClaimed(effectivePassthrough(node.definition), open, 0);

  const placeable: ResolvedField[] = [];
  for (const entry of open.map(findEntry)) {
    if (!entry) break;

    const words = [...placeable, entry].flatMap(valueTexts);
    if (words.length > claimed && needsEndOfFlags(node, words)) break;

    placeable.push(entry);
  }

  return placeable;
}

function arrange(node: CommandNode, positionals: string[], flags: string[], rest: readonly string[]): string[] {
  if (needsEndOfFlags(node, positionals)) return [...flags, "--", ...positionals, ...rest];

  if (rest.length === 0) return [...positionals, ...flags];
  return [...positionals, ...flags, "--", ...rest];
}

/** The command line, quoted for a shell. `rest` is what the run passed through. */
export function formatRepeatLine(
  target: Target,
  { history }: ResolvedValues,
  rest: readonly string[] = [],
  called: CalledAnswers = NO_CALLED_ANSWERS,
): string {
  const { host, program, node, builtins } = target;
  const redactor = getRedactor(host);

  const chosen = history.filter(needsRepeating);
  const given = chosen.filter(({ accepted }) => accepted.input !== undefined);
  const shown = withoutSecrets(given, redactor);
  const empty = chosen.filter(({ accepted }) => accepted.input === undefined);
  const hasEmptyAnswer = empty.some(({ field: { spec } }) => spec.ask ?? spec.askOnce);

  const table = new FlagTable([...node.fields, ...offeredBuiltins(node)]);
  const placeable = listPlaceable(node, table, shown);
  const positionals = placeable.flatMap(valueTexts);
  const flags = shown.filter(({ field }) => hasFlag(field)).flatMap((entry) => optionWords(entry, table));
  flags.push(...builtinWords(node, { builtins, hasEmptyAnswer }, flags));

  const variables = new Map(called.variables);
  const askedAgain = [...called.askedAgain];
  for (const entry of shown) {
    if (hasFlag(entry.field) || placeable.includes(entry)) continue;

    const name = envVariableName(entry.field, envPrefix(program, node));
    if (name) variables.set(name, variableText(entry));
    else askedAgain.push(entry.field.name);
  }

  // Masked before quoting, which could cut a secret into pieces.
  const words = arrange(node, positionals, flags, rest).map(redactor.mask);
  const assignments = [...variables].map(([name, text]) => `${name}=${shellLine([redactor.mask(text)])}`);
  const line = [...assignments, shellLine([...commandWords(program, node), ...words])].join(" ");

  const notes: string[] = [];
  if (called.omitsSecrets || shown.length < given.length) notes.push(phrase("secretsLeftOut"));
  if (askedAgain.length > 0) notes.push(phrase("leftOut", { names: askedAgain.join(", ") }));

  return notes.length > 0 ? `${line}  # ${notes.join("; ")}` : line;
}
