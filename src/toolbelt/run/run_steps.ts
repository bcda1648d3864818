// The way in to running: a command's steps with their cleanup, and its checks. It is loaded only when one of them runs.
import type { Context } from "../../command/command.ts";
import { FailedError } from "../../core/errors.ts";
import type { Answers } from "../../options/settings.ts";
import { printLine } from "../../output/print.ts";
import { getRedactor } from "../../output/redaction.ts";
import { reportError } from "../../output/report.ts";
import { isHandledByChild, runStoppable } from "../../output/stopping/stoppable.ts";
import { withTimeout } from "../../output/stopping/timing.ts";
import type { Host } from "../../platform/host.ts";
import type { CompiledStep, InheritedState } from "../steps/action.ts";
import type { Runnable } from "../template/runnable/runnable.ts";
import { BackgroundSteps, hasBackground } from "./background.ts";
import { Captures } from "./captures.ts";
import type { StepEnvironment } from "./environment.ts";
import { StepRunner } from "./pipeline.ts";
import { runProbe } from "./program.ts";
import { createTemplateContext } from "./template_context.ts";

/** All that one command runs, in order. */
export interface StepPlan {
  /** If one of these fails, nothing has begun, so there is nothing to clean up. */
  readonly gate?: readonly CompiledStep[];
  /** They follow the gate, and as there, a failure leaves nothing to clean up. */
  readonly deps?: readonly CompiledStep[];
  readonly steps: readonly CompiledStep[];
  /** A failure of one of `steps` does not stop the others. */
  readonly keepGoing?: boolean;
  /** The steps of `finally`. */
  readonly cleanup?: readonly CompiledStep[];
}

/** Runs a plan, and gives the values with what was captured. It throws the first failure, and prints any later ones. */
export async function runPlan(plan: StepPlan, commandContext: Context, extraValues?: Answers): Promise<Answers> {
  const { gate = [], deps = [], cleanup = [] } = plan;
  const { host } = commandContext;

  // A handler may pass a context of its own making, with further secrets.
  const redactor = getRedactor(host);
  for (const secret of commandContext.secrets) redactor.add(secret);

  const background = new BackgroundSteps();
  const state = createState(plan, commandContext, background, extraValues);
  await state.runner.runSteps([...gate, ...deps], state);

  const stopSignals = countStopSignals(host);
  const failures = [
    ...await runMainSteps(plan, state, background),
    ...await runCleanup(cleanup, state, background, stopSignals),
  ];
  await background.stopAll();
  stopSignals.close();

  // Any message may quote a value: an address, a path, a program's name.
  // Several steps may share the failure of one dep.
  const masked = [...new Set(failures)].map((error) => redactor.maskError(error));
  for (const later of masked.slice(1)) reportError(host, later, commandContext.verbose);
  if (masked.length > 0) throw masked[0];

  return state.context.values;
}

/** Runs the program of a check, and throws with its output if it fails. */
export async function runCheck(
  program: Runnable,
  environment: StepEnvironment,
  commandContext: Context,
  timeout?: number,
): Promise<void> {
  const context = createTemplateContext(commandContext, [{ environment }]);
  const limit = { timeout, signal: commandContext.signal, name: () => "It" };

  const result = await withTimeout(context.host, limit, (signal) => runProbe(program, environment, context, signal));
  if (result.status !== 0) throw new FailedError(result.output.trim());
}

function createState(
  { deps = [], steps, cleanup = [] }: StepPlan,
  commandContext: Context,
  background: BackgroundSteps,
  extraValues: Answers | undefined,
): InheritedState {
  const context = createTemplateContext(commandContext, [...deps, ...steps, ...cleanup], extraValues);

  let { signal } = commandContext;
  if (hasBackground(steps)) signal = AbortSignal.any([signal, background.failure]);

  return {
    commandContext,
    context,
    signal,
    runner: new StepRunner({ background }),
    captures: new Captures(context.values),
    mask: (text) => getRedactor(context.host).mask(text),
    isConcurrent: commandContext.callSettings?.stdin === false,
  };
}

/** Gives the failure, if there was one. */
async function runMainSteps(
  { steps, keepGoing }: StepPlan,
  state: InheritedState,
  background: BackgroundSteps,
): Promise<unknown[]> {
  try {
    await state.runner.runSteps(steps, state, { isConcurrent: false, keepGoing });
    await background.waitForTrailing(steps, state.signal);
    return [];
  } catch (error) {
    return [error];
  }
}

/** Gives the failures, since one failed step does not excuse the next. */
async function runCleanup(
  steps: readonly CompiledStep[],
  state: InheritedState,
  background: BackgroundSteps,
  stopSignals: StopSignalCount,
): Promise<unknown[]> {
  const { host, dryRun } = state.commandContext;
  if (dryRun && steps.length > 0) printLine(host, "# At the end, whatever happens:");

  const failures: unknown[] = [];

  // Each piece gets a new signal, since the command's own may have aborted already.
  async function attempt(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    if (stopSignals.isRepeated()) return;

    await runStoppable(host, (getSignal) => work(getSignal())).catch((error) => failures.push(error));
  }

  for (const step of steps) {
    await attempt((signal) => state.runner.runSteps([step], { ...state, signal, isCleanup: true }));
  }
  if (hasBackground(steps)) await attempt((signal) => background.waitForTrailing(steps, signal));

  return failures;
}

interface StopSignalCount {
  /** A second signal means "stop now", without the rest of the cleanup. */
  isRepeated(): boolean;
  close(): void;
}

function countStopSignals(host: Host): StopSignalCount {
  let count = 0;
  const close = host.onSignal((name) => {
    if (!isHandledByChild(host, name)) count++;
  });

  return { isRepeated: () => count > 1, close };
}
