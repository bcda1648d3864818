// The wrappers that show a step: its command, its title, and what failed.
import type { Activity } from "../../../output/mod.ts";
import { printLine } from "../../../output/print.ts";
import type { StepState } from "../../steps/action.ts";
import { render } from "../../template/template.ts";
import { addProgramToError } from "../output/step_failure.ts";
import type { Next } from "./wrapper.ts";

/** `echo` and `--verbose`: shows a program before it starts. */
export async function echoProgram(state: StepState, next: Next): Promise<void> {
  const { step, commandContext } = state;
  if (!step.action?.program) return await next(state);

  if (commandContext.verbose) {
    const { describeStep } = await import("../output/describe_step.ts");
    const output = await commandContext.output();
    await output.stream([describeStep(state, { omitsTitle: true })]);
  } else if (step.environment.echo) {
    printLine(commandContext.host, step.action.describe(state).line, "stderr");
  }

  await next(state);
}

/** The live line of a step that runs beside others. A step that is skipped never gets this far, and so has none. */
export function showBranch(state: StepState, next: Next): Promise<void> {
  const { step, branch } = state;
  if (branch?.step !== step) return next(state);

  return branch.show(state, (signal) => next({ ...state, signal }));
}

/** Whether a step's title is already shown, as the name of its branch. */
export function isTitleShown({ step, branch }: StepState): boolean {
  return branch?.step === step && branch.showsTitle;
}

/** `title` */
export async function showTitle(state: StepState, next: Next): Promise<void> {
  const { step, context, commandContext, signal } = state;
  if (!step.title || isTitleShown(state)) return await next(state);

  const output = await commandContext.output();
  const title = render(step.title, context);
  const needsTerminal = step.interactive && !state.isConcurrent;
  if (step.action?.titleStyle !== "spinner" || needsTerminal) {
    output.info(title);
    return await next(state);
  }

  const { runWithLog, runWithoutSpinner } = await import("../output/step_log.ts");
  const runLogged = (activity: Activity) =>
    runWithLog(commandContext, output, activity, (streams) => {
      return next({ ...state, ...streams, signal: activity.signal, showProgress: activity.message });
    });

  // The title of a background step was printed when it was started.
  if (step.background) await runWithoutSpinner(runLogged, signal);
  else await output.spin(title, runLogged, { signal });
}

/** Says in a step's error which program failed. */
export async function explainFailure(state: StepState, next: Next): Promise<void> {
  try {
    await next(state);
  } catch (error) {
    // A step that was stopped throws the reason for that: a signal, or another step's error.
    if (state.signal.aborted) throw error;

    throw addProgramToError(error, state);
  }
}
