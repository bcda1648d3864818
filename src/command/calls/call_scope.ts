// What the steps that call commands share with each other. It travels on the `Context`, out of a handler's sight.
import type { ResolvedField } from "../../resolve/history.ts";
import type { Context } from "../command.ts";

/** One run of a command, under way or over. */
export interface CommandRun {
  /** Never rejects. */
  readonly ended: Promise<void>;
  failure?: { readonly error: unknown };
  wasStopped?: boolean;
}

/** Within one scope, a dep runs once. */
export interface CallScope {
  /** By command, values and call settings. */
  readonly runs: Map<string, CommandRun>;
  /** Under `watch: true`: makes a change to some files start everything anew. */
  readonly watch?: (target: { readonly folder: string; readonly globs: readonly string[] }) => Promise<void>;
}

/** What an option came to, kept by answer_memory.ts. */
export interface Remembered {
  readonly entry: ResolvedField;
  readonly conditions: ReadonlyMap<string, unknown>;
  readonly scope: CallScope;
  /** The place of its command among those that were resolved ahead of the first step. */
  readonly position: number;
  /** It was resolved ahead, and its call has not been reached. */
  isUnused: boolean;
}

/** By the declaration of the option. */
export type RememberedAnswers = Map<object, Remembered[]>;

/** What a step adds to the options of `context.call`. */
export interface StepCall {
  readonly isDep: boolean;
  readonly scope: CallScope;
}

export type CallOptions = NonNullable<Parameters<Context["call"]>[2]> & { readonly step?: StepCall };

export const CALL_SCOPE = Symbol.for("@toolbelt/call-scope/1");

export function createCallScope(): CallScope {
  return { runs: new Map() };
}

/** A context that a program has made by itself has no scope. */
export function getCallScope(context: Context): CallScope {
  return Reflect.get(context, CALL_SCOPE) ?? createCallScope();
}

/** A context under which every dep runs anew, as it must after a change that `watch` has seen. */
export function withFreshDeps(context: Context, watch: CallScope["watch"]): Context {
  // A copy would read `signal`, and reading that changes how the run is stopped.
  return Object.create(context, { [CALL_SCOPE]: { value: { ...createCallScope(), watch } } });
}

/** Lets the deps that have failed run again, for the next try of a `retry`. */
export function forgetFailedDeps(context: Context): void {
  const { runs } = getCallScope(context);
  for (const [key, { failure }] of runs) {
    if (failure) runs.delete(key);
  }
}
