import type * as S from "./settings.ts";

/** The kinds of value. `note`, `pause` and `step` take part in a wizard but have no flag. */
export type OptionType =
  | "text"
  | "secret"
  | "integer"
  | "number"
  | "boolean"
  | "select"
  | "multiselect"
  | "list"
  | "path"
  | "date"
  | "multiline"
  | "note"
  | "pause"
  | "step";

/** What a validator can know beside the value. */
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

/** What a link of the `.validate` and `.transform` chain makes of a value. */
export type RuleResult = { readonly value: unknown; readonly warning?: string } | { readonly error: string };

/** What is known of a rule without running it. */
export interface RuleTraits {
  /** It also judges a question that is left empty, for which other rules do not run. */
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

/** A link of the `.validate` and `.transform` chain. */
export type Rule = ((value: unknown, context: CheckContext) => S.Awaitable<RuleResult>) & {
  readonly traits?: RuleTraits;
};

/** What a hook may return: go to a question (a name, `"$back"` or `"$end"`), refuse the answer, or nothing. */
export type HookResult<Target extends string = string> = void | { readonly goto: Target } | {
  readonly refuse: string;
};

/** The settings whose type differs between option types. */
export type Varying = "default" | "initial" | "display" | "min" | "max" | "widget";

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
  /** Without a value, ask; with nobody to ask, fail. */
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
  readonly widget?: "search" | "toggle" | "slider" | "key" | "editor" | S.CustomWidget;
  /** What a select or multiselect offers. */
  readonly choices?: S.Dynamic<S.Choices>;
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

/** Splits a `required` or `mustBeYes` that is text into `true` and a message, so that a spec's are always booleans. */
export function withOwnMessages(settings: Pick<S.BooleanSettings, "required" | "mustBeYes"> = {}): Partial<Spec> {
  const { required, mustBeYes } = settings ?? {};

  return {
    ...settings as Partial<Spec>,
    ...typeof required === "string" && { required: true, requiredMessage: required || undefined },
    ...typeof mustBeYes === "string" && { mustBeYes: true, mustBeYesMessage: mustBeYes || undefined },
  };
}

/** Whether a flag, variable or file can give this option a value. */
export function takesValue({ type }: Spec): boolean {
  return type !== "note" && type !== "pause" && type !== "step";
}

export function isPlural({ type }: Spec): boolean {
  return type === "list" || type === "multiselect";
}

/** Whether `--yes` can answer it. A toggle is a setting, and not something to agree to. */
export function isConfirmation({ type, widget }: Spec): boolean {
  return type === "boolean" && widget !== "toggle";
}

/** Whether the widget starts on the default and submits it, where a line of text would submit nothing. */
export function startsOnDefault({ type, widget }: Spec): boolean {
  return ["select", "multiselect", "boolean", "date"].includes(type) || widget === "slider" || widget === "editor";
}

/** `dryRun` and `dry_run` both become `dry-run`. */
export function kebab(name: string): string {
  if (!/[^a-z\d-]/.test(name)) return name;
  return name.replace(/([a-z\d])([A-Z])/g, "$1-$2").replace(/([A-Z])([A-Z][a-z])/g, "$1-$2")
    .replace(/[\s_.=]+/g, "-").toLowerCase();
}

export function longFlag({ name, spec }: Field): string | undefined {
  return spec.long === false ? undefined : spec.long ?? kebab(name);
}

/** Only a positional can do without one. */
export function hasFlag({ spec }: Field): boolean {
  return spec.long !== false || spec.short !== undefined;
}

/** The flag as a person types it, or `<name>` for a positional that has none. */
export function flagOf(field: Field): string {
  if (!hasFlag(field)) return `<${kebab(field.name)}>`;
  const long = longFlag(field);
  return long === undefined ? `-${field.spec.short}` : `--${long}`;
}

export function constantCase(name: string): string {
  return kebab(name).toUpperCase().replace(/[^A-Z\d]/g, "_").replace(/^(?=\d)/, "_");
}

export function variableOf({ name, spec }: Field, prefix: string | undefined): string | undefined {
  if (spec.env !== undefined) return spec.env || undefined;
  return prefix && takesValue(spec) ? constantCase(`${prefix}-${name}`) : undefined;
}

/** The question of an option that has no `message`. */
export function defaultMessage({ name, spec }: Field): string {
  const words = kebab(name).replaceAll("-", " ");
  return spec.description ?? words.charAt(0).toUpperCase() + words.slice(1);
}

export function resolveDynamic<T>(setting: S.Dynamic<T>, answers: S.Answers): S.Awaitable<T> {
  return typeof setting === "function" ? (setting as (answers: S.Answers) => S.Awaitable<T>)(answers) : setting;
}
