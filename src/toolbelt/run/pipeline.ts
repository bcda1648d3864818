// Runs steps. Each passes through one wrapper for each common key, and then its kind's action runs.
import type { CompiledStep, InheritedState, Runner, StepState } from "../steps/action.ts";
import type { Runnable } from "../template/runnable/runnable.ts";
import { runProgram } from "./program.ts";
import { StatusError } from "./step_failure.ts";
import { captureOutput, detachIfBackground, limitTime, restartOnChange, retryOnFailure } from "./wrappers/control.ts";
import { echoProgram, explainFailure, showTitle } from "./wrappers/display.ts";
import {
  askToConfirm,
  checkUnless,
  checkWhen,
  describeIfDryRun,
  repeatForEach,
  skipNeedlessCleanup,
} from "./wrappers/guards.ts";
import { computeForAction, computeForConfirm, computeForTitle } from "./wrappers/variables.ts";
import type { SharedState, Wrapper } from "./wrappers/wrapper.ts";

/**
 * From the outside in. So `when` is tested for each item of a loop, and each try of a `retry` has the whole `timeout`.
 *
 * To add a common key: put it in `COMMON_KEYS`, compile it in `compileStep`, and list its wrapper here.
 */
const PIPELINE: readonly Wrapper[] = [
  skipNeedlessCleanup,
  repeatForEach,
  checkWhen,
  describeIfDryRun, // A dry run goes no further.
  computeForTitle,
  checkUnless,
  computeForConfirm,
  askToConfirm,
  computeForAction,
  echoProgram,
  detachIfBackground,
  restartOnChange,
  showTitle,
  explainFailure,
  retryOnFailure,
  limitTime,
  captureOutput,
];

/** Runs the steps of one command. */
export class StepRunner implements Runner {
  readonly #shared: SharedState;

  constructor(shared: SharedState) {
    this.#shared = shared;
  }

  async runInOrder(steps: readonly CompiledStep[], state: InheritedState): Promise<void> {
    for (const step of steps) await this.runStep(step, state);

    state.signal.throwIfAborted();
  }

  runStep(step: CompiledStep, state: InheritedState): Promise<void> {
    return this.#runFrom(0, { ...state, step });
  }

  async #runFrom(index: number, state: StepState): Promise<void> {
    if (index === PIPELINE.length) return await state.step.action?.run(state);

    const wrapper = PIPELINE[index];
    await wrapper(state, (inner) => this.#runFrom(index + 1, inner), this.#shared);
  }

  async runProgram(program: Runnable, state: StepState): Promise<void> {
    const { step, context, commandContext, signal, stdout, stderr, isConcurrent } = state;
    // A capture takes only stdout, and leaves the program the terminal.
    const isLogged = stderr !== undefined;

    const status = await runProgram(program, step.environment, context, {
      signal,
      stdout,
      stderr,
      takesRest: step.takesRest,
      interactive: step.interactive,
      foreground: !isLogged && !isConcurrent,
      readsStdin: commandContext.callSettings?.stdin && !isConcurrent,
    });
    if (status !== 0) throw new StatusError(state, status);
  }
}
