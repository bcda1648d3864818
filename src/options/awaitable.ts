import type { Answers, Awaitable, Dynamic } from "./settings.ts";

/** A `then` that stays synchronous for a plain value, so that `parse` and prompts can share one validator. */
export function andThen<T, U>(value: Awaitable<T>, next: (value: T) => Awaitable<U>): Awaitable<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** The value of a setting that may be a function of the earlier answers. */
export function resolveDynamic<T>(setting: Dynamic<T>, answers: Answers): Awaitable<T> {
  if (typeof setting !== "function") return setting;

  const compute = setting as (answers: Answers) => Awaitable<T>;
  return compute(answers);
}
