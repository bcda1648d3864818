import { FailedError, isCancelled } from "../core/errors.ts";
import { printLine } from "../output/report.ts";
import { messageOf } from "../platform/error_text.ts";
import type { Check, Context } from "./command.ts";
import { findPrompter, type RunState } from "./invocation.ts";
import type { CommandNode } from "./tree.ts";

/** A check that still fails after any fix. */
export class CheckFailed extends FailedError {}

export function titleOf({ title }: Check, { values }: Pick<Context, "values">): string {
  return typeof title === "string" ? title : title(values);
}

/** Runs a check under a spinner, and says whether it passed. */
async function attempt(check: Check, context: Context): Promise<boolean> {
  const ui = await context.output();
  return await ui.spin(titleOf(check, context), async (activity) => {
    try {
      if (await check.run(context.values, context) === false) throw new FailedError("");
    } catch (error) {
      if (!isCancelled(error) && messageOf(error)) activity.log(messageOf(error));
      throw error;
    }
  }).then(() => true, (error) => isCancelled(error) ? Promise.reject(error) : false);
}

/** Runs a check, and offers its fix if it fails. Throws unless it passes in the end. */
export async function runCheck(session: RunState, place: CommandNode, check: Check, context: Context): Promise<void> {
  const { hint, fix } = check;
  if (await attempt(check, context)) return;
  const canOffer = fix && (session.builtins.yes || typeof await findPrompter(session, place) !== "string");
  if (canOffer && await context.confirm(`Try to fix it (${fix.title})?`)) {
    await fix.run(context.values, context);
    if (await attempt(check, context)) return;
  }
  const hints = [hint, fix && !canOffer && `Run with --yes to try the fix: ${fix.title}`].filter(Boolean).join("\n");
  throw new CheckFailed(`Check failed: ${titleOf(check, context)}`, {
    hint: hints || undefined,
  });
}

/** Runs the checks of a command and its parents that are due and have not run yet. */
export async function runChecks(
  session: RunState,
  place: CommandNode,
  context: Context,
  hasValues: boolean,
): Promise<void> {
  for (const check of place.lineage.flatMap(({ checks }) => checks ?? [])) {
    if (session.checksRun.has(check) || (check.needsValues && !hasValues)) continue;
    if (!context.dryRun) await runCheck(session, place, check, context);
    else if (hasValues) printLine(context.host, `Would check: ${titleOf(check, context)}`);
    else continue;
    if (!check.needsValues) session.checksRun.add(check);
  }
}
