import { DefinitionError, messageOf } from "./errors.ts";
import { readDate } from "./scalars.ts";
import { type Field, isPlural, longFlag, type OptionType, type Spec, takesValue } from "./spec.ts";
import { didYouMean } from "./suggest.ts";

const WIDGET_TYPES: Readonly<Record<string, readonly OptionType[]>> = {
  search: ["select", "multiselect", "path"],
  toggle: ["boolean"],
  slider: ["integer", "number"],
  key: ["select"],
  editor: ["text", "multiline"],
};

// The last two are set by the grimoire reader.
// deno-fmt-ignore
const SETTINGS: Readonly<Record<keyof Spec | "fill" | "keepsTilde", 0>> = {
  description: 0, message: 0, hint: 0, required: 0, default: 0, ask: 0, initial: 0, when: 0, short: 0, long: 0, env: 0,
  positional: 0, inherit: 0, hidden: 0, deprecated: 0, conflicts: 0, needs: 0, group: 0, page: 0, focus: 0, remember: 0,
  timeout: 0, display: 0, placeholder: 0, marker: 0, min: 0, max: 0, pattern: 0, suggest: 0, widget: 0, mask: 0, step: 0,
  yes: 0, no: 0, instant: 0, mustBeYes: 0, pageSize: 0, loop: 0, filter: 0, lookup: 0, onToggle: 0, separator: 0,
  mustExist: 0, only: 0, root: 0, glob: 0, format: 0, level: 0, type: 0, rules: 0, choices: 0, routes: 0, next: 0,
  otherwise: 0, onEnter: 0, onLeave: 0, run: 0, partOf: 0, pure: 0, inDryRun: 0, fill: 0, keepsTilde: 0,
};

/** `deno run` checks no types, so what the compiler would refuse must not pass in silence. */
function* untypedMistakes(spec: Spec): Generator<string> {
  for (const key in spec) {
    if (key in SETTINGS) continue;
    const isMethod = key === "validate" || key === "transform";
    const guess = isMethod ? `Call .${key}(...) on the option.` : didYouMean(key, Object.keys(SETTINGS)) ?? "";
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
  if (typeof widget === "string" && !WIDGET_TYPES[widget]?.includes(type)) {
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

/** What an author got wrong in a set of options. `flags` also checks that no two share a flag or a position. */
export function* mistakesIn(fields: readonly Field[], flags: boolean): Generator<Mistake> {
  const names = new Set(fields.map(({ name }) => name));
  const owners = new Map<string, string>();
  let variadic: string | undefined;
  for (const field of fields) {
    const { name, spec } = field;
    const messages = [...ownMistakes(field)];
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
