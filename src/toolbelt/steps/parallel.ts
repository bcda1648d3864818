// `parallel`: a group whose steps run at the same time.
import * as s from "../schema/shape.ts";
import type { StepState } from "./action.ts";
import { defineKind, HONOURS_NONE } from "./kind.ts";

export const parallelKind = defineKind({
  name: "parallel",

  keys: (anyStep) => ({
    parallel: [s.listOf(anyStep), "Steps that run at the same time"],
  }),

  // What the steps inside honour counts for the group too.
  honours: () => HONOURS_NONE,

  group: (step) => ({ steps: step.parallel, isConcurrent: true }),

  compile(_step, { children, schedule }) {
    const runChildren = (state: StepState) => state.runner.runSteps(children, state, schedule);

    return {
      titleStyle: "heading",
      describe: () => ({ line: `at the same time, the next ${children.length} steps:` }),
      run: runChildren,
      dryRun: runChildren,
    };
  },
});
