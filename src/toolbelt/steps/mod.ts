// The table of step kinds. The schema, the errors and warnings about keys, the runner and --dry-run all read it.
import { callKind } from "./call.ts";
import type { CommonStepData } from "./common_keys.ts";
import { copyKind } from "./copy.ts";
import type { StepKind } from "./kind.ts";
import { parallelKind } from "./parallel.ts";
import { printKind } from "./print.ts";
import { runKind } from "./run.ts";
import { stepsKind } from "./steps.ts";
import { waitKind } from "./wait.ts";
import { writeKind } from "./write.ts";

/**
 * Every kind of step, in the order in which messages list them.
 *
 * To add one: copy `print.ts`, the smallest, and list it here. `kind.ts` explains each part. The compiler then asks for
 * its keys in the public `Step` type of `../steps_api.ts`, and `step_pairs_test.ts` for a sample of it.
 */
export const STEP_KINDS = [
  runKind,
  waitKind,
  parallelKind,
  stepsKind,
  callKind,
  writeKind,
  copyKind,
  printKind,
] as const;

/** The kinds whose key a step has. A valid step has one, or none if it only confirms. */
export function findKinds(step: CommonStepData): StepKind[] {
  return STEP_KINDS.filter((kind) => kind.name in step);
}

export function findKind(step: CommonStepData): StepKind | undefined {
  return STEP_KINDS.find((kind) => kind.name in step);
}

/** Whether the steps inside a step run at the same time. */
export function hasConcurrentSteps(step: CommonStepData): boolean {
  return findKind(step)?.group?.(step).isConcurrent ?? false;
}

/** Whether the items of a step's loop run at the same time. Beside `parallel`, `concurrency` is that group's. */
export function hasConcurrentItems(step: CommonStepData): boolean {
  return step.each !== undefined && step.concurrency !== undefined && !hasConcurrentSteps(step);
}

/** A step as it is written, followed by the steps inside it at any depth. */
export function flattenStep(step: CommonStepData): CommonStepData[] {
  const children = findKind(step)?.group?.(step).steps ?? [];

  return [step, ...children.flatMap(flattenStep)];
}
