import { DefinitionError } from "../core/errors.ts";
import { didYouMean } from "../core/suggest.ts";
import { messageOf } from "../platform/error_text.ts";
import { readDate } from "./scalars.ts";
import { type Field, isPlural, longFlag, type OptionType, type Spec, takesValue } from "./spec.ts";
import { allSettings, hasSetting, OPTION_TYPES } from "./types/mod.ts";
import { isInternalKey, type Setting } from "./types/setting_groups.ts";

function isKnownKey(type: OptionType, key: string): boolean {
  // The whole table is searched only for a key that is out of place, which keeps start-up quick.
  return hasSetting(type, key as Setting) || isInternalKey(key) || allSettings().includes(key as Setting);
}

/** `deno run` checks no types, so what the compiler would refuse must not pass in silence. */
function* untypedMistakes(spec: Spec): Generator<string> {
  for (const key in spec) {
    if (spec[key as Setting] === undefined || isKnownKey(spec.type, key)) continue;
    const isMethod = key === "validate" || key === "transform";
    const guess = isMethod ? `Call .${key}(...) on the option.` : didYouMean(key, allSettings()) ?? "";
    yield `has no setting "${key}". ${guess}`.trim();
  }
  if (Array.isArray((spec.choices as { choices?: unknown } | undefined)?.choices)) {
    yield `takes its choices first, as in option.${spec.type}(["a", "b"], { ... })`;
  }
}

export interface Mistake {
  readonly field: Field;
  readonly message: string;
}

function faultOf(attempt: () => unknown): string | undefined {
  try {
    attempt();
  } catch (error) {
    return messageOf(error);
  }
}

function namedWidgets(type: OptionType): string[] {
  return Object.keys(OPTION_TYPES[type].widgets).filter((name) => name !== "default");
}

function* ownMistakes({ name, spec }: Field): Generator<string> {
  const { widget, min, max, short, type, pattern } = spec;
  yield* untypedMistakes(spec);
  if (name === "__proto__" || name === "") yield "cannot have that name";
  if (short !== undefined && !/^[^\s=-]$/u.test(short)) {
    yield `has the short flag "${short}", which must be one character`;
  }
  if (typeof spec.long === "string" && !/^[^\s=-][^\s=]*$/.test(spec.long)) {
    yield `has the long flag "${spec.long}", which must be a word with no dashes in front`;
  }
  if (spec.long === false && !short && !spec.positional) yield "has neither a long flag nor a short one";
  if (typeof widget === "string" && !namedWidgets(type).includes(widget)) {
    yield `is of type ${type}, which has no "${widget}" widget`;
  }
  if (widget === "slider" && (min === undefined || max === undefined)) yield "is a slider, so it needs min and max";
  if (min !== undefined && max !== undefined && min > max) yield "has a min above its max";
  const badPattern = faultOf(() => typeof pattern === "string" && new RegExp(pattern));
  if (badPattern) yield `has a pattern that cannot be read: ${badPattern}`;
  const badLimit = type === "date" && faultOf(() => [min, max].map((limit) => limit === undefined || readDate(limit)));
  if (badLimit) yield `has a limit that cannot be read: ${badLimit}`;
  if (spec.step !== undefined && !(spec.step > 0)) yield "needs a step above 0";
}

/** What an author got wrong in one option, whatever the others are. */
export function mistakesInOption(field: Field): string[] {
  return [...ownMistakes(field)];
}

/** What an author got wrong in a set of options. `flags` also checks that no two share a flag or a position. */
export function* mistakesIn(fields: readonly Field[], flags: boolean): Generator<Mistake> {
  const names = new Set(fields.map(({ name }) => name));
  const owners = new Map<string, string>();
  let variadic: string | undefined;
  for (const field of fields) {
    const { name, spec } = field;
    const messages = mistakesInOption(field);
    const long = longFlag(field);
    const claims = flags && takesValue(spec)
      ? [long && `the flag --${long}`, spec.short && `the flag -${spec.short}`]
      : [];
    for (const claim of [`the name "${name}"`, ...claims]) {
      if (claim && owners.has(claim)) {
        const owner = owners.get(claim) === name ? "another" : `"${owners.get(claim)}"`;
        messages.push(`shares ${claim} with ${owner}`);
      }
      if (claim) owners.set(claim, name);
    }
    if (flags && long === "help" && takesValue(spec)) messages.push("cannot take the flag --help");
    if (flags && spec.positional && variadic) {
      messages.push(`is positional, but "${variadic}" before it takes all the arguments`);
    }
    if (spec.positional && isPlural(spec)) variadic = name;
    const targets = [...Object.values(spec.routes ?? {}), spec.next].filter((to) => to !== "$end" && to !== "$back");
    for (const other of [...spec.conflicts ?? [], ...spec.needs ?? [], ...targets]) {
      if (typeof other !== "string" || names.has(other)) continue;
      messages.push(`names "${other}", which is not an option. ${didYouMean(other, names) ?? ""}`.trim());
    }
    for (const message of messages) yield { field, message: `option "${name}" ${message}` };
  }
}

export function checkFields(fields: readonly Field[], flags = false): void {
  for (const { message } of mistakesIn(fields, flags)) throw new DefinitionError(`The ${message}`);
}
