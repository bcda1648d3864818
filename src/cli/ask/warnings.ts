import { createItemFinder, type Item } from "../../options/choices.ts";
import { lintOptions, settingName } from "../../options/lint/mod.ts";
import type { SettingWarning } from "../../options/lint/warning.ts";
import { kebabCase } from "../../options/names.ts";
import type { Answers } from "../../options/settings.ts";
import type { Spec } from "../../options/spec.ts";
import { takesValue } from "../../options/types/mod.ts";
import { warn } from "../../output/print.ts";
import type { Host } from "../../platform/host.ts";
import { isInteractive } from "./interactive.ts";

/** Warns of the flags of `belt ask` that do nothing for the question that they make up. */
export async function warnOfIneffectiveFlags(host: Host, spec: Spec, { optional, required }: Answers): Promise<void> {
  for (const { warning } of lintOptions([{ name: "answer", spec }])) await warnOfFlag(host, spec, warning);

  if (takesValue(spec)) {
    if (optional && required) warn(host, "--optional is not used beside --required");
    return;
  }

  if (optional) warn(host, `--optional does not apply to type ${spec.type}`);
  if (required) warn(host, `--required does not apply to type ${spec.type}`);
}

export function warnOfMissingPartners(host: Host, flags: Answers): void {
  const usesFields = flags.fields || flags.preview;
  if (flags.delimiter && !usesFields) warn(host, "--delimiter is not used without --fields or --preview");
  if (flags.previewShell && !flags.preview) warn(host, "--preview-shell is not used without --preview");
}

/** Warns of a `--default`, `--initial` or `--min` that does not fit the piped choices, once those have all come. */
export async function warnOfUnfitFlags(host: Host, spec: Spec, items: readonly Item[]): Promise<void> {
  // Linting copies the list, which is worth avoiding when it is long.
  const named = [spec.default ?? [], spec.initial ?? []].flat();
  const areAllFit = named.every(createItemFinder(items)) && Number(spec.min ?? 0) <= items.length;
  if (areAllFit) return;

  const lint = (linted: Spec) => [...lintOptions([{ name: "answer", spec: linted }])].map(({ warning }) => warning);
  const reported = new Set(lint(spec).map(({ setting }) => setting));

  for (const warning of lint({ ...spec, choices: items })) {
    if (!reported.has(warning.setting)) await warnOfFlag(host, spec, warning);
  }
}

async function warnOfFlag(host: Host, spec: Spec, warning: SettingWarning): Promise<void> {
  if (await becomesError(host, spec, warning)) return;

  warn(host, `--${kebabCase(settingName(warning))} ${warning.reason}`);
}

/** A non-interactive run takes the default, so a bad one is reported as an error and needs no warning. */
async function becomesError(host: Host, spec: Spec, { setting }: SettingWarning): Promise<boolean> {
  if (setting !== "default" || !takesValue(spec)) return false;

  return !await isInteractive(host);
}
