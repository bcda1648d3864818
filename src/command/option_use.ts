// What is known of how a command uses its options, so that those it does not need run nothing.
import type { Field, OptionType, Spec } from "../options/spec.ts";
import { isPlural, isSecret } from "../options/types/mod.ts";
import type { ValueSource } from "../resolve/sources/mod.ts";
import type { CommandDefinition } from "./command.ts";

/** What it takes to resolve an option. */
export interface ResolveCost {
  /** Its default or its choices come from a command or a file. */
  readonly fetches: boolean;
  /** The options that its settings read or require. */
  readonly dependencies: readonly string[];
}

/** What a command does with its options. It is known for the commands of a data file, and never for a handler. */
export interface OptionUse {
  /** Whether the steps are told the option's value, so that obeying it is their job. */
  passesOn(name: string): boolean;
  /** The options that the command does not need, and whose values would take a command or a file to work out. */
  idleOptions(): ReadonlySet<string>;
  /** By the option's name. */
  readonly costs?: ReadonlyMap<string, ResolveCost>;
  /** Whether the command, or one that it calls, is skipped while it is up to date. */
  maySkipWork?(): boolean;
}

/** The settings of an option that may be a function of the answers. */
export const COMPUTED_SETTINGS = ["when", "message", "hint", "default", "initial", "choices", "otherwise"] as const;

const OPTION_USE = Symbol.for("@toolbelt/option-use/1");

type AnalysedDefinition = CommandDefinition & { readonly [OPTION_USE]?: OptionUse };

export function attachOptionUse(definition: CommandDefinition, use: OptionUse): AnalysedDefinition {
  return { ...definition, [OPTION_USE]: use };
}

export function getOptionUse(definition: AnalysedDefinition): OptionUse | undefined {
  return definition[OPTION_USE];
}

/** The cost of a field as a run has it. One that is idle, or a dry run's stand-in, has nothing left to fetch. */
export function findCost(definition: CommandDefinition, { name, spec }: Field): ResolveCost {
  const cost = getOptionUse(definition)?.costs?.get(spec.partOf?.[0] ?? name);
  const isComputed = COMPUTED_SETTINGS.some((key) => typeof spec[key] === "function");
  // The cost of a set of follow-ups does not tell of each one.
  const mayFetch = Boolean(cost?.fetches || spec.inDryRun);

  return { fetches: isComputed && mayFetch, dependencies: cost?.dependencies ?? [] };
}

/** The type that takes whatever an option could be given, and keeps a secret masked. */
function uncheckedType(spec: Spec): OptionType {
  if (isPlural(spec)) return "list";

  return isSecret(spec) ? "secret" : "text";
}

/** The option with nothing left that asks or runs. A given value is still validated, as far as that runs nothing. */
function disarm(spec: Spec, isGiven: boolean): Spec {
  const canValidate = isGiven && typeof spec.choices !== "function";
  if (canValidate) return { ...spec, default: undefined, when: undefined, required: false, ask: false, hidden: true };

  const { long, short, env, conflicts, implies, deprecated, isLinted } = spec;
  const kept = { long, short, env, conflicts, implies, deprecated, isLinted };
  return { ...kept, type: uncheckedType(spec), rules: [], hidden: true };
}

/** A command's fields, of which those that it does not need neither ask nor run anything. */
export function disarmIdleFields(
  definition: CommandDefinition,
  fields: readonly Field[],
  sources: readonly ValueSource[],
): readonly Field[] {
  const idle = getOptionUse(definition)?.idleOptions();
  if (!idle?.size) return fields;

  return fields.map((field) => {
    if (!idle.has(field.name)) return field;

    const isGiven = sources.some((source) => source(field));
    return { ...field, spec: disarm(field.spec, isGiven) };
  });
}
