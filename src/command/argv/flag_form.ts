// How a flag takes its value, which depends on the option's type and on its settings.
import type { Spec } from "../../options/spec.ts";
import { isPlural, isSwitch } from "../../options/types/mod.ts";

/** Whether the flag would take a value, but has one for when it is written without. */
export function hasImplicitValue(spec: Spec): boolean {
  return spec.implicit !== undefined && !isSwitch(spec);
}

/** Whether the flag takes words up to the next flag. */
export function isVariadic(spec: Spec): boolean {
  return Boolean(spec.variadic) && isPlural(spec);
}

/** Whether the flag takes a next word that it would otherwise leave: one with a dash, or one after an implicit flag. */
export function isGreedy(spec: Spec): boolean {
  return Boolean(spec.greedy) && !isSwitch(spec);
}

/** Whether the flag has an implicit value, and yet takes a plain word after it. */
export function hasOptionalWord(spec: Spec): boolean {
  return hasImplicitValue(spec) && (isGreedy(spec) || isVariadic(spec));
}
