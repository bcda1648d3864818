// Which settings apply to which type and widget. Toolbelt files, the library and `belt ask` all go by this table.
import type { OptionType, Spec } from "../spec.ts";

/** What a spec holds for the engine's own use. An author never writes these. */
// deno-fmt-ignore
const INTERNAL_KEYS = [
  "type", "requiredMessage", "mustBeYesMessage", "partOf", "pure", "inDryRun", "isLinted",
  // These two are set by the grimoire reader.
  "fill", "keepsTilde",
] as const;

export type Setting = Exclude<keyof Spec, typeof INTERNAL_KEYS[number]>;

/** `default` is the widget that a type has unless it names another. */
export type WidgetName = Extract<Spec["widget"], string> | "default";

export interface TypeEntry {
  /** The settings that apply whatever the widget. */
  readonly settings: readonly Setting[];
  /** The type's widgets, each with the settings that only it reads. */
  readonly widgets: { readonly default: readonly Setting[] } & { readonly [Name in WidgetName]?: readonly Setting[] };
}

const FLOW = ["when", "otherwise", "next", "onEnter", "inherit"] as const;
const RESULT = ["routes", "onLeave"] as const;
const SHOWN = [...FLOW, "message", "hint", "group", "ask"] as const;
// deno-fmt-ignore
const VALUE = [
  ...SHOWN, ...RESULT, "description", "required", "default", "initial", "short", "long", "env", "positional", "hidden",
  "deprecated", "conflicts", "needs", "page", "focus", "timeout", "widget", "rules",
] as const;
/** A secret is never shown or saved. */
const PUBLIC_VALUE = [...VALUE, "display", "remember"] as const;
const LIMITS = ["min", "max", "pattern"] as const;

const INPUT_LINE = ["placeholder", "marker"] as const;
const ROWS = ["pageSize", "loop"] as const;
const SEARCH = [...INPUT_LINE, ...ROWS, "filter"] as const;

const NUMBER = {
  settings: [...PUBLIC_VALUE, ...LIMITS, "step"],
  widgets: { default: INPUT_LINE, slider: [] },
} as const;

const TABLE = {
  text: {
    settings: [...PUBLIC_VALUE, ...LIMITS],
    widgets: { default: [...INPUT_LINE, "suggest"], editor: [] },
  },
  secret: {
    settings: [...VALUE, ...LIMITS],
    widgets: { default: [...INPUT_LINE, "mask"] },
  },
  multiline: {
    settings: [...PUBLIC_VALUE, ...LIMITS],
    widgets: { default: INPUT_LINE, editor: [] },
  },
  integer: NUMBER,
  number: NUMBER,
  boolean: {
    settings: [...PUBLIC_VALUE, "pattern", "mustBeYes", "yes", "no", "instant"],
    widgets: { default: [], toggle: [] },
  },
  select: {
    settings: [...PUBLIC_VALUE, "choices", "lookup"],
    widgets: { default: ROWS, key: ROWS, search: SEARCH },
  },
  multiselect: {
    settings: [...PUBLIC_VALUE, "choices", "lookup", "min", "max", "separator", "onToggle"],
    widgets: { default: ROWS, search: SEARCH },
  },
  list: {
    settings: [...PUBLIC_VALUE, ...LIMITS, "separator"],
    widgets: { default: INPUT_LINE },
  },
  path: {
    settings: [...PUBLIC_VALUE, ...LIMITS, "mustExist", "only"],
    widgets: { default: INPUT_LINE, search: [...INPUT_LINE, ...ROWS, "root", "glob"] },
  },
  date: {
    settings: [...PUBLIC_VALUE, ...LIMITS, "format"],
    widgets: { default: [] },
  },
  note: {
    settings: [...SHOWN, "description", "level"],
    widgets: { default: [] },
  },
  pause: {
    settings: [...SHOWN, "timeout", "widget"],
    widgets: { default: [] },
  },
  step: {
    settings: [...FLOW, ...RESULT, "run"],
    widgets: { default: [] },
  },
} as const satisfies Record<OptionType, TypeEntry>;

type Entry = typeof TABLE[OptionType];
type WidgetSettings<Widgets> = Widgets extends Readonly<Record<string, readonly (infer Name)[]>> ? Name : never;
type Unlisted = Exclude<Setting, Entry["settings"][number] | WidgetSettings<Entry["widgets"]>>;

/** A new setting of `Spec` does not compile here until some type or widget lists it. */
export const OPTION_TYPES: Readonly<Record<OptionType, TypeEntry> & Record<Unlisted, never>> = TABLE;

export function isInternal(key: string): boolean {
  return (INTERNAL_KEYS as readonly string[]).includes(key);
}

/** Whether a type reads a setting, with one of its widgets at least. */
export function typeHas(type: OptionType, setting: Setting): boolean {
  return OPTION_TYPES[type].settings.includes(setting) || widgetsWith(type, setting).length > 0;
}

/** The widgets of a type that read a setting of their own. */
export function widgetsWith(type: OptionType, setting: Setting): WidgetName[] {
  const { widgets } = OPTION_TYPES[type];
  const names = Object.keys(widgets) as WidgetName[];

  return names.filter((name) => widgets[name]!.includes(setting));
}

/** Every setting that some type has. */
export function allSettings(): Setting[] {
  const lists = Object.values<TypeEntry>(OPTION_TYPES).flatMap(({ settings, widgets }) => [
    settings,
    ...Object.values(widgets),
  ]);

  return [...new Set(lists.flat())];
}
