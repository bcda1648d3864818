// The wrappers that control how a step runs: in the background, again, for how long, and where its output goes.
import { forgetFailedDeps } from "../../../command/calls/call_scope.ts";
import { type FailedError, isCancelled, isFailure } from "../../../core/errors.ts";
import { sleep, withTimeout } from "../../../output/stopping/timing.ts";
import type { StepState } from "../../steps/action.ts";
import { render } from "../../template/template.ts";
import { resolveFolder } from "../environment.ts";
import { stepName } from "../output/step_failure.ts";
import { createCollector } from "../program.ts";
import { isTitleShown } from "./display.ts";
import type { Next, SharedState } from "./wrapper.ts";

const DEFAULT_RETRY_DELAY_MS = 1000;

/** `background` */
export async function detachIfBackground(state: StepState, next: Next, { background }: SharedState): Promise<void> {
  const { step, context, commandContext } = state;
  if (!step.background) {
    background.noteForeground(step);
    return await next(state);
  }

  if (step.title && !isTitleShown(state)) {
    const output = await commandContext.output();
    output.info(render(step.title, context));
  }

  background.start(step, (signal) => next({ ...state, signal, isConcurrent: true, isBackground: true }));
}

/** `watch` */
export async function restartOnChange(state: StepState, next: Next): Promise<void> {
  const { step, context } = state;
  if (!step.watch) return await next(state);

  const { runOnEveryChange } = await import("../watch/watch.ts");
  const target = { folder: resolveFolder(step.environment, context), globs: step.watch, namesMatchAnywhere: true };

  await runOnEveryChange(context.host, state.signal, async ({ signal, watch }) => {
    await watch(target);
    signal.throwIfAborted();
    await next({ ...state, signal });
  });
}

/** `retry` */
export async function retryOnFailure(state: StepState, next: Next): Promise<void> {
  const { step: { retry }, context, signal } = state;
  if (!retry) return await next(state);

  const tries = retry.times + 1;
  for (let attempt = 1;; attempt++) {
    try {
      return await next(state);
    } catch (error) {
      if (attempt === tries || signal.aborted || !isRetryable(error)) throw error;

      await announceRetry(error, `try ${attempt + 1} of ${tries}`, state);
    }

    await sleep(context.host, retry.delay ?? DEFAULT_RETRY_DELAY_MS, signal);
    forgetFailedDeps(state.commandContext);
  }
}

/** Another try cannot mend a bug or a bad value, and must not undo a cancel. */
function isRetryable(error: unknown): error is FailedError {
  return isFailure(error) && !isCancelled(error) && error.name !== "UsageError";
}

async function announceRetry(error: FailedError, nextTry: string, state: StepState): Promise<void> {
  if (state.showProgress) return state.showProgress(nextTry);

  const output = await state.commandContext.output();
  output.warn(`${error.message}; ${nextTry}`);
}

/** `timeout` */
export function limitTime(state: StepState, next: Next): Promise<void> {
  if (state.step.action?.handlesTimeout) return next(state);

  return withStepTimeout(state, (signal) => next({ ...state, signal }));
}

/** Gives work a signal that also aborts after the step's `timeout`. */
export function withStepTimeout<T>(state: StepState, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const limit = { timeout: state.step.timeout, signal: state.signal, name: () => stepName(state) };

  return withTimeout(state.context.host, limit, work);
}

/** `capture` */
export async function captureOutput(state: StepState, next: Next): Promise<void> {
  const { step: { capture }, captures, commandContext } = state;
  if (capture === undefined) return await next(state);

  const collector = createCollector(`the step that captures "${capture}"`);
  await next({ ...state, stdout: collector.receive });

  const text = collector.text();
  captures.set(capture, text);

  if (commandContext.verbose) {
    const output = await commandContext.output();
    await output.stream([text]);
  }
}
