// Warnings about settings that cannot take effect, and about values that were accepted.
import { didYouMean } from "../core/suggest.ts";
import { phrase } from "../core/wording/phrase.ts";
import { describeWarning, lintOptions } from "../options/lint/mod.ts";
import type { SettingWarning } from "../options/lint/warning.ts";
import type { Field } from "../options/spec.ts";
import { isSecret, takesValue } from "../options/types/mod.ts";
import { type Host, sharedBy } from "../platform/host.ts";
import type { ResolvedField } from "./history.ts";
import type { Plan, WizardSettings } from "./plan.ts";
import { isExplicit, type Provenance, SOURCES } from "./sources/mod.ts";
import type { ResolveState } from "./state.ts";

const NOWHERE_TO_REMEMBER: SettingWarning = {
  setting: "remember",
  reason: "has nowhere to save the answer",
  hint: "Use a command, or wizard() with a name.",
};

const NO_CONFIG_TO_SAVE_IN: SettingWarning = {
  setting: "askOnce",
  reason: "has no config file of the user's to save the answer in",
  hint: 'Use a command of a program with "config".',
};

/** Prints the warnings that this host has not shown yet. */
export async function warnOnce(host: Host, warnings: readonly string[]): Promise<void> {
  if (warnings.length === 0) return;

  const { warn } = await import("../output/print.ts");
  const shown = sharedBy(host, "shown warnings", () => new Set<string>());
  for (const warning of warnings) {
    if (!shown.has(warning)) warn(host, warning);
    shown.add(warning);
  }
}

function formatWarning(field: Field, warning: SettingWarning): string {
  const text = describeWarning(field, warning);

  return warning.hint ? `${text}. ${warning.hint}` : text;
}

/** The settings of some options that cannot take effect, less those that have been reported with a file's line. */
export function declarationWarnings(
  fields: readonly Field[],
  isWanted: (warning: SettingWarning) => boolean = () => true,
): string[] {
  const unlinted = fields.filter(({ spec }) => !spec.isLinted);

  return lintOptions(unlinted)
    .filter(({ warning }) => isWanted(warning))
    .map(({ field, warning }) => formatWarning(field, warning));
}

/** Warns of names, such as those in a preset, that are none of the options. `subject` says what holds them. */
export function unknownNameWarnings(names: readonly string[], fields: readonly Field[], subject: string): string[] {
  const known = new Set(fields.map(({ name }) => name));

  return names.filter((name) => !known.has(name)).map((name) => {
    const suggestion = didYouMean(name, known) ?? "";

    return `${subject} names "${name}", which is not an option. ${suggestion}`.trim();
  });
}

/** What `askOnce` draws where there is no config file of the user's. */
export function unsavedAnswerWarnings(fields: readonly Field[]): string[] {
  return fields
    .filter(({ spec }) => spec.askOnce && takesValue(spec))
    .map((field) => formatWarning(field, NO_CONFIG_TO_SAVE_IN));
}

/** Settings that would take effect in another kind of run than this one. */
export function planWarnings({ fields, savedAs, savesToConfig, initial = {} }: Plan): string[] {
  const unsaved = savedAs ? [] : fields.filter(({ spec }) => spec.remember && !isSecret(spec));

  return [
    ...savesToConfig ? [] : unsavedAnswerWarnings(fields),
    ...unsaved.map((field) => formatWarning(field, NOWHERE_TO_REMEMBER)),
    ...unknownNameWarnings(Object.keys(initial), fields, '"initial"'),
  ];
}

/** What cannot take effect in a theme. The rules load only for a theme that is more than a preset's name. */
export async function themeWarnings(theme: WizardSettings["theme"]): Promise<string[]> {
  if (typeof theme !== "object") return [];

  const rules = await import("../prompts/theme_warnings.ts");
  return rules.themeWarnings(theme);
}

/** The warning for using an option, if it is deprecated. `subject` names the flag, variable or question. */
function deprecationWarnings({ spec: { deprecated } }: Field, subject: string): string[] {
  if (!deprecated) return [];
  if (deprecated === true) return [phrase("deprecated", { subject })];

  return [phrase("deprecatedBecause", { subject, reason: deprecated })];
}

/** The prompt has shown any validator's warning already, so only a deprecation is left to say. */
function promptedValueWarnings({ field, accepted }: ResolvedField): string[] {
  if (accepted.input === undefined || accepted.wasEmpty) return [];

  const { message } = field.spec;
  const question = typeof message === "string" ? message : field.name;
  return deprecationWarnings(field, `"${question}"`);
}

/** What to say about a value that was accepted: that its option is deprecated, or what a validator warned of. */
export function valueWarnings(entry: ResolvedField): string[] {
  const { field, origin, from, accepted } = entry;
  if (origin === "prompt") return promptedValueWarnings(entry);

  const wasGiven = SOURCES[origin].isSupplied && isExplicit(entry) && accepted.input !== undefined;
  const warnings = wasGiven ? deprecationWarnings(field, from) : [];
  if (accepted.warning) warnings.push(`${from}: ${accepted.warning}`);

  return warnings;
}

/** The warning for a value that was given for a question that the run never reached. */
export function skippedValueWarning({ from }: Pick<Provenance, "from">): string {
  return `${from} is not used, because the other answers skip that question`;
}

/** A CI system sets a secret that it does not have to empty text, which would otherwise pass for the value. */
export function emptySecretWarnings({ history, relations }: ResolveState): string[] {
  const warnings: string[] = [];
  for (const { field, origin, from, accepted } of history.entries) {
    const isEmptyVariable = SOURCES[origin].isVariable && accepted.input === "";
    if (!isEmptyVariable || !isSecret(field.spec)) continue;

    if (relations.isRequired(field)) {
      warnings.push(`${from} is empty, so the required secret "${field.name}" is empty too`);
    }
  }

  return warnings;
}
