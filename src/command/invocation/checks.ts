// Runs a command's checks, and offers their fixes.
import { FailedError, isCancelled } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import type { Answers } from "../../options/settings.ts";
import type { Activity } from "../../output/mod.ts";
import { printLine } from "../../output/print.ts";
import { mentionBuiltin } from "../../platform/builtin_flags.ts";
import { messageOf } from "../../platform/error_text.ts";
import type { Check, Context } from "../command.ts";
import type { CommandNode } from "../tree.ts";
import { canPrompt } from "./prompting.ts";
import type { RunState } from "./run_state.ts";

/** A check that still fails after any fix. */
export class CheckFailed extends FailedError {}

export function checkTitle({ title }: Check, values: Answers): string {
  return typeof title === "string" ? title : title(values);
}

/** Throws if the check fails, which is how its spinner learns of that. */
async function runUnderSpinner(check: Check, context: Context, spinner: Activity): Promise<void> {
  try {
    const result = await check.run(context.values, context);
    if (result === false) throw new FailedError("");
  } catch (error) {
    const reason = isCancelled(error) ? "" : messageOf(error);
    if (reason) spinner.log(reason);

    throw error;
  }
}

async function passes(check: Check, context: Context): Promise<boolean> {
  const output = await context.output();
  await check.prepare?.(context);
  const title = checkTitle(check, context.values);

  try {
    await output.spin(title, (spinner) => runUnderSpinner(check, context, spinner));
    return true;
  } catch (error) {
    if (isCancelled(error)) throw error;
    return false;
  }
}

function checkFailed(check: Check, { values }: Context, advice?: string): CheckFailed {
  const hint = [check.hint, advice].filter(Boolean).join("\n");

  return new CheckFailed(phrase("checkFailed", { title: checkTitle(check, values) }), { hint: hint || undefined });
}

/** Runs a check, and offers its fix if it fails. Throws `CheckFailed` unless it passes in the end. */
export async function runCheck(run: RunState, node: CommandNode, check: Check, context: Context): Promise<void> {
  if (await passes(check, context)) return;

  const { fix } = check;
  if (!fix) throw checkFailed(check, context);

  const canOfferFix = run.builtins.yes || await canPrompt(run, node);
  if (!canOfferFix) {
    const hint = mentionBuiltin(run.host, "yes", (flag) => phrase("checkFixHint", { flag, title: fix.title }));
    throw checkFailed(check, context, hint ?? `Run in a terminal to try the fix: ${fix.title}`);
  }

  const agreed = await context.confirm(phrase("checkOfferFix", { title: fix.title }));
  if (!agreed) throw checkFailed(check, context);

  await fix.run(context.values, context);
  if (!await passes(check, context)) throw checkFailed(check, context);
}

async function listCheck(check: Check, context: Context): Promise<void> {
  await check.prepare?.(context);
  printLine(context.host, `Would check: ${checkTitle(check, context.values)}`);
}

/** Runs the checks of a command and its parents that are due. A dry run lists them instead, once it has the values. */
export async function runChecks(
  run: RunState,
  node: CommandNode,
  context: Context,
  { hasValues }: { hasValues: boolean },
): Promise<void> {
  if (context.dryRun && !hasValues) return;

  for (const check of node.lineage.flatMap(({ checks }) => checks ?? [])) {
    if (run.finishedChecks.has(check)) continue;
    if (check.needsValues && !hasValues) continue;

    if (context.dryRun) await listCheck(check, context);
    else await runCheck(run, node, check, context);

    // One that needs values runs again for a called command, whose values differ.
    if (!check.needsValues) run.finishedChecks.add(check);
  }
}
