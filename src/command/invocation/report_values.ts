// What there is to say, and to save, once a command's values are known. Most runs have nothing, and load nothing here.
import { quoted } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { displayFlag } from "../../options/names.ts";
import type { ResolvedField, ResolvedValues } from "../../resolve/history.ts";
import { skippedValueWarning } from "../../resolve/warnings.ts";
import type { BuiltinValues } from "../builtins/builtin_flag.ts";
import { activeFlags } from "../builtins/mod.ts";
import { topSettings } from "../tree.ts";
import type { ResolvedCommand } from "./resolve_values.ts";
import { type Invocation, type RunState, toTarget } from "./run_state.ts";

/** The sources that are known only after the config files have been read. */
const LATE_ORIGINS: readonly ResolvedField["origin"][] = ["config", "implied", "default", "prompt"];

/** `givenBuiltins` are the built-in flags as the arguments had them, before the command's own switches. */
export async function reportValues(
  resolved: ResolvedCommand,
  invocation: Invocation,
  givenBuiltins: BuiltinValues,
): Promise<void> {
  const { run, resolution, calledAnswers } = resolved;
  const target = toTarget(run, invocation);
  const flags = activeFlags(run.builtins);

  if (!invocation.caller) {
    await warnOfSkippedFlags(run, invocation, resolution);
    await warnOfLateConfig(run, invocation, resolution);
  }
  for (const { effects, value } of flags) await effects.save?.(target, resolution, value);

  if (deservesRepeatLine(resolved, invocation)) {
    const { formatRepeatLine } = await import("../argv/repeat_line.ts");
    const { printNotice } = await import("../../output/print.ts");

    // An own switch is repeated like any option. But a dry run, however it was turned on, must stay one.
    const builtins = { ...givenBuiltins, dryRun: run.builtins.dryRun };
    const line = formatRepeatLine({ ...target, builtins }, resolution, invocation.rest, calledAnswers);
    printNotice(run.host, phrase("nextTime", { line }));
  }

  for (const { effects } of flags) await effects.report?.(target, resolution);
}

async function warnOfSkippedFlags(
  { host }: RunState,
  invocation: Invocation,
  { history }: ResolvedValues,
): Promise<void> {
  const reached = new Set(history.map(({ field }) => field.name));

  for (const field of invocation.node.fields) {
    if (reached.has(field.name)) continue;

    const flag = invocation.inputs?.flags?.get(field);
    if (!flag) continue;

    const { warn } = await import("../../output/print.ts");
    warn(host, skippedValueWarning(flag));
  }
}

/** Config files are read before any option is resolved, so a file that is named only then has been skipped. */
async function warnOfLateConfig(
  { host, program }: RunState,
  { node }: Invocation,
  { history }: ResolvedValues,
): Promise<void> {
  const { config } = topSettings(program, node);
  if (node.isTool || typeof config !== "object") return;

  const entry = history.find(({ field }) => field.name === config.option);
  if (!entry || !LATE_ORIGINS.includes(entry.origin)) return;

  const { field, accepted: { input } } = entry;
  const isFixedDefault = input === field.spec.default;
  if (!input || isFixedDefault) return;

  const { warn } = await import("../../output/print.ts");
  const advice = `Give it with ${displayFlag(field)} or a variable`;
  warn(host, `The config file ${quoted(String(input))} was not read, because it was named too late. ${advice}`);
}

function deservesRepeatLine({ run, resolution, calledAnswers }: ResolvedCommand, invocation: Invocation): boolean {
  if (invocation.caller || invocation.node.isTool) return false;

  // The user typed the name of some script, which is not known here.
  if (run.builtins.print === "sh") return false;

  if (invocation.menu || calledAnswers) return true;

  return resolution.history.some(({ origin }) => origin === "prompt");
}
