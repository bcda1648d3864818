/** A value that passed. */
export interface Accepted {
  /** What the handler gets; undefined for an optional question left empty. */
  readonly value: unknown;
  /** The value before transforms, in a form that can be saved and given again. */
  readonly input: unknown;
  /** The value as the user sees it. A secret is masked. */
  readonly shown: string;
  /** A warning that a second Enter overrules. */
  readonly warning?: string;
}

/** A value that passed, or the reason it did not. */
export type Verdict = Accepted | { readonly error: string };

/** The verdict on an optional question that was left empty. */
export const NO_VALUE: Accepted = Object.freeze({ value: undefined, input: undefined, shown: "" });

/** Accepts a value that can be saved as it is. */
export function accept<Value>(value: Value, shown: string = String(value)): Accepted & { readonly value: Value } {
  return { value, input: value, shown };
}
