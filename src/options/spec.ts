// The types of a declaration: what `option.TYPE()` takes and returns, and the spec that the engine reads from it.
import type {
  Certain,
  Checked,
  GivenSettings,
  IfExplicit,
  OptionValue,
  TypedQuery,
  UnlessSkipped,
} from "./inference.ts";
import type * as S from "./settings.ts";

/** The kinds of value. `note`, `pause` and `step` take part in a wizard but have no flag. */
export type OptionType = keyof OptionFactories | "step";

/** The second argument of a validator. */
export interface CheckContext {
  /** The earlier answers. */
  readonly answers: S.Answers;
  /** Today as `YYYY-MM-DD`, in local time. */
  today(): string;
  /** What is at a path. `unknown` where that may not be read, and under `parse`. */
  pathKind(path: string): "file" | "folder" | "missing" | "unknown";
  /** The home folder, for `~`. */
  home(): string | undefined;
}

/** The result of one validator or transform. */
export type RuleResult = { readonly value: unknown; readonly warning?: string } | { readonly error: string };

/** What is known of a rule without running it. */
export interface RuleTraits {
  /** It also validates a question that is left empty, for which other rules do not run. */
  readonly judgesEmpty?: boolean;
  /** Later rules and the handler may get another value than the one given. */
  readonly changesValue?: boolean;
  /** The only values that pass. */
  readonly allowed?: readonly unknown[];
  /** Its limits on a number. */
  readonly range?: { readonly min?: number; readonly max?: number };
  /** Its limits on a text's length. */
  readonly length?: { readonly min?: number; readonly max?: number };
}

/** One validator or transform of an option. */
export type Rule = ((value: unknown, context: CheckContext) => S.Awaitable<RuleResult>) & {
  readonly traits?: RuleTraits;
};

/** A string or an error rejects the value. A warning needs a second Enter. `undefined` accepts it. */
export type ValidatorResult = string | Error | { readonly warning: string } | undefined | void;

/** @deprecated Use {@link ValidatorResult}. */
export type Objection = ValidatorResult;

/** Validates a value. If it throws, the value is rejected with that message. */
export type Validator<T> = (value: T, context: CheckContext) => S.Awaitable<ValidatorResult>;

/** The part of a Standard Schema (zod, valibot, arktype) that tells its output type. */
export interface Schema<Output> {
  /** The standard's entry point. */
  readonly "~standard": { readonly version: 1; readonly types?: { readonly output: Output } | undefined };
}

/** What a hook may return: go to a question (a name, `"$back"` or `"$end"`), refuse the answer, or nothing. */
export type HookResult<Target extends string = string> = void | { readonly goto: Target } | {
  readonly refuse: string;
};

/** What `onBack` may return: a reason to stay, or nothing. */
export type BackResult = void | { readonly refuse: string };

/** The settings whose type differs between option types. */
export type Varying = "default" | "initial" | "implicit" | "display" | "min" | "max" | "widget";

/** Everything known about an option, whatever its type. A prompter or widget reads its settings here. */
export interface Spec
  extends
    S.Settings<unknown>,
    Omit<S.TextSettings, Varying>,
    Omit<S.SecretSettings, Varying>,
    Omit<S.NumberSettings, Varying>,
    Omit<S.BooleanSettings, Varying>,
    Omit<S.MultiselectSettings<unknown>, Varying>,
    Omit<S.ListSettings, Varying>,
    Omit<S.PathSettings, Varying>,
    Omit<S.DateSettings, Varying>,
    S.NoteSettings {
  /** The kind of value. */
  readonly type: OptionType;
  /** The validators and transforms, in order. */
  readonly rules: readonly Rule[];
  /** Without a value, ask; in a non-interactive run, fail. */
  readonly required?: boolean;
  /** The text that was given as `required`. */
  readonly requiredMessage?: string;
  /** Refuse false. */
  readonly mustBeYes?: boolean;
  /** The text that was given as `mustBeYes`. */
  readonly mustBeYesMessage?: string;
  /** The lower limit of the value, its length or its count. */
  readonly min?: number | string;
  /** The upper limit of the value, its length or its count. */
  readonly max?: number | string;
  /** Another look for the type. */
  readonly widget?: "search" | "toggle" | "slider" | "key" | "editor" | "browse" | S.CustomWidget;
  /** What a select or multiselect offers. Choices that stream are always behind a function. */
  readonly choices?: Exclude<S.ChoiceSource, AsyncIterable<unknown>>;
  /** Where to go after each answer. */
  readonly routes?: Readonly<Record<string, string | undefined>>;
  /** Where to go when no route applies. */
  readonly next?: string | ((value: unknown, answers: S.Answers) => S.Awaitable<string | undefined>);
  /** The value when `when` skips the question. */
  readonly otherwise?: S.Dynamic<unknown>;
  /** Runs before the question. */
  readonly onEnter?: (answers: S.Answers) => S.Awaitable<HookResult>;
  /** Runs on a valid answer. */
  readonly onLeave?: (value: unknown, answers: S.Answers) => S.Awaitable<HookResult>;
  /** Runs before the user goes back from it or past it. */
  readonly onBack?: (answers: S.Answers) => S.Awaitable<BackResult>;
  /** The code of a `step`. */
  readonly run?: (answers: S.Answers) => unknown;
  /** For a follow-up answer, its path in the result. */
  readonly partOf?: readonly string[];
  /** The step only computes, so it runs in a dry run too and is not shown. */
  readonly pure?: boolean;
  /** What stands in for it under `--dry-run`, where its default or choices would execute something. */
  readonly inDryRun?: (isGiven: boolean) => Spec;
  /** Whoever made it has warned of any setting that cannot take effect, as a toolbelt file does with the line. */
  readonly isLinted?: boolean;
}

/** An option with its name. */
export interface Field {
  /** The key in the values. */
  readonly name: string;
  /** The option's settings. */
  readonly spec: Spec;
}

/** An immutable declaration of one value. `Value` is what the handler gets, `Input` what the user gives. */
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

/** Makes options of one type. `Input` is how code may write a value, where `T` is not the only way. */
export interface Factory<T, Settings, Input = T> {
  /** Possibly without a value, unless it is required or has a default. */
  <Given extends GivenSettings<Settings> = []>(
    ...args: Checked<Given, [settings?: Settings]>
  ): Option<OptionValue<Given[0], T, Input>, Input>;
}

/** Makes options of a type that has a value even when none is given. */
export interface SwitchFactory<T, Settings> {
  /** With a value, unless `when` skips it. */
  <Given extends GivenSettings<Settings> = []>(
    ...args: Checked<Given, [settings?: Settings]>
  ): Option<UnlessSkipped<Given[0], T>, T>;
}

/** The values that choices stand for. */
export type ChoiceValue<C> = C extends (...args: never) => infer Result ? ChoiceValue<Awaited<Result>>
  : C extends readonly (infer Entry)[] | AsyncIterable<infer Entry> ? [Entry] extends [never] ? string
    : Entry extends S.Separator ? never
    : Entry extends { value: infer V } ? V
    : Entry extends readonly [string, infer V] ? V
    : Entry
  : `${Extract<keyof C, string | number>}`;

/** The type of {@linkcode option}. Its keys are the names of the option types. */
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
  /** Texts by key: `-e A=1 -e B=2`. */
  readonly map: Factory<Record<string, string>, S.MapSettings>;
  /** A length of time such as `1m30s`, as milliseconds. */
  readonly duration: Factory<number, S.DurationSettings, S.Duration>;
  /** How often the flag is given: `-vvv` is 3, and none is 0. */
  readonly count: SwitchFactory<number, S.CountSettings>;
  /** Yes or no; false when not given. */
  readonly boolean: SwitchFactory<boolean, S.BooleanSettings>;
  /** One of the choices. Possibly no value, unless it is required or has a default. */
  select<const C extends S.ChoiceSource, const Given extends GivenSettings<S.SelectSettings<ChoiceValue<C>>>>(
    choices: C,
    ...args: Checked<Given, [settings?: S.SelectSettings<NoInfer<ChoiceValue<C>>>]>
  ): Option<OptionValue<Given[0], ChoiceValue<C> | TypedQuery<Given[0]>>, ChoiceValue<C> | TypedQuery<Given[0]>>;
  /** With the type of the choices written out: required, or with a default. */
  select<const C extends S.ChoiceSource = never>(
    ...args: IfExplicit<
      C,
      [choices: NoInfer<C>, settings: NoInfer<S.SelectSettings<ChoiceValue<C>> & Certain<ChoiceValue<C>>>]
    >
  ): Option<ChoiceValue<C>, ChoiceValue<C>>;
  /** With the type of the choices written out: possibly without a value. */
  select<const C extends S.ChoiceSource = never>(
    ...args: IfExplicit<C, [choices: NoInfer<C>, settings?: NoInfer<S.SelectSettings<ChoiceValue<C>>>]>
  ): Option<ChoiceValue<C> | undefined, ChoiceValue<C>>;
  /** Several of the choices. Possibly no value, unless it is required or has a default. */
  multiselect<
    const C extends S.ChoiceSource,
    const Given extends GivenSettings<S.MultiselectSettings<ChoiceValue<C>>>,
  >(
    choices: C,
    ...args: Checked<Given, [settings?: S.MultiselectSettings<NoInfer<ChoiceValue<C>>>]>
  ): Option<
    OptionValue<Given[0], (ChoiceValue<C> | TypedQuery<Given[0]>)[], readonly ChoiceValue<C>[]>,
    (ChoiceValue<C> | TypedQuery<Given[0]>)[]
  >;
  /** With the type of the choices written out: required, or with a default. */
  multiselect<const C extends S.ChoiceSource = never>(
    ...args: IfExplicit<
      C,
      [
        choices: NoInfer<C>,
        settings: NoInfer<S.MultiselectSettings<ChoiceValue<C>> & Certain<readonly ChoiceValue<C>[]>>,
      ]
    >
  ): Option<ChoiceValue<C>[], ChoiceValue<C>[]>;
  /** With the type of the choices written out: possibly without a value. */
  multiselect<const C extends S.ChoiceSource = never>(
    ...args: IfExplicit<C, [choices: NoInfer<C>, settings?: NoInfer<S.MultiselectSettings<ChoiceValue<C>>>]>
  ): Option<ChoiceValue<C>[] | undefined, ChoiceValue<C>[]>;
  /** Text shown between questions. */
  note(settings: S.NoteSettings): Option<undefined, never>;
  /** Waits for a key. A non-interactive run skips it. */
  pause(settings?: S.NoteSettings): Option<undefined, never>;
}
