// When the error or warning under a field comes and goes.
import type { Accepted, Verdict } from "../../options/verdict.ts";
import type { OpenField } from "./frame_state.ts";
import type { HandledKey } from "./route_key.ts";

/** Returns the field's answer, or else sets its feedback. A warning stops the same answer only once. */
export function recordVerdict(field: OpenField, verdict: Verdict): Accepted | undefined {
  if ("error" in verdict) {
    field.feedback = { level: "error", text: verdict.error };
    return undefined;
  }

  const submission = JSON.stringify([verdict.warning, String(verdict.input)]);
  const hasSeenWarning = field.feedback?.level === "warning" && field.lastSubmission === submission;
  field.lastSubmission = submission;

  if (!verdict.warning) {
    field.feedback = undefined;
    return verdict;
  }

  field.feedback = { level: "warning", text: verdict.warning };
  return hasSeenWarning ? verdict : undefined;
}

/** Marks a field as edited if its widget used the key, and clears the feedback that is then out of date. */
export function recordEdit(field: OpenField, { key, outcome }: HandledKey): void {
  if (!outcome) return;

  const isEnter = key.name === "enter";
  if (outcome !== true) {
    if (!isEnter) field.isEdited = true;
    return;
  }

  field.isEdited = true;

  // Enter may be the second submit that accepts a warning, even where the widget handles it.
  const keepsWarning = isEnter && field.feedback?.level === "warning";
  if (!keepsWarning) field.feedback = undefined;
}
