// The author's `onBack` hooks, which may refuse to let the user go back.
import type { Field } from "../../options/spec.ts";
import type { ResolvedField } from "../../resolve/history.ts";
import { parseHookResult } from "../../resolve/hooks.ts";
import type { WizardState } from "../state.ts";

/** The fields that going back to an entry undoes, latest first. Those on its own screen are only asked again. */
function listUndone({ history }: WizardState, target: ResolvedField | undefined): Field[] {
  const start = target ? history.entries.indexOf(target) + 1 : 0;
  const isBeside = ({ turn }: ResolvedField) => turn !== undefined && turn === target?.turn;

  return history.entries.slice(start).filter((entry) => !isBeside(entry)).map(({ field }) => field).reverse();
}

/** Whether there is any hook to ask. */
export function mayRefuseBack({ plan }: WizardState): boolean {
  return plan.wayBack?.findRefusal !== undefined || plan.fields.some(({ spec }) => spec.onBack);
}

/**
 * Asks the hooks of the `open` fields, and of all that lies between them and `target`, which by default is where Esc
 * leads. Gives the first reason to stay.
 */
export async function findBackRefusal(
  state: WizardState,
  open: readonly Field[],
  target: ResolvedField | undefined = state.history.startOfLastTurn(),
): Promise<string | undefined> {
  const { plan, history, redactor } = state;

  for (const { spec } of [...open, ...listUndone(state, target)]) {
    const { refusal } = parseHookResult(await spec.onBack?.(history.answers));
    if (refusal !== undefined) return redactor.maskDistinctive(refusal);
  }

  return target ? undefined : await plan.wayBack?.findRefusal?.();
}
