// The table of option types. The library, toolbelt files, help, completion, the prompters and `belt ask` go by it.
import type { Setting } from "../setting_groups.ts";
import type { Option, OptionFactories, OptionType, Spec } from "../spec.ts";
import { booleanType } from "./boolean.ts";
import { multiselectType } from "./choices/multiselect.ts";
import { selectType } from "./choices/select.ts";
import { countType } from "./count.ts";
import { dateType } from "./date.ts";
import type { TypeDefinition, WidgetName } from "./definition.ts";
import { durationType } from "./duration.ts";
import { integerType } from "./integer.ts";
import { listType } from "./list.ts";
import { mapType } from "./map.ts";
import { multilineType } from "./multiline.ts";
import { numberType } from "./number.ts";
import { pathType } from "./path.ts";
import { secretType } from "./secret.ts";
import { textType } from "./text.ts";
import { noteType } from "./valueless/note.ts";
import { pauseType } from "./valueless/pause.ts";
import { stepType } from "./valueless/step.ts";

/**
 * To add one: write its file in this folder, add its line here, and give `OptionFactories` in ../spec.ts its
 * signature, since JSR wants public types written out. The line and the signature compile only together.
 */
const TABLE = {
  text: textType,
  secret: secretType,
  integer: integerType,
  number: numberType,
  boolean: booleanType,
  select: selectType,
  multiselect: multiselectType,
  list: listType,
  path: pathType,
  date: dateType,
  multiline: multilineType,
  count: countType,
  duration: durationType,
  map: mapType,
  note: noteType,
  pause: pauseType,
  step: stepType,
} satisfies { readonly [Type in OptionType]: TypeDefinition<PromisedValue<Type>> };

/** The value that `option.TYPE()` promises to a handler, which the type's `read` must return. */
type PromisedValue<Type> = Type extends Exclude<keyof OptionFactories, "note" | "pause">
  ? FactoryValue<OptionFactories[Type]>
  : unknown;
type FactoryValue<Signature> = Signature extends () => Option<infer Value, infer _Input> ? Exclude<Value, undefined>
  : unknown;

type Entry = typeof TABLE[OptionType];
type WidgetSettings<Widgets> = Widgets extends Readonly<Record<string, readonly (infer Name)[]>> ? Name : never;
type UnlistedSetting = Exclude<Setting, Entry["settings"][number] | WidgetSettings<Entry["widgets"]>>;

/** A new setting of `Spec` does not compile here until some type or widget lists it. */
export const OPTION_TYPES: Readonly<Record<OptionType, TypeDefinition> & Record<UnlistedSetting, never>> = TABLE;

export const OPTION_TYPE_NAMES = Object.keys(TABLE) as readonly OptionType[];

/** The types that an author can name, in `option.TYPE()` or in a file. A `step` is made by `questions()` alone. */
export const DECLARABLE_TYPES = OPTION_TYPE_NAMES.filter((type) => type !== "step");

/** A spec, or anything else that names a type. */
type Typed = Pick<Spec, "type">;

/** The table's entry for an option's type. */
export function typeDefinition({ type }: Typed): TypeDefinition {
  return OPTION_TYPES[type];
}

/** Whether a flag, variable or file can give this option a value. */
export function takesValue({ type }: Typed): boolean {
  return OPTION_TYPES[type].valueKind !== "none";
}

/** Whether the option collects several values. */
export function isPlural({ type }: Typed & Partial<Spec>): boolean {
  return OPTION_TYPES[type].isPlural;
}

export function isSecret({ type }: Typed): boolean {
  return OPTION_TYPES[type].isSecret;
}

/** Whether the flag stands alone, as in `--force`. */
export function isSwitch({ type }: Typed): boolean {
  return OPTION_TYPES[type].isSwitch;
}

/** Whether the flag's uses are counted, as in `-vvv`. */
export function isCounted({ type }: Typed): boolean {
  return OPTION_TYPES[type].countUse !== undefined;
}

/** Whether the value is texts by key. */
export function isMap({ type }: Typed): boolean {
  return OPTION_TYPES[type].valueKind === "map";
}

/** A value from code, such as a default, as a user would give it. */
export function spellValue({ type }: Typed, value: unknown): unknown {
  const { spell } = OPTION_TYPES[type];

  return spell ? spell(value) : value;
}

/** Whether the value is picked from `choices`. */
export function hasChoices({ type }: Typed): boolean {
  return OPTION_TYPES[type].valueKind === "choice";
}

/** Whether `--yes` can answer it. A toggle is a setting, and not something to agree to. */
export function isConfirmation({ type, widget }: Spec): boolean {
  return OPTION_TYPES[type].defaultWidget === "confirm" && widget !== "toggle";
}

/** Whether the widget starts on the default and submits it, where a line of text would submit nothing. */
export function startsOnDefault({ type, widget }: Spec): boolean {
  if (widget === "slider" || widget === "editor") return true;

  return ["select", "multiselect", "confirm", "date"].includes(OPTION_TYPES[type].defaultWidget);
}

/** Whether a type reads a setting, with one of its widgets at least. */
export function hasSetting(type: OptionType, setting: Setting): boolean {
  return OPTION_TYPES[type].settings.includes(setting) || widgetsReading(type, setting).length > 0;
}

/** The widgets of a type that have a setting as one of their own. */
export function widgetsReading(type: OptionType, setting: Setting): WidgetName[] {
  const { widgets } = OPTION_TYPES[type];
  const names = Object.keys(widgets) as WidgetName[];

  return names.filter((name) => widgets[name]!.includes(setting));
}

/** What the `widget` setting of a type may be. */
export function namedWidgets(type: OptionType): string[] {
  return Object.keys(OPTION_TYPES[type].widgets).filter((name) => name !== "default");
}

/** Every setting that some type has. */
export function allSettings(): Setting[] {
  const lists = OPTION_TYPE_NAMES.flatMap((type) => {
    const { settings, widgets } = OPTION_TYPES[type];
    return [settings, ...Object.values(widgets)];
  });

  return [...new Set(lists.flat())];
}
