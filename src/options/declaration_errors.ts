// Finds the mistakes that stop a declaration from loading. Those that only waste a setting are for lint/ to find.
import { DefinitionError } from "../core/errors.ts";
import { didYouMean } from "../core/suggest.ts";
import { messageOf } from "../platform/error_text.ts";
import { longFlags } from "./names.ts";
import { readDate } from "./parse/date.ts";
import { parseDuration } from "./parse/duration.ts";
import { isInternalKey, type Setting } from "./setting_groups.ts";
import type { Field, OptionType, Spec } from "./spec.ts";
import { allSettings, hasSetting, isPlural, namedWidgets, takesValue, typeDefinition } from "./types/mod.ts";

export interface DeclarationError {
  readonly field: Field;
  /** A sentence that starts with `option "NAME"`. */
  readonly message: string;
}

const SHORT_FLAG = /^[^\s=-]$/u;
const LONG_FLAG = /^[^\s=-][^\s=]*$/;

/** Throws the first error that `findDeclarationErrors` finds. */
export function assertValidFields(fields: readonly Field[], checkFlags = false, helpFlag?: string | false): void {
  const [first] = findDeclarationErrors(fields, checkFlags, helpFlag);
  if (first) throw new DefinitionError(`The ${first.message}`);
}

/** What an author got wrong in a set of options. `checkFlags` is for options that are read from a command line. */
export function* findDeclarationErrors(
  fields: readonly Field[],
  checkFlags: boolean,
  helpFlag: string | false = "--help",
): Generator<DeclarationError> {
  const names = new Set(fields.map(({ name }) => name));
  const claimedBy = new Map<string, string>();
  let variadicName: string | undefined;

  for (const field of fields) {
    const { name, spec } = field;
    const hasFlags = checkFlags && takesValue(spec);

    const reasons = findOptionErrors(field);
    reasons.push(...claimNames(field, hasFlags, claimedBy));
    const takesHelpFlag = longFlags(field).some((long) => `--${long}` === helpFlag);
    if (hasFlags && takesHelpFlag) reasons.push(`cannot take the flag ${helpFlag}`);
    if (checkFlags && spec.positional && variadicName) {
      reasons.push(`is positional, but "${variadicName}" before it takes all the arguments`);
    }
    reasons.push(...findUnknownReferences(spec, names));

    if (spec.positional && isPlural(spec)) variadicName = name;
    for (const reason of reasons) yield { field, message: `option "${name}" ${reason}` };
  }
}

/** What an author got wrong in one option, whatever the others are. Each text continues a sentence about the option. */
export function findOptionErrors(field: Field): string[] {
  const { spec } = field;

  return [
    ...findTypeErrors(spec),
    ...findNameErrors(field),
    ...findAliasErrors(spec),
    ...findWidgetErrors(spec),
    ...findLimitErrors(spec),
  ];
}

/** `deno run` checks no types, so what the compiler would refuse must not pass in silence. */
function findTypeErrors(spec: Spec): string[] {
  const reasons: string[] = [];

  for (const key in spec) {
    if (spec[key as Setting] === undefined || isKnownKey(spec.type, key)) continue;

    const isMethod = key === "validate" || key === "transform";
    const advice = isMethod ? `Call .${key}(...) on the option.` : didYouMean(key, allSettings());
    reasons.push(appendAdvice(`has no setting "${key}".`, advice));
  }

  // In `option.select({ choices: [...] })`, the settings stand where the choices belong.
  const firstArgument = spec.choices as { choices?: unknown } | undefined;
  if (Array.isArray(firstArgument?.choices)) {
    reasons.push(`takes its choices first, as in option.${spec.type}(["a", "b"], { ... })`);
  }

  return reasons;
}

function isKnownKey(type: OptionType, key: string): boolean {
  if (hasSetting(type, key as Setting) || isInternalKey(key)) return true;

  // The whole table is searched only for a key that is out of place, which keeps start-up quick.
  return allSettings().includes(key as Setting);
}

function findNameErrors({ name, spec: { short, long, positional, env } }: Field): string[] {
  const reasons: string[] = [];

  if (name === "__proto__" || name === "") reasons.push("cannot have that name");
  if (short !== undefined && !SHORT_FLAG.test(short)) {
    reasons.push(`has the short flag "${short}", which must be one character`);
  }
  if (typeof long === "string" && !LONG_FLAG.test(long)) {
    reasons.push(`has the long flag "${long}", which must be a word with no dashes in front`);
  }

  const canBeGiven = long !== false || short || positional || env;
  if (!canBeGiven) reasons.push("has neither a long flag nor a short one, and names no variable in env");

  return reasons;
}

function findAliasErrors({ aliases = [] }: Spec): string[] {
  if (!Array.isArray(aliases)) return ['takes its aliases as a list, as in aliases: ["colour"]'];

  return aliases
    .filter((alias) => !LONG_FLAG.test(alias))
    .map((alias) => `has the alias "${alias}", which must be a word with no dashes in front`);
}

function findWidgetErrors({ type, widget, min, max }: Spec): string[] {
  const reasons: string[] = [];

  if (typeof widget === "string" && !namedWidgets(type).includes(widget)) {
    reasons.push(`is of type ${type}, which has no "${widget}" widget`);
  }
  if (widget === "slider" && (min === undefined || max === undefined)) {
    reasons.push("is a slider, so it needs min and max");
  }

  return reasons;
}

function findLimitErrors(spec: Spec): string[] {
  const { min, max, pattern, step } = spec;
  const reasons: string[] = [];
  const { valueKind } = typeDefinition(spec);

  // Durations are compared by their length, which their text does not sort by.
  const toSize = valueKind === "duration" ? parseDuration : (limit: number | string) => limit;
  const unreadable = catchMessage(() => {
    const [lowest, highest] = [min, max].map((limit) => limit === undefined ? NaN : toSize(limit));
    if (lowest > highest) reasons.push("has a min above its max");
  });
  if (unreadable) reasons.push(`has a limit that cannot be read: ${unreadable}`);

  if (typeof pattern === "string") {
    const error = catchMessage(() => new RegExp(pattern));
    if (error) reasons.push(`has a pattern that cannot be read: ${error}`);
  }

  if (valueKind === "date") {
    const limits = [min, max].filter((limit) => limit !== undefined);
    const error = catchMessage(() => limits.map((limit) => readDate(limit)));
    if (error) reasons.push(`has a limit that cannot be read: ${error}`);
  }

  // Written this way round, the test refuses NaN too.
  if (step !== undefined && !(step > 0)) reasons.push("needs a step above 0");

  return reasons;
}

/** Records an option's name and flags in `claimedBy`, and reports those that an earlier option has claimed. */
function claimNames(field: Field, hasFlags: boolean, claimedBy: Map<string, string>): string[] {
  const { name, spec } = field;

  const claims = [`the name "${name}"`];
  if (hasFlags) claims.push(...new Set(longFlags(field).map((long) => `the flag --${long}`)));
  if (hasFlags && spec.short) claims.push(`the flag -${spec.short}`);

  const reasons: string[] = [];
  for (const claim of claims) {
    const owner = claimedBy.get(claim);
    if (owner === name) reasons.push(`shares ${claim} with another`);
    else if (owner !== undefined) reasons.push(`shares ${claim} with "${owner}"`);

    claimedBy.set(claim, name);
  }

  return reasons;
}

/** Reports the names in `conflicts`, `needs`, `implies`, `routes` and `next` that belong to no option. */
function findUnknownReferences(spec: Spec, names: ReadonlySet<string>): string[] {
  const { conflicts, needs, implies, routes, next } = spec;
  const jumps = [...Object.values(routes ?? {}), next].filter((target) => target !== "$end" && target !== "$back");

  const reasons: string[] = [];
  for (const reference of [...conflicts ?? [], ...needs ?? [], ...Object.keys(implies ?? {}), ...jumps]) {
    if (typeof reference !== "string" || names.has(reference)) continue;

    reasons.push(appendAdvice(`names "${reference}", which is not an option.`, didYouMean(reference, names)));
  }

  return reasons;
}

function appendAdvice(sentence: string, advice: string | undefined): string {
  return advice ? `${sentence} ${advice}` : sentence;
}

/** The message of what a function throws, if it throws. */
function catchMessage(attempt: () => unknown): string | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
