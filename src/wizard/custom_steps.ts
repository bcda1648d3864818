// The fields that take no value from a source or a prompt: notes, pauses and custom steps.
import { isFailure, UsageError } from "../core/errors.ts";
import { MASK } from "../core/redactor.ts";
import type { Field } from "../options/spec.ts";
import { isSecret, takesValue } from "../options/types/mod.ts";
import { NO_VALUE } from "../options/verdict.ts";
import { mentionBuiltin } from "../platform/builtin_flags.ts";
import { messageOf } from "../platform/error_text.ts";
import type { Host } from "../platform/host.ts";
import type { Prompter } from "../prompts/prompter.ts";
import type { ResolvedField } from "../resolve/history.ts";
import { parseHookResult } from "../resolve/hooks.ts";
import type { Plan, WayBack } from "../resolve/plan.ts";
import type { SessionLauncher } from "./launcher.ts";
import { isWentBack, type Outcome, type WizardState } from "./state.ts";

/** What a question that is asked inside a custom step needs from the wizard round it. */
interface RunningStep {
  /** Undefined if there is nothing before the step to go back to. */
  readonly wayBack: WayBack | undefined;
  /** Gives a prompter whose lines leave the screen when the step does, if the wizard has such a one. */
  lendPrompter(): Prompter | undefined;
}

const RUNNING_STEP_KEY = "running step";

export function getRunningStep(host: Host): RunningStep | undefined {
  return host.shared.get(RUNNING_STEP_KEY) as RunningStep | undefined;
}

function showComputed({ spec }: Field, value: unknown): string {
  if (isSecret(spec)) return MASK;
  if (!takesValue(spec)) return "";

  return [value].flat().map(String).join(", ");
}

/** The history's entry for a value that the author's code made: a step's result, or an `otherwise`. */
export function computedEntry(field: Field, value: unknown): ResolvedField {
  const accepted = { ...NO_VALUE, value, shown: showComputed(field, value) };

  return { field, origin: "code", from: "computed", accepted };
}

function computed(field: Field, value: unknown, goto?: string): Outcome {
  return { kind: "resolved", entry: computedEntry(field, value), goto };
}

function isSilenced({ spec: { type, level } }: Field, { quiet }: Plan): boolean {
  const isImportant = level === "warn" || level === "error";

  return Boolean(quiet) && type === "note" && !isImportant;
}

function describeRunningStep(field: Field, state: WizardState, launcher: SessionLauncher): RunningStep {
  const canGoBack = state.history.asked.length > 0 || state.plan.wayBack !== undefined;

  async function findRefusal(): Promise<string | undefined> {
    const { findBackRefusal } = await import("./prompting/back_refusal.ts");

    return await findBackRefusal(state, [field]);
  }

  return {
    wayBack: canGoBack ? { findRefusal } : undefined,
    lendPrompter: () => launcher.session?.lendPrompter(field),
  };
}

/** Runs the code of a step, and gives its result. It may ask questions of its own. */
async function runStep(field: Field, state: WizardState, launcher: SessionLauncher): Promise<unknown> {
  const { plan: { host }, history } = state;
  const outer = getRunningStep(host);
  host.shared.set(RUNNING_STEP_KEY, describeRunningStep(field, state, launcher));

  try {
    return await launcher.yieldTerminal(() => field.spec.run!(history.answers));
  } finally {
    host.shared.set(RUNNING_STEP_KEY, outer);
  }
}

/** Runs a custom step, or queues a note or a pause to be shown before the next question. */
export async function performStep(field: Field, state: WizardState, launcher: SessionLauncher): Promise<Outcome> {
  const { run, pure, onLeave } = field.spec;
  const { answers, asked } = state.history;

  if (!run) {
    if (!isSilenced(field, state.plan)) state.pendingNotes.push(field);
    return computed(field, undefined);
  }

  if (pure) return computed(field, await run(answers));
  if (state.problems.hasErrors) return { kind: "unresolved" };
  if (state.plan.dryRun) return computed(field, undefined);

  let value: unknown;
  try {
    value = await runStep(field, state, launcher);
  } catch (error) {
    if (isWentBack(error) && launcher.session) return launcher.session.stepBack();
    throw error;
  }
  if (!onLeave) return computed(field, value);

  const { goto, refusal } = parseHookResult(await launcher.yieldTerminal(() => onLeave(value, answers)));
  if (refusal === undefined) return computed(field, value, goto);

  // Another answer to the last question may make the step succeed.
  if (launcher.session && asked.length > 0) return await launcher.session.refuse(refusal);

  throw new UsageError(refusal);
}

/** In a dry run the author's code may trip over the result of a step that did not run. This says so in the error. */
export function explainDryRunError(error: unknown, field: Field, { plan, history }: WizardState): unknown {
  if (!plan.dryRun || isFailure(error)) return error;

  const skippedStep = history.entries.findLast(({ field: { spec } }) => spec.run && !spec.pure);
  if (!skippedStep) return error;

  const message = `Cannot work out "${field.name}" without the step "${skippedStep.field.name}": ${messageOf(error)}`;
  const flags = [mentionBuiltin(plan.host, "dryRun"), mentionBuiltin(plan.host, "print")].filter(Boolean);
  const hint = flags.length > 1
    ? `${flags.join(" and ")} run no step. Give the value yourself, or run without them.`
    : `${flags[0] ?? "A dry run"} runs no step. Give the value yourself, or run without it.`;

  return new UsageError(message, { hint, cause: error });
}
