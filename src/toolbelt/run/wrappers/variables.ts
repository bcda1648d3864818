// The wrappers that compute the variables of a step. Each waits until its part of the step is sure to be needed.
import type { StepState } from "../../steps/action.ts";
import { needsComputing, withVariables } from "../../template/computed/compute.ts";
import { render } from "../../template/template.ts";
import { withStepTimeout } from "./control.ts";
import type { Wrapper } from "./wrapper.ts";

/** The wrappers further in can then fill in the same templates without waiting. */
function computeFor(fill: (state: StepState) => unknown): Wrapper {
  return async (state, next) => {
    const fillIn = () => fill(state);
    if (needsComputing(fillIn)) await withStepTimeout(state, (signal) => withVariables(fillIn, signal));

    await next(state);
  };
}

export const computeForTitle: Wrapper = computeFor(({ step, context }) => render(step.title ?? [], context));

export const computeForConfirm: Wrapper = computeFor(({ step, context }) => render(step.confirm ?? [], context));

/**
 * An action's description holds the values, the folder and the `env` that it is about to use. Filling it in also tells
 * the redactor what filters make of secrets, before the action prints anything.
 */
export const computeForAction: Wrapper = computeFor((state) => state.step.action?.describe(state));
