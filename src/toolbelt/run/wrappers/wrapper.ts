import type { StepState } from "../../steps/action.ts";
import type { BackgroundSteps } from "../background.ts";

/** Runs the rest of the pipeline. */
export type Next = (state: StepState) => Promise<void>;

/** What the steps of one command have in common. */
export interface SharedState {
  readonly background: BackgroundSteps;
}

/** Applies one common key. It calls `next` once, many times or not at all, and may change the state that it passes. */
export type Wrapper = (state: StepState, next: Next, shared: SharedState) => Promise<void>;
