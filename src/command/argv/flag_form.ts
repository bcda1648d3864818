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
