// `parallel`: a group whose steps run at the same time. The first failure stops the others.
import { runConcurrently } from "../../output/stopping/concurrency.ts";
import * as s from "../schema/shape.ts";
import type { CompiledStep, StepState } from "./action.ts";
import { defineKind, HONOURS_NONE } from "./kind.ts";

function runBranches(branches: readonly CompiledStep[], state: StepState): Promise<void> {
  const jobs = branches.map((branch) => {
    return (signal: AbortSignal) => state.runner.runStep(branch, { ...state, signal, isConcurrent: true });
  });

  return runConcurrently(jobs, Infinity, state.signal);
}

export const parallelKind = defineKind({
  name: "parallel",

  keys: (anyStep) => ({
    parallel: [s.listOf(anyStep), "Steps that run at the same time"],
  }),

  // What the steps inside honour counts for the group too.
  honours: () => HONOURS_NONE,

  group: (step) => ({ steps: step.parallel, isConcurrent: true }),

  compile: (_step, { children }) => ({
    titleStyle: "heading",
    describe: () => ({ line: `at the same time, the next ${children.length} steps:` }),
    run: (state) => runBranches(children, state),
    dryRun: (state) => state.runner.runInOrder(children, state),
  }),
});
