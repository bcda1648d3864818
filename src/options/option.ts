import { DefinitionError } from "../core/errors.ts";
import { type Schema, transformRule, type Validator, validatorRule } from "./rules.ts";
import type * as S from "./settings.ts";
import { type Field, type OptionType, type Rule, type Spec, withOwnMessages } from "./spec.ts";

/** An immutable declaration of one value. `Value` is what the handler gets, `Input` what a person gives. */
export interface Option<Value = unknown, Input = Exclude<Value, undefined>> {
  /** The settings, as data. */
  readonly spec: Spec;
  /** Carries the types; it does not exist at run time. */
  readonly types?: { readonly value: Value; readonly input: Input };
  /** Adds a Standard Schema, whose output becomes the value. */
  validate<Output>(schema: Schema<Output>): Option<Output | Extract<Value, undefined>, Input>;
  /** Adds a check. Checks and transforms run in the order they are added. */
  validate(validator: Validator<Exclude<Value, undefined>>): Option<Value, Input>;
  /** Changes the value. What it throws is shown as a validation error. */
  transform<Output>(
    change: (value: Exclude<Value, undefined>) => Output,
  ): Option<Awaited<Output> | Extract<Value, undefined>, Input>;
}

/** Options by name, or the result of `questions()`. */
export type Options = Readonly<Record<string, { readonly spec: Spec }>> | { readonly fields: readonly Field[] };

/** The values that a set of options resolves to. */
export type Values<O> = O extends { readonly fields: readonly Field[]; readonly types?: { answers: infer A } }
  ? { [K in keyof A]: A[K] }
  : { -readonly [K in keyof O]: O[K] extends { readonly types?: { readonly value: infer V } } ? V : never };

/** Settings under which an option always has a value. */
export type Certain<T> =
  & { readonly when?: undefined }
  & ({ readonly required: true | string; readonly conflicts?: undefined } | { readonly default: S.Dynamic<T> });

/** Makes options of one type. */
export interface Factory<T, Settings> {
  /** Required, or with a default. */
  (settings: Settings & Certain<T>): Option<T, T>;
  /** Possibly without a value. */
  (settings?: Settings): Option<T | undefined, T>;
}

/** The values that choices stand for. */
export type ChoiceValue<C> = C extends (...args: never) => infer Result ? ChoiceValue<Awaited<Result>>
  : C extends readonly (infer Item)[]
    ? [Item] extends [never] ? string : Item extends S.Separator ? never : Item extends { value: infer V } ? V : Item
  : `${Extract<keyof C, string | number>}`;

/** The type of {@linkcode option}. */
export interface OptionFactories {
  /** One line of text. */
  readonly text: Factory<string, S.TextSettings>;
  /** Text that is never shown or saved. */
  readonly secret: Factory<string, S.SecretSettings>;
  /** Several lines of text. */
  readonly multiline: Factory<string, S.TextSettings>;
  /** A whole number. */
  readonly integer: Factory<number, S.NumberSettings>;
  /** Any finite number. */
  readonly number: Factory<number, S.NumberSettings>;
  /** A file or folder. */
  readonly path: Factory<string, S.PathSettings>;
  /** A calendar day, as `YYYY-MM-DD`. */
  readonly date: Factory<string, S.DateSettings>;
  /** Any number of texts. */
  readonly list: Factory<string[], S.ListSettings>;
  /** Yes or no; false when not given. */
  boolean(settings?: S.BooleanSettings & { readonly when?: undefined }): Option<boolean, boolean>;
  /** Yes or no, unless skipped. */
  boolean(settings: S.BooleanSettings): Option<boolean | undefined, boolean>;
  /** One of the choices. */
  select<const C extends S.Dynamic<S.Choices>>(
    choices: C,
    settings: NoInfer<S.SelectSettings<ChoiceValue<C>> & Certain<ChoiceValue<C>>>,
  ): Option<ChoiceValue<C>, ChoiceValue<C>>;
  /** One of the choices, or none. */
  select<const C extends S.Dynamic<S.Choices>>(
    choices: C,
    settings?: NoInfer<S.SelectSettings<ChoiceValue<C>>>,
  ): Option<ChoiceValue<C> | undefined, ChoiceValue<C>>;
  /** Several of the choices. */
  multiselect<const C extends S.Dynamic<S.Choices>>(
    choices: C,
    settings: NoInfer<S.MultiselectSettings<ChoiceValue<C>> & Certain<readonly ChoiceValue<C>[]>>,
  ): Option<ChoiceValue<C>[], ChoiceValue<C>[]>;
  /** Several of the choices, or no value. */
  multiselect<const C extends S.Dynamic<S.Choices>>(
    choices: C,
    settings?: NoInfer<S.MultiselectSettings<ChoiceValue<C>>>,
  ): Option<ChoiceValue<C>[] | undefined, ChoiceValue<C>[]>;
  /** Text shown between questions. */
  note(settings: S.NoteSettings): Option<undefined, never>;
  /** Waits for a key when a person is there. */
  pause(settings?: S.NoteSettings): Option<undefined, never>;
}

export function fromSpec(spec: Spec): Option<never, never> {
  const adding = (rule: Rule) => fromSpec({ ...spec, rules: [...spec.rules, rule] });
  return Object.freeze({
    spec: Object.freeze(spec),
    validate: (check: Validator<never> | Schema<unknown>) => adding(validatorRule(check)),
    transform: (change: (value: never) => unknown) => adding(transformRule(change)),
  });
}

/** Lists are copied, so that changing one later does not change the option. */
function copied(spec: Spec): Spec {
  return Object.fromEntries(
    Object.entries(spec).map(([key, value]) => [key, Array.isArray(value) ? [...value] : value]),
  ) as Spec;
}

function factory(type: OptionType): (settings?: object) => Option<never, never> {
  return (settings) => fromSpec(copied({ ...withOwnMessages(settings), type, rules: [] }));
}

function choiceFactory(type: OptionType): (choices: S.Dynamic<S.Choices>, settings?: object) => Option<never, never> {
  return (choices, settings) => fromSpec(copied({ ...withOwnMessages(settings), choices, type, rules: [] }));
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
export const option: OptionFactories = Object.freeze({
  text: factory("text"),
  secret: factory("secret"),
  multiline: factory("multiline"),
  integer: factory("integer"),
  number: factory("number"),
  path: factory("path"),
  date: factory("date"),
  list: factory("list"),
  boolean: factory("boolean"),
  select: choiceFactory("select"),
  multiselect: choiceFactory("multiselect"),
  note: factory("note"),
  pause: factory("pause"),
});

export function fieldsOf(options: Options = {}): readonly Field[] {
  if (Array.isArray(options.fields)) return options.fields;
  return Object.entries(options).map(([name, value]) => {
    if (!value?.spec) throw new DefinitionError(`"${name}" is not an option: make it with option.text() or the like`);
    return { name, spec: value.spec };
  });
}
