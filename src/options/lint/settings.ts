// Finds settings that do nothing for an option's type or widget, or beside its other settings.
import { isInternalKey, type Setting } from "../setting_groups.ts";
import type { Field, Spec } from "../spec.ts";
import type { WidgetName } from "../types/definition.ts";
import { hasSetting, isSwitch, OPTION_TYPE_NAMES, typeDefinition, widgetsReading } from "../types/mod.ts";
import type { SettingWarning } from "./warning.ts";

/** Most settings ask for nothing when they are false. These do. */
const MEANINGFUL_WHEN_FALSE: readonly Setting[] = ["loop", "sort", "default", "initial", "implicit", "otherwise"];

/** Every follow-up is given these, whatever its type. */
const FOLLOW_UP_SETTINGS: readonly Setting[] = ["message", "group"];

const PAGE_SETTINGS = ["focus", "submitLabel", "onEdit"] as const;

/** A hint names the types that have a setting only if there are this few. */
const MAX_TYPES_IN_HINT = 4;

/** Settings that neither the option's type nor its widget reads. */
export function* lintInapplicable(spec: Spec): Generator<SettingWarning> {
  // A widget of the author's own may read any setting.
  const hasCustomWidget = typeof spec.widget === "object" && hasSetting(spec.type, "widget");
  if (hasCustomWidget) return;

  for (const setting of Object.keys(spec) as Setting[]) {
    if (!isSetByAuthor(spec, setting) || isApplicable(spec, setting)) continue;

    yield explainInapplicable(spec, setting);
  }
}

function isSetByAuthor(spec: Spec, setting: Setting): boolean {
  if (isInternalKey(setting)) return false;
  if (spec.partOf !== undefined && FOLLOW_UP_SETTINGS.includes(setting)) return false;
  if (setting === "rules") return spec.rules.length > 0;

  const value = spec[setting];
  if (value === false) return MEANINGFUL_WHEN_FALSE.includes(setting);

  return value !== undefined && value !== null;
}

function effectiveWidget({ widget, lookup }: Spec): WidgetName {
  if (typeof widget === "string") return widget;
  if (lookup && widget === undefined) return "search";

  return "default";
}

function isApplicable(spec: Spec, setting: Setting): boolean {
  const { settings, widgets } = typeDefinition(spec);
  if (settings.includes(setting)) return true;

  const widgetSettings = widgets[effectiveWidget(spec)] ?? [];
  return widgetSettings.includes(setting);
}

function explainInapplicable(spec: Spec, setting: Setting): SettingWarning {
  const widgets = widgetsReading(spec.type, setting);

  if (widgets.length === 0) {
    const types = OPTION_TYPE_NAMES.filter((type) => hasSetting(type, setting));
    const hint = types.length > MAX_TYPES_IN_HINT ? "Remove it." : `It is for ${types.join(", ")}.`;
    return { setting, reason: `does not apply to type ${spec.type}`, hint };
  }

  if (widgets.includes("default")) {
    return { setting, reason: `does not apply to the ${effectiveWidget(spec)} widget`, hint: "Remove one of the two." };
  }

  return { setting, reason: `applies only to the ${widgets[0]} widget`, hint: "Use that widget, or remove it." };
}

/** Settings that lack another one, or that another one overrules. */
export function* lintCombinations(spec: Spec): Generator<SettingWarning> {
  if (spec.otherwise !== undefined && !spec.when) {
    yield { setting: "otherwise", reason: "is never used without a condition", hint: 'Add "when", or use "default".' };
  }
  for (const setting of spec.page ? [] : PAGE_SETTINGS) {
    if (spec[setting]) yield { setting, reason: "applies only on a page", hint: 'Add "page", or remove it.' };
  }
  if (spec.caret !== undefined && spec.initial === undefined && !spec.remember) {
    yield { setting: "caret", reason: "has no text to stand in", hint: 'Add "initial", or remove it.' };
  }
  if (spec.askOnce && spec.ask === false && !spec.required) {
    yield { setting: "askOnce", reason: 'is overruled by "ask: false"', hint: "Remove one of the two." };
  }
  if (spec.recentFirst && !spec.remember) {
    yield { setting: "recentFirst", reason: "applies only to a remembered option", hint: 'Add "remember".' };
  } else if (spec.recentFirst && (spec.lookup || spec.widget === "key")) {
    const other = spec.lookup ? "lookup" : "the key widget";
    yield { setting: "recentFirst", reason: `is not used beside ${other}`, hint: "Remove one of the two." };
  }
  if (spec.inherit === true && spec.positional) {
    yield { setting: "inherit", reason: "does not apply to a positional", hint: "Remove one of the two." };
  }
  if (spec.valueName !== undefined && isSwitch(spec) && !spec.positional) {
    yield { setting: "valueName", reason: "is not shown for a flag that stands alone", hint: "Remove it." };
  }
  if (spec.sort === true && (spec.lookup || spec.filter)) {
    yield { setting: "sort", reason: "is not used beside lookup or filter", hint: "Their matches keep their order." };
  }
  if (spec.lookup && spec.filter) {
    yield { setting: "filter", reason: "is not used beside lookup", hint: "Filter in the lookup." };
  }
  if (spec.lookup && spec.widget === "key") {
    yield { setting: "widget", reason: "is not used beside lookup, which searches", hint: "Remove one of the two." };
  }
}

/** Names in `conflicts` and `needs` that can never come into play. */
export function* lintRelations({ name, spec }: Field, valuelessNames: ReadonlySet<string>): Generator<SettingWarning> {
  for (const setting of ["conflicts", "needs"] as const) {
    for (const other of spec[setting] ?? []) {
      if (other === name) {
        yield { setting, reason: "names the option itself" };
      } else if (valuelessNames.has(other)) {
        yield { setting, reason: `names "${other}", which has no value` };
      } else if (setting === "needs" && spec.conflicts?.includes(other)) {
        yield { setting, reason: `names "${other}", which it also conflicts with` };
      }
    }
  }
}
