import { didYouMean } from "../core/suggest.ts";
import { describeWarning, lintOptions } from "../options/lint.ts";
import type { Warning } from "../options/lint_values.ts";
import type { Field } from "../options/spec.ts";
import { type Host, sharedBy } from "../platform/host.ts";
import type { Plan, ResolvedField } from "./plan.ts";

/** Prints the warnings that this host has not shown yet. */
export async function warnOnce(host: Host, warnings: readonly string[]): Promise<void> {
  if (warnings.length === 0) return;

  const { warn } = await import("../output/report.ts");
  const shown = sharedBy(host, "shown warnings", () => new Set<string>());
  for (const warning of warnings) {
    if (!shown.has(warning)) warn(host, warning);
    shown.add(warning);
  }
}

function sentence(field: Field, warning: Warning): string {
  const text = describeWarning(field, warning);

  return warning.hint ? `${text}. ${warning.hint}` : text;
}

/** The settings of some options that cannot take effect, less those that have been reported with a file's line. */
export function declarationWarnings(fields: readonly Field[], isWanted = (_: Warning) => true): string[] {
  const found = lintOptions(fields.filter(({ spec }) => !spec.isLinted));

  return found.filter(({ warning }) => isWanted(warning)).map(({ field, warning }) => sentence(field, warning));
}

/** Warns of names, such as those in a preset, that are none of the options. `holder` says where they stand. */
export function unknownNameWarnings(names: readonly string[], fields: readonly Field[], holder: string): string[] {
  const known = new Set(fields.map(({ name }) => name));

  return names.filter((name) => !known.has(name))
    .map((name) => `${holder} names "${name}", which is not an option. ${didYouMean(name, known) ?? ""}`.trim());
}

/** Settings that would take effect in another kind of run than this one. */
export function planWarnings({ fields, savedAs, initial = {} }: Plan): string[] {
  const forgetful = savedAs ? [] : fields.filter(({ spec }) => spec.remember && spec.type !== "secret");
  const warning: Warning = {
    setting: "remember",
    reason: "has nowhere to save the answer",
    hint: "Use a command, or wizard() with a name.",
  };

  return [
    ...forgetful.map((field) => sentence(field, warning)),
    ...unknownNameWarnings(Object.keys(initial), fields, '"initial"'),
  ];
}

/** The warning for using an option, if it is deprecated. `from` names where its value came from. */
export function deprecationOf({ spec: { deprecated } }: Field, from: string): string[] {
  if (!deprecated) return [];

  return [deprecated === true ? `${from} is deprecated` : `${from} is deprecated: ${deprecated}`];
}

function warningsAboutValue({ field, origin, from, accepted }: ResolvedField): string[] {
  if (origin === "prompt") {
    // The prompt has shown any validator's warning already.
    const { message } = field.spec;
    const question = typeof message === "string" ? message : field.name;
    const isUnanswered = accepted.input === undefined || (accepted as { wasEmpty?: boolean }).wasEmpty;
    return isUnanswered ? [] : deprecationOf(field, `"${question}"`);
  }

  const isGiven = origin !== "default" && accepted.input !== undefined;
  const warnings = isGiven ? deprecationOf(field, from) : [];
  if (accepted.warning) warnings.push(`${from}: ${accepted.warning}`);

  return warnings;
}

/** What to say about values that were accepted: deprecated options, and the doubts of validators. */
export function warningsAboutValues(trail: readonly ResolvedField[]): string[] {
  return trail.flatMap(warningsAboutValue);
}

/** What cannot take effect in a theme. The rules load only for a theme that is more than a preset's name. */
export async function warningsAboutTheme(theme: Plan["settings"]["theme"]): Promise<string[]> {
  if (typeof theme !== "object") return [];

  return (await import("../prompts/theme_warnings.ts")).themeWarnings(theme);
}
