import { type Field, isPlural, type Spec } from "../options/spec.ts";
import type { ValueSource } from "../resolve/plan.ts";
import type { CommandDefinition } from "./command.ts";

/** What a command does with its options. It is known for the commands of a data file, and never for a handler. */
export interface OptionUse {
  /** Whether the steps are told the option's value, so that obeying it is their job. */
  passesOn(name: string): boolean;
  /** The options that the command does not need, and whose values would take a command or a file to work out. */
  idleOptions(): ReadonlySet<string>;
}

const OPTION_USE = Symbol.for("@toolbelt/option-use/1");

type AnalysedDefinition = CommandDefinition & { readonly [OPTION_USE]?: OptionUse };

export function withOptionUse(definition: CommandDefinition, use: OptionUse): AnalysedDefinition {
  return { ...definition, [OPTION_USE]: use };
}

export function optionUseOf(definition: AnalysedDefinition): OptionUse | undefined {
  return definition[OPTION_USE];
}

/** The option with nothing left that asks or runs. A given value is still checked, as far as that runs nothing. */
function idleSpec(spec: Spec, isGiven: boolean): Spec {
  const idle = { ...spec, default: undefined, when: undefined, required: false, ask: false, hidden: true };
  if (isGiven && typeof spec.choices !== "function") return idle;

  const { long, short, env, conflicts, deprecated, isLinted } = spec;
  const singleType = spec.type === "secret" ? "secret" : "text";

  return {
    type: isPlural(spec) ? "list" : singleType,
    rules: [],
    hidden: true,
    long,
    short,
    env,
    conflicts,
    deprecated,
    isLinted,
  };
}

/** A command's fields, of which those that it does not need run nothing. */
export function withIdleFields(
  definition: CommandDefinition,
  fields: readonly Field[],
  sources: readonly ValueSource[],
): readonly Field[] {
  const idle = optionUseOf(definition)?.idleOptions();
  if (!idle?.size) return fields;

  return fields.map((field) => {
    if (!idle.has(field.name)) return field;

    const isGiven = sources.some((source) => source(field));
    return { ...field, spec: idleSpec(field.spec, isGiven) };
  });
}
