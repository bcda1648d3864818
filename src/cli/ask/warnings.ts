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
  for (const { warning } of lintOptions([{ name: "answer", spec }])) {
    if (await becomesError(host, spec, warning)) continue;

    warn(host, `--${kebabCase(settingName(warning))} ${warning.reason}`);
  }

  if (takesValue(spec)) {
    if (optional && required) warn(host, "--optional is not used beside --required");
    return;
  }

  if (optional) warn(host, `--optional does not apply to type ${spec.type}`);
  if (required) warn(host, `--required does not apply to type ${spec.type}`);
}

/** A non-interactive run takes the default, so a bad one is reported as an error and needs no warning. */
async function becomesError(host: Host, spec: Spec, { setting }: SettingWarning): Promise<boolean> {
  if (setting !== "default" || !takesValue(spec)) return false;

  return !await isInteractive(host);
}
