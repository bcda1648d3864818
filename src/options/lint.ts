// Finds what a declaration accepts and then cannot use. These are warnings, since such declarations have always loaded.
import { lintValues, type Warning } from "./lint_values.ts";
import { type Field, type OptionType, type Spec, takesValue } from "./spec.ts";
import type { WidgetName } from "./types/definition.ts";
import { hasSetting, OPTION_TYPES, widgetsReading } from "./types/mod.ts";
import { isInternalKey, type Setting } from "./types/setting_groups.ts";

/** Whether a setting asks for something. Most ask for nothing when they are false. */
function isSet(spec: Spec, setting: Setting): boolean {
  if (setting === "rules") return spec.rules.length > 0;
  if (spec[setting] === false) return ["loop", "default", "initial", "otherwise"].includes(setting);

  return spec[setting] !== undefined && spec[setting] !== null;
}

function widgetOf({ widget, lookup }: Spec): WidgetName {
  if (lookup && widget === undefined) return "search";

  return typeof widget === "string" ? widget : "default";
}

function typesWith(setting: Setting): string {
  const types = (Object.keys(OPTION_TYPES) as OptionType[]).filter((type) => hasSetting(type, setting));

  return types.length > 4 ? "Remove it." : `It is for ${types.join(", ")}.`;
}

/** Why a setting is none of this type's or widget's, if it is not. */
function misfit(spec: Spec, setting: Setting): Warning | undefined {
  const { type } = spec;
  const { settings, widgets } = OPTION_TYPES[type];
  const widget = widgetOf(spec);
  if (settings.includes(setting) || widgets[widget]?.includes(setting)) return undefined;

  const readers = widgetsReading(type, setting);
  if (readers.length === 0) return { setting, reason: `does not apply to type ${type}`, hint: typesWith(setting) };
  if (readers.includes("default")) {
    return { setting, reason: `does not apply to the ${widget} widget`, hint: "Remove one of the two." };
  }

  return { setting, reason: `applies only to the ${readers[0]} widget`, hint: "Use that widget, or remove it." };
}

function* misfits(spec: Spec): Generator<Warning> {
  // A widget of the author's own may read any setting.
  if (typeof spec.widget === "object" && hasSetting(spec.type, "widget")) return;

  for (const setting of Object.keys(spec) as Setting[]) {
    // Every follow-up is given these two, whatever its type.
    const isDerived = spec.partOf !== undefined && (setting === "message" || setting === "group");
    if (isInternalKey(setting) || isDerived || !isSet(spec, setting)) continue;

    const warning = misfit(spec, setting);
    if (warning) yield warning;
  }
}

/** Settings that lack another one, or that another one overrules. */
function* mismatches(spec: Spec): Generator<Warning> {
  if (spec.otherwise !== undefined && !spec.when) {
    yield { setting: "otherwise", reason: "is never used without a condition", hint: 'Add "when", or use "default".' };
  }
  if (spec.focus && !spec.page) {
    yield { setting: "focus", reason: "applies only on a page", hint: 'Add "page", or remove it.' };
  }
  if (spec.inherit === true && spec.positional) {
    yield { setting: "inherit", reason: "does not apply to a positional", hint: "Remove one of the two." };
  }
  if (spec.lookup && spec.filter) {
    yield { setting: "filter", reason: "is not used beside lookup", hint: "Filter in the lookup." };
  }
  if (spec.lookup && spec.widget === "key") {
    yield { setting: "widget", reason: "is not used beside lookup, which searches", hint: "Remove one of the two." };
  }
}

/** `conflicts` and `needs` that can never come into play. */
function* idleRelations({ name, spec }: Field, valueless: ReadonlySet<string>): Generator<Warning> {
  for (const setting of ["conflicts", "needs"] as const) {
    for (const other of spec[setting] ?? []) {
      if (other === name) yield { setting, reason: "names the option itself" };
      else if (valueless.has(other)) yield { setting, reason: `names "${other}", which has no value` };
      else if (setting === "needs" && spec.conflicts?.includes(other)) {
        yield { setting, reason: `names "${other}", which it also conflicts with` };
      }
    }
  }
}

function lintOption(field: Field, valueless: ReadonlySet<string>): Warning[] {
  const { spec } = field;
  const unfit = [...misfits(spec)];
  const others = [...mismatches(spec), ...idleRelations(field, valueless), ...lintValues(spec)];

  // One warning is enough for a setting that does not apply at all.
  return [...unfit, ...others.filter(({ setting }) => !unfit.some((warning) => warning.setting === setting))];
}

/** What cannot take effect in a set of options. */
export function lintOptions(fields: readonly Field[]): { field: Field; warning: Warning }[] {
  const valueless = new Set(fields.filter(({ spec }) => !takesValue(spec)).map(({ name }) => name));

  return fields.flatMap((field) => lintOption(field, valueless).map((warning) => ({ field, warning })));
}

/** A warning as one sentence. `key` is the setting as the author wrote it. */
export function describeWarning({ name, spec }: Field, { setting, reason }: Warning, key?: string): string {
  // The same follow-up is declared once and asked for each choice.
  const declaredName = spec.partOf?.toSpliced(1, 1).join(".") ?? name;
  const subject = key ?? (setting === "rules" ? "validate" : setting);

  return `option "${declaredName}": "${subject}" ${reason}`;
}
