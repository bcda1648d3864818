// Finds the values of a called command when its call is reached, perhaps in several parallel branches at once.
import type { Plan } from "../../resolve/plan.ts";
import { runWizard, type WizardResult } from "../../wizard/run_wizard.ts";
import type { Invocation, RunState } from "../invocation/run_state.ts";
import { findCost, getOptionUse } from "../option_use.ts";
import { recall, remember } from "./answer_memory.ts";
import type { EndTurn } from "./question_queue.ts";

export function resolveWhenReached(run: RunState, invocation: Invocation, plan: Plan): Promise<WizardResult> {
  const { node, step, signal } = invocation;
  const resolve = () => resolveInTurn(run, invocation, plan);

  // Two branches that fetched a dep's default side by side could get two values, and then both would run it.
  const fetches = plan.fields.some((field) => findCost(node.definition, field).fetches);
  return step?.isDep && fetches ? run.fetches.enqueue(resolve, signal) : resolve();
}

/** It joins the queue only if it has a question, and stays at its head until the answers are remembered. */
async function resolveInTurn(run: RunState, invocation: Invocation, plan: Plan): Promise<WizardResult> {
  const { node, step, signal } = invocation;
  const request = { run, invocation, plan };
  // The settings of a handler's options are code, so there is no telling when an answer holds again.
  const remembers = step !== undefined && getOptionUse(node.definition) !== undefined;

  let endTurn: EndTurn | undefined;
  async function beforeAsking(): Promise<void> {
    await plan.beforeAsking?.();
    endTurn = await run.questions.takeTurn(signal);
  }

  try {
    const result = await runWizard({
      ...plan,
      signal,
      beforeAsking,
      recall: remembers ? (field, soFar) => recall(run.answers, request, field, soFar) : undefined,
    });
    if (remembers) remember(run.answers, request, result);

    endTurn?.();
    return result;
  } catch (error) {
    endTurn?.({ error });
    throw error;
  }
}
