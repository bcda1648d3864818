// Runs steps. Each passes through one wrapper for each common key, and then its kind's action runs.
import type { CompiledStep, InheritedState, Runner, Schedule, StepState } from "../steps/action.ts";
import type { Runnable } from "../template/runnable/runnable.ts";
import type { Member } from "./groups/member.ts";
import { runGroup } from "./groups/run_group.ts";
import { StatusError } from "./output/step_failure.ts";
import { runProgram } from "./program.ts";
import { captureOutput, detachIfBackground, limitTime, restartOnChange, retryOnFailure } from "./wrappers/control.ts";
import { echoProgram, explainFailure, showBranch, showTitle } from "./wrappers/display.ts";
import { askToConfirm, checkUnless, checkWhen, describeIfDryRun, skipNeedlessCleanup } from "./wrappers/guards.ts";
import { repeatForEach } from "./wrappers/loop.ts";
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
  skipNeedlessCleanup, // Again for each item, before `keepGoing` could count it as a failure.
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
  showBranch,
  showTitle,
  explainFailure,
  retryOnFailure,
  limitTime,
  captureOutput,
];

const IN_ORDER: Schedule = { isConcurrent: false };

function enterStep(step: CompiledStep, state: InheritedState): StepState {
  const { loops = [] } = state;

  return { ...state, step, loops: step.each ? [...loops, step.each] : loops };
}

/** Runs the steps of one command. */
export class StepRunner implements Runner {
  readonly #shared: SharedState;

  constructor(shared: SharedState) {
    this.#shared = shared;
  }

  runSteps(steps: readonly CompiledStep[], state: InheritedState, schedule: Schedule = IN_ORDER): Promise<void> {
    const members = steps.map((step): Member => ({ step, run: (inner) => this.#runFrom(0, enterStep(step, inner)) }));

    return runGroup(members, schedule, state);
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

    const options = {
      signal,
      stdout,
      stderr,
      takesRest: step.takesRest,
      interactive: step.interactive,
      foreground: !isLogged && !isConcurrent,
      readsStdin: commandContext.callSettings?.stdin && !isConcurrent,
    };

    async function run(more = {}): Promise<void> {
      const status = await runProgram(program, step.environment, context, { ...options, ...more });
      if (status !== 0) throw new StatusError(state, status);
    }

    if (options.foreground) return await run();

    const { runDetached } = await import("./detached/run_detached.ts");
    await runDetached(program, state, run);
  }
}
