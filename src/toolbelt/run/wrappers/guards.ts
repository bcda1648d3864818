// The wrappers that decide whether a step runs.
import { AnsweredNo } from "../../../command/invocation/context.ts";
import { printLine } from "../../../output/print.ts";
import type { StepState } from "../../steps/action.ts";
import { withVariables } from "../../template/computed/compute.ts";
import { decide, type Decision } from "../../template/computed/stand_ins.ts";
import { UnsetCapture } from "../../template/context.ts";
import { render } from "../../template/template.ts";
import { markUnconfirmed } from "../groups/unconfirmed.ts";
import { stepName } from "../output/step_failure.ts";
import { runProbe } from "../program.ts";
import { withStepTimeout } from "./control.ts";
import type { Next } from "./wrapper.ts";

/** Skips a step of `finally` that uses a capture whose step did not run. What was never made needs no cleaning up. */
export async function skipNeedlessCleanup(state: StepState, next: Next): Promise<void> {
  try {
    await next(state);
  } catch (error) {
    const lacksCapture = error instanceof UnsetCapture && error.isOf(state.context.values);
    if (state.isCleanup && lacksCapture) return;

    throw error;
  }
}

/** `when` */
export async function checkWhen(state: StepState, next: Next): Promise<void> {
  const { step, commandContext, signal } = state;
  signal.throwIfAborted();

  const mayRun = !step.when || await withVariables(() => decideWhen(state), signal) !== false;
  if (mayRun) return await next(state);

  if (step.takesRest) {
    const output = await commandContext.output();
    output.warn(`${stepName(state)} is skipped, so nothing takes the arguments`);
  }
}

/** A dry run cannot decide a condition that reads a capture, or the output of a variable's command. */
function decideWhen({ step: { when }, context, captures }: StepState): Decision {
  if (!when) return true;
  if (when.uses.some((name) => captures.isUnknown(name))) return { dependsOn: when.uses.join(", ") };

  return decide(when.test, context);
}

/** `--dry-run`: prints what the step would do, in place of doing it. */
export async function describeIfDryRun(state: StepState, next: Next): Promise<void> {
  const { step, commandContext, captures } = state;
  if (!commandContext.dryRun) return await next(state);

  const { describeStep } = await import("../output/describe_step.ts");
  const decision = decideWhen(state);
  const dependsOn = typeof decision === "object" ? decision.dependsOn : undefined;
  const text = await withVariables(() => describeStep(state, { dependsOn }), state.signal);
  if (text) printLine(commandContext.host, text);

  if (step.capture) captures.setUnknown(step.capture, state.context);
  await step.action?.dryRun?.(state);
}

/** `unless` */
export async function checkUnless(state: StepState, next: Next): Promise<void> {
  const { step: { unless, environment, title }, context, commandContext } = state;
  if (!unless) return await next(state);

  const { status } = await withStepTimeout(state, (signal) => runProbe(unless, environment, context, signal));
  if (status !== 0) return await next(state);

  if (title) {
    const output = await commandContext.output();
    await output.tasks([{ title: render(title, context), skip: true, run() {} }]);
  }
}

/** `confirm`. A no or a cancel also goes for the parallel steps that are waiting to ask. */
export async function askToConfirm(state: StepState, next: Next): Promise<void> {
  const { step, context, commandContext, signal, mask } = state;
  if (!step.confirm) return await next(state);

  const question = mask(render(step.confirm, context));
  try {
    const agreed = await commandContext.confirm(question, { signal, stopsOnNo: true });
    // A context of a program's own making may know no `stopsOnNo`.
    if (!agreed) throw new AnsweredNo();
  } catch (error) {
    throw signal.aborted ? error : markUnconfirmed(error);
  }

  await next(state);
}
