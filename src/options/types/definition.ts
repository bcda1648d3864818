import type { Item } from "../choices.ts";
import type { Setting } from "../setting_groups.ts";
import type { CheckContext, Spec } from "../spec.ts";
import type { Accepted } from "../verdict.ts";

/** What the `widget` setting can name. `default` stands for the widget that a type has unless it names another. */
export type WidgetName = Extract<Spec["widget"], string> | "default";

/** The prompts that a type can have by default. Every prompter can ask with each of them. */
export type DefaultWidget =
  | "text"
  | "secret"
  | "multiline"
  | "list"
  | "number"
  | "confirm"
  | "select"
  | "multiselect"
  | "path"
  | "date"
  | "pause";

/** What a value is, or each item of a plural one. `none` is for a type that no flag, variable or file can give. */
export type ValueKind = "text" | "path" | "number" | "boolean" | "date" | "duration" | "map" | "choice" | "none";

/** How a type understands `min` and `max`. */
export interface LimitsDefinition {
  /** What is counted. Without a unit, the limits are on the value itself. */
  readonly unit: "character" | "item" | undefined;
  /** Reads a limit as a file or flag spells it. Throws `InvalidValue`. */
  parse(text: string): number | string;
}

/** How the plain prompter, which only prints and reads lines, words a question. */
export interface PlainWording {
  /** How to answer, shown in round brackets after the question. */
  instructions(spec: Spec): string | undefined;
  /** What Enter alone stands for, shown in square brackets. Without this, it is the value's text or label. */
  formatDefault?(value: unknown, spec: Spec): string;
}

/** What reading a value may need beside the option's settings. */
export interface ReadContext extends Pick<CheckContext, "home" | "pathKind"> {
  /** The choices, for a type that has them. */
  readonly items: readonly Item[];
}

/** Everything that differs between option types. Code outside this folder reads these traits, not a type's name. */
export interface TypeDefinition<Value = unknown> {
  /** A few words for the list of questions in `belt ask --help`. */
  readonly summary: string;

  /** The settings that apply whatever the widget. */
  readonly settings: readonly Setting[];
  /** The type's widgets, each with the settings that only it reads. */
  readonly widgets: { readonly default: readonly Setting[] } & { readonly [Name in WidgetName]?: readonly Setting[] };
  /** The prompt that `default` stands for in `widgets`. */
  readonly defaultWidget: DefaultWidget;
  readonly plain: PlainWording;

  readonly valueKind: ValueKind;
  /** The flag may be repeated, and `read` gets all that was given. */
  readonly isPlural: boolean;
  /** The value is never shown or saved. */
  readonly isSecret: boolean;
  /** No value that `read` returns can hold a character that a shell would act on. */
  readonly isShellSafe: boolean;
  /** The value of an option that is neither given nor required, and has no default. */
  readonly absentValue: Value | undefined;
  /** Undefined for a type that has no `min` and `max`. */
  readonly limits: LimitsDefinition | undefined;

  /** The flag stands alone, as in `--force`, and does not take the next argument. */
  readonly isSwitch: boolean;
  /** For a switch that counts: its raw value once the flag is given again. Without this, the last use wins. */
  countUse?(earlier: unknown): unknown;
  /** The word after the flag in help. Undefined takes the last word of the option's name. */
  valueName(spec: Spec): string | undefined;
  /** What Tab offers as a value: file names, `true` and `false`, or the option's own `choices` and `suggest`. */
  readonly completion: "files" | "booleans" | "declared";

  /** For a type whose value is not what a user types: that spelling. Whatever is no such value comes back as it is. */
  spell?(value: unknown): unknown;

  /**
   * Turns what a flag, variable, file or prompt gave into a value within the option's limits. It must also accept
   * the `input` that it returns, which is what gets saved. Throws `InvalidValue`.
   */
  read(raw: unknown, spec: Spec, context: ReadContext): Accepted & { readonly value: Value };
}
