// `steps`: a group that runs in order, so that its steps can share a condition, a loop or a folder.
import * as s from "../schema/shape.ts";
import type { StepState } from "./action.ts";
import { defineKind, HONOURS_NONE } from "./kind.ts";

export const stepsKind = defineKind({
  name: "steps",

  keys: (anyStep) => ({
    steps: [s.listOf(anyStep), "Steps that run in order"],
  }),

  // What the steps inside honour counts for the group too.
  honours: () => HONOURS_NONE,

  group: (step) => ({ steps: step.steps, isConcurrent: false }),

  compile(_step, { children, schedule }) {
    const runChildren = (state: StepState) => state.runner.runSteps(children, state, schedule);

    return {
      titleStyle: "heading",
      describe: () => ({ line: `the next ${children.length} steps:`, isFallback: true }),
      run: runChildren,
      dryRun: runChildren,
    };
  },
});
