// Finds what a declaration accepts and then cannot use. These are warnings, since such declarations have always loaded.
import type { Field } from "../spec.ts";
import { takesValue } from "../types/mod.ts";
import { lintFlagForm, lintImplies } from "./flags.ts";
import { lintCombinations, lintInapplicable, lintRelations } from "./settings.ts";
import { lintValues } from "./values.ts";
import type { SettingWarning } from "./warning.ts";

/** What cannot take effect in a set of options. */
export function lintOptions(fields: readonly Field[]): { field: Field; warning: SettingWarning }[] {
  const valueless = fields.filter(({ spec }) => !takesValue(spec));
  const valuelessNames = new Set(valueless.map(({ name }) => name));

  return fields.flatMap((field) => lintOption(field, fields, valuelessNames).map((warning) => ({ field, warning })));
}

function lintOption(field: Field, fields: readonly Field[], valuelessNames: ReadonlySet<string>): SettingWarning[] {
  const { spec } = field;
  const inapplicable = [...lintInapplicable(spec)];
  const others = [
    ...lintCombinations(spec),
    ...lintFlagForm(field),
    ...lintRelations(field, valuelessNames),
    ...lintImplies(field, fields),
    ...lintValues(spec),
  ];

  // One warning is enough for a setting that does not apply at all.
  const isReported = ({ setting }: SettingWarning) => inapplicable.some((warning) => warning.setting === setting);
  return [...inapplicable, ...others.filter((warning) => !isReported(warning))];
}

/** The name under which an author knows the setting of a warning. */
export function settingName({ setting }: SettingWarning): string {
  return setting === "rules" ? "validate" : setting;
}

/** A warning as one sentence. `key` is the setting as the author wrote it. */
export function describeWarning({ name, spec }: Field, warning: SettingWarning, key?: string): string {
  // A follow-up is declared once and asked for each choice, so the choice is left out of its path.
  const declaredName = spec.partOf?.toSpliced(1, 1).join(".") ?? name;

  return `option "${declaredName}": "${key ?? settingName(warning)}" ${warning.reason}`;
}
