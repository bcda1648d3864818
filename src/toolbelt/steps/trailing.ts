// Which background steps a command ends in: those that no work in the foreground follows.
import type { Scope } from "../template/scope.ts";
import type { Action, CompiledStep } from "./action.ts";

type IsWork = (action: Action) => boolean;

interface Trailing {
  readonly steps: readonly CompiledStep[];
  /** There is work before them. */
  readonly hasWork: boolean;
}

function trailingInSequence(sequence: readonly CompiledStep[], isWork: IsWork): Trailing {
  const steps: CompiledStep[] = [];

  for (const step of sequence.toReversed()) {
    const trailing = trailingInStep(step, isWork);
    steps.push(...trailing.steps);
    if (trailing.hasWork) return { steps, hasWork: true };
  }

  return { steps, hasWork: false };
}

function trailingInStep(step: CompiledStep, isWork: IsWork): Trailing {
  const { background, group, action } = step;
  if (background) return { steps: [step], hasWork: false };
  if (!group) return { steps: [], hasWork: action !== undefined && isWork(action) };
  if (!group.isConcurrent) return trailingInSequence(group.steps, isWork);

  // Beside a branch that ends in work, a background step is there to serve that branch.
  const branches = group.steps.map((branch) => trailingInStep(branch, isWork));
  const endsInWork = branches.some(({ steps, hasWork }) => hasWork && steps.length === 0);

  return {
    steps: endsInWork ? [] : branches.flatMap(({ steps }) => steps),
    hasWork: branches.some(({ hasWork }) => hasWork),
  };
}

export function findTrailing(steps: readonly CompiledStep[], isWork: IsWork): readonly CompiledStep[] {
  return trailingInSequence(steps, isWork).steps;
}

/** The waits that are written last. Such a wait is the command's goal, so it counts as work. */
export function closingWaits(steps: readonly CompiledStep[]): Action[] {
  const { group, action } = steps.at(-1) ?? {};
  if (!group) return action?.passive === "waits" ? [action] : [];

  return group.isConcurrent ? group.steps.flatMap((branch) => closingWaits([branch])) : closingWaits(group.steps);
}

/** Tells `self check` of a background step that is stopped as soon as it is ready. */
export function adviseOnClosingWait(steps: readonly CompiledStep[], scope: Scope): void {
  const closing = closingWaits(steps);
  if (closing.length === 0) return;

  const kept = findTrailing(steps, (action) => !action.passive || closing.includes(action));
  const stopped = findTrailing(steps, (action) => !action.passive).find((step) => !kept.includes(step));
  if (!stopped) return;

  scope.advice?.push({
    at: stopped.at,
    message: "this background step is stopped as soon as the closing wait is over",
    hint: "To keep it running, add a step such as print: Ready after the wait.",
  });
}
