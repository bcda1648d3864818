// One command, from its sources to its handler. Both the arguments and `context.call` lead here.
import { getRedactor } from "../../output/redaction.ts";
import { runStoppable } from "../../output/stopping/stoppable.ts";
import type { ResolvedValues } from "../../resolve/history.ts";
import type { Plan } from "../../resolve/plan.ts";
import type { BuiltinValues } from "../builtins/builtin_flag.ts";
import { activeFlags, isHandlerReplaced } from "../builtins/mod.ts";
import { getCallPlan } from "../calls/call_plan.ts";
import type { Context } from "../command.ts";
import { createContext } from "./context.ts";
import { isDryRun } from "./own_dry_run.ts";
import { reportValues } from "./report_values.ts";
import { type ResolvedCommand, resolveValues } from "./resolve_values.ts";
import { emptyResolution, type Invocation, type RunState, toTarget } from "./run_state.ts";

/** Takes a command through its questions and checks to its handler, and gives the handler's result. */
export async function invoke(outer: RunState, invocation: Invocation): Promise<unknown> {
  const resolved = await findValues(outer, invocation);
  await invocation.menu?.close();

  const work = (run: RunState) => runResolved({ ...resolved, run }, invocation, outer.builtins);

  const { step } = invocation;
  if (!step) return await work(resolved.run);

  const { runOnce } = await import("../calls/once.ts");
  return await runOnce(resolved.run, { ...invocation, step }, resolved.resolution, work);
}

/** A command that calls others asks for them too. A called one recalls those answers, and asks for what is left. */
async function findValues(outer: RunState, invocation: Invocation): Promise<ResolvedCommand> {
  const { node, step, callSettings } = invocation;
  const beforeAsking = (run: RunState) => runDueChecks(run, invocation);

  const hasOthersBeside = callSettings?.stdin === false;
  if (step || hasOthersBeside) {
    const { resolveWhenReached } = await import("../calls/resolve_called.ts");
    const runPlan = (plan: Plan, run: RunState) => resolveWhenReached(run, invocation, plan);

    return await resolveValues(outer, invocation, { beforeAsking, runPlan });
  }

  if (getCallPlan(node.definition)?.hasCalls && !isHandlerReplaced(outer.builtins)) {
    const { askFirst } = await import("../calls/ask_first.ts");
    return await askFirst(outer, invocation, beforeAsking);
  }

  return await resolveValues(outer, invocation, { beforeAsking });
}

/** All that follows the values. `givenBuiltins` are the built-in flags before the command's own switches. */
async function runResolved(
  resolved: ResolvedCommand,
  invocation: Invocation,
  givenBuiltins: BuiltinValues,
): Promise<unknown> {
  const { run, resolution } = resolved;
  await reportValues(resolved, invocation, givenBuiltins);

  for (const { effects, value } of activeFlags(run.builtins)) {
    if (!effects.replaceHandler) continue;

    await saveAskedOnce(run, invocation, resolution);
    return await effects.replaceHandler(toTarget(run, invocation), resolution, value);
  }

  await runDueChecks(run, invocation, resolution);
  if (!isDryRun(run, invocation.node)) await resolution.writeOutput();
  await saveAskedOnce(run, invocation, resolution);

  return await runHandler(run, invocation, resolution);
}

/** It follows the checks, so that an answer which fails one is asked for again. */
async function saveAskedOnce(run: RunState, invocation: Invocation, { history }: ResolvedValues): Promise<void> {
  const answers = history.filter(({ field, origin }) => field.spec.askOnce && origin === "prompt");
  if (answers.length === 0) return;

  const { saveAnswers } = await import("../config/save_answers.ts");
  await saveAnswers(run, invocation, answers);
}

/** Runs the checks that have not run yet. Without a resolution, those that need values wait. */
async function runDueChecks(run: RunState, invocation: Invocation, resolution?: ResolvedValues): Promise<void> {
  const { node } = invocation;
  const hasChecks = node.lineage.some(({ checks }) => checks?.length);
  if (!hasChecks || isHandlerReplaced(run.builtins)) return;

  const { runChecks } = await import("./checks.ts");
  const hasValues = resolution !== undefined;
  // An own --dry-run holds the checks back only in a command that says it has a dry run.
  const runForChecks = { ...run, ownDryRun: isDryRun(run, node) };

  await runInContext(
    runForChecks,
    invocation,
    resolution ?? emptyResolution(),
    (context) => runChecks(run, node, context, { hasValues }),
  );
}

/** Calls the handler. A command that has none prints its values, unless they have another use. */
async function runHandler(run: RunState, invocation: Invocation, resolution: ResolvedValues): Promise<unknown> {
  const { node, caller } = invocation;
  const { run: handler, dryRun: obeysDryRun, output: outputFile } = node.definition;
  const { dryRun } = run.builtins;

  if (handler) {
    if (dryRun && !obeysDryRun) return undefined;

    const work = (context: Context) => handler(resolution.values, context);
    const hasHooks = node.lineage.some(({ before, after }) => before || after);
    if (!hasHooks) return await runInContext(run, invocation, resolution, work);

    const { runWithHooks } = await import("../hooks/run_hooks.ts");
    return await runWithHooks(run, invocation, work, (state, use, code) => runInContext(state, use, resolution, code));
  }

  if (outputFile || caller || dryRun) return undefined;

  const { printValues } = await import("./print_values.ts");
  return await printValues(run.host, node.fields, resolution.values);
}

/** Runs the author's code with its context. A stop signal can end it, and its errors have their secrets masked. */
async function runInContext(
  run: RunState,
  invocation: Invocation,
  resolution: ResolvedValues,
  work: (context: Context) => unknown,
): Promise<unknown> {
  const start = (getSignal: () => AbortSignal) =>
    work(createContext(run, invocation, resolution, { getSignal, invoke }));

  try {
    return await runStoppable(run.host, start, { listensLazily: true, signal: invocation.signal });
  } catch (error) {
    throw getRedactor(run.host).maskError(error);
  }
}
