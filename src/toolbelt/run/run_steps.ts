import type { Context } from "../../command/command.ts";
import { FailedError } from "../../core/errors.ts";
import { redactorOf } from "../../output/redaction.ts";
import { printLine, reportError } from "../../output/report.ts";
import { belongsToChild, stoppable } from "../../output/stoppable.ts";
import { withTimeout } from "../../output/timing.ts";
import type { CompiledStep, Setting } from "../compile/compile_steps.ts";
import type { Runnable } from "../template/runnable.ts";
import type { TemplateContext } from "../template/template.ts";
import { hasBackground } from "./background.ts";
import { runQuietly } from "./run_command.ts";
import { frameOf } from "./step_frame.ts";
import { StepRunner } from "./step_runner.ts";

export interface StepPlan {
  /** If one of these fails, nothing has begun, so there is nothing to clean up. */
  readonly gate?: readonly CompiledStep[];
  readonly steps: readonly CompiledStep[];
  readonly cleanup?: readonly CompiledStep[];
}

export async function runPlan(
  { gate = [], steps, cleanup = [] }: StepPlan,
  context: Context,
  more?: TemplateContext["values"],
): Promise<TemplateContext["values"]> {
  const { host } = context;
  const redactor = redactorOf(host);
  // A handler may pass a context of its own making, with further secrets.
  for (const secret of context.secrets) redactor.add(secret);

  const frame = frameOf(context, [...steps, ...cleanup], more);
  const runner = new StepRunner(context, frame.values);
  const { background } = runner;
  const crowded = context.callSettings?.stdin === false;
  const signal = hasBackground(steps) ? AbortSignal.any([context.signal, background.failure]) : context.signal;
  await runner.all(gate, { frame, signal });

  const failures: unknown[] = [];
  // Any message may quote a value: an address, a path, a program's name.
  const note = (error: unknown) => failures.push(redactor.maskError(error));
  let signals = 0;
  const stopCounting = host.onSignal((name) => belongsToChild(host, name) || signals++);

  await runner.all(steps, { frame, signal, crowded }).then(() => background.awaitEndOf(steps, signal)).catch(note);

  if (context.dryRun && cleanup.length > 0) printLine(host, "# At the end, whatever happens:");
  for (const step of cleanup) {
    // A repeated signal means "now". One failed step does not excuse the next.
    if (signals > 1) break;

    const cleanUp = (signal: () => AbortSignal) =>
      runner.all([step], { frame, signal: signal(), crowded, cleansUp: true });
    await stoppable(host, cleanUp).catch(note);
  }

  if (signals < 2 && hasBackground(cleanup)) {
    await stoppable(host, (signal) => background.awaitEndOf(cleanup, signal())).catch(note);
  }

  await background.stopAll();
  stopCounting();

  for (const later of failures.slice(1)) reportError(host, later, context.verbose);
  if (failures.length > 0) throw failures[0];
  return frame.values;
}

export async function runCheck(
  runnable: Runnable,
  setting: Setting,
  context: Context,
  timeout?: number,
): Promise<void> {
  const { status, errors } = await withTimeout(
    context.host,
    { timeout, signal: context.signal, name: () => "It" },
    (signal) => runQuietly(runnable, setting, frameOf(context, [{ environment: setting }]), signal, false),
  );
  if (status !== 0) throw new FailedError(errors.trim());
}
