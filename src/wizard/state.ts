import { CancelledError, isCancelled } from "../core/errors.ts";
import type { Field } from "../options/spec.ts";
import type { ResolvedField } from "../resolve/history.ts";
import { ResolveState } from "../resolve/state.ts";
import { Routes } from "./routes.ts";

/** What the engine and the prompt session share: the resolver's state, and what choosing the next field adds to it. */
export class WizardState extends ResolveState {
  readonly routes: Routes = new Routes(this.plan.fields);
  /** Notes and pauses that wait for the next question, since a run that asks nothing shows none. */
  readonly pendingNotes: Field[] = [];
  /** The valid answers of the open turn, before transforms. They are not in the history yet. */
  readonly pageInputs: Map<string, unknown> = new Map();
}

/** The user has gone back from a plan's first question. To code that does not expect it, it is a cancel. */
export class WentBack extends CancelledError {
  readonly wentBack = true;
}

/** It goes by the property, since a custom step may ask through another copy of the library. */
export function isWentBack(error: unknown): error is WentBack {
  return isCancelled(error) && "wentBack" in error;
}

/** What came of a field's turn. */
export type Outcome =
  /** The field has a value. `goto` is where its `onLeave` hook asked to go. */
  | { readonly kind: "resolved"; readonly entry: ResolvedField; readonly goto?: string }
  /** The user went back, or was sent back, and the run goes on from the field at `index`. */
  | { readonly kind: "back"; readonly index: number }
  /** The field has no value, and the run is bound to fail. It goes on only to find more problems to report. */
  | { readonly kind: "unresolved" };

/** The outcome for a value that came from a source, a default or a prompt. */
export function resolvedOutcome(entry: ResolvedField): Outcome {
  return { kind: "resolved", entry, goto: entry.accepted.goto };
}
