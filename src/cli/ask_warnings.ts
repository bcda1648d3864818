import { lintOptions } from "../options/lint.ts";
import type { Warning } from "../options/lint_values.ts";
import type { Answers } from "../options/settings.ts";
import { kebab, type Spec, takesValue } from "../options/spec.ts";
import { warn } from "../output/report.ts";
import type { Host } from "../platform/host.ts";
import { choosePrompter } from "../prompts/choose_prompter.ts";

/** With nobody to ask the default is taken, and a bad one is then an error. */
async function becomesError(host: Host, spec: Spec, { setting }: Warning): Promise<boolean> {
  if (setting !== "default" || !takesValue(spec)) return false;

  return typeof await choosePrompter(host, {}) === "string";
}

/** Warns of the flags of `belt ask` that do nothing for the question that they make up. */
export async function warnOfIdleFlags(host: Host, spec: Spec, { optional, required }: Answers): Promise<void> {
  for (const { warning } of lintOptions([{ name: "answer", spec }])) {
    if (await becomesError(host, spec, warning)) continue;

    const flag = warning.setting === "rules" ? "validate" : kebab(warning.setting);
    warn(host, `--${flag} ${warning.reason}`);
  }

  if (takesValue(spec)) {
    if (optional && required) warn(host, "--optional is not used beside --required");
    return;
  }
  if (optional) warn(host, `--optional does not apply to type ${spec.type}`);
  if (required) warn(host, `--required does not apply to type ${spec.type}`);
}
