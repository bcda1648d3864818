import { DefinitionError } from "../core/errors.ts";
import { declareChoices } from "./choices.ts";
import { transformRule, validatorRule } from "./rules.ts";
import type { BooleanSettings, ChoiceSource } from "./settings.ts";
import type { Field, Option, OptionFactories, OptionType, Rule, Schema, Spec, Validator } from "./spec.ts";
import { DECLARABLE_TYPES, hasChoices } from "./types/mod.ts";

/** Options by name, or the result of `questions()`. */
export type Options = Readonly<Record<string, { readonly spec: Spec }>> | { readonly fields: readonly Field[] };

/** The values that a set of options resolves to. */
export type Values<O> = O extends { readonly fields: readonly Field[]; readonly types?: { answers: infer A } }
  ? { [K in keyof A]: A[K] }
  : { -readonly [K in keyof O]: O[K] extends { readonly types?: { readonly value: infer V } } ? V : never };

/** The settings that take either `true` or a message. */
type MessageSettings = Pick<BooleanSettings, "required" | "mustBeYes">;

/** Splits a `required` or `mustBeYes` that is text into `true` and a message, so that a spec's are always booleans. */
export function splitOwnMessages(settings: MessageSettings | undefined): Partial<Spec> {
  const split: Record<string, unknown> = { ...settings };

  if (typeof split.required === "string") {
    split.requiredMessage = split.required || undefined;
    split.required = true;
  }
  if (typeof split.mustBeYes === "string") {
    split.mustBeYesMessage = split.mustBeYes || undefined;
    split.mustBeYes = true;
  }

  return split;
}

/** Wraps a spec as an option, which can be given further rules. */
export function optionFromSpec(spec: Spec): Option<never, never> {
  const addRule = (rule: Rule) => optionFromSpec({ ...spec, rules: [...spec.rules, rule] });

  return Object.freeze({
    spec: Object.freeze(spec),
    validate: (validator: Validator<never> | Schema<unknown>) => addRule(validatorRule(validator)),
    transform: (change: (value: never) => unknown) => addRule(transformRule(change)),
  });
}

function createOption(type: OptionType, settings: Partial<Spec>): Option<never, never> {
  // Lists are copied, so that changing one later does not change the option.
  const entries = Object.entries(settings).map(([key, value]) => [key, Array.isArray(value) ? [...value] : value]);

  return optionFromSpec({ ...Object.fromEntries(entries), type, rules: [] });
}

/** Makes the function `option.TYPE`. A type with choices takes them as its first argument. */
function createFactory(type: OptionType): (...args: never[]) => Option<never, never> {
  if (!hasChoices({ type })) return (settings?: MessageSettings) => createOption(type, splitOwnMessages(settings));

  return (choices: ChoiceSource, settings?: MessageSettings) =>
    createOption(type, { ...splitOwnMessages(settings), choices: declareChoices(choices) });
}

function createFactories(): OptionFactories {
  const factories = Object.fromEntries(DECLARABLE_TYPES.map((type) => [type, createFactory(type)]));

  // The table of types is checked against `OptionFactories`, so every factory is there.
  return Object.freeze(factories) as unknown as OptionFactories;
}

/**
 * Declares a value once, for its flag, variable, config key, prompt, type, help and completion.
 *
 * @example
 * ```ts
 * import { option, parse } from "@toolbelt/belt";
 *
 * const port = option.integer({ short: "p", default: 8080, min: 1024 });
 * console.log(parse({ port }, ["-p", "3000"]).port); // 3000
 * ```
 */
export const option: OptionFactories = createFactories();

/** The options of a command or wizard as a list, in the order of their declaration. */
export function toFields(options: Options = {}): readonly Field[] {
  if (Array.isArray(options.fields)) return options.fields;

  return Object.entries(options).map(([name, value]) => {
    if (!value?.spec) throw new DefinitionError(`"${name}" is not an option: make it with option.text() or the like`);
    return { name, spec: value.spec };
  });
}
