import { toItems } from "../options/choices.ts";
import type { Field } from "../options/spec.ts";
import { validateValue } from "../options/validate.ts";
import { mayJump } from "./hooks.ts";
import type { InvalidValue } from "./problems.ts";
import { type GivenValue, SOURCES } from "./sources/mod.ts";
import type { ResolveState } from "./state.ts";
import { createCheckContext } from "./validate_answer.ts";

/**
 * Finds the given values further on that are bad whatever the answers are, so that they can stop the run before the
 * user has answered any question. None of the author's code runs.
 */
export function findInvalidAhead({ plan, given, history }: ResolveState): InvalidValue[] {
  const context = createCheckContext(plan.host, history.answers);
  const invalid: InvalidValue[] = [];
  let mayBeJumpedOver = false;

  function isDue({ name, spec }: Field, { origin }: GivenValue): boolean {
    if (history.has(name)) return false;
    if (typeof spec.choices === "function" || spec.lookup) return false;
    if (SOURCES[origin].failsEarly) return true;

    // Any other value counts only if it is certain to be used.
    if (mayBeJumpedOver || spec.when || spec.onEnter) return false;
    return plan.asking !== "again";
  }

  for (const field of plan.fields) {
    const { name, spec } = field;
    const value = given.get(name);
    if (value && isDue(field, value)) {
      const choices = typeof spec.choices === "object" ? toItems(spec.choices) : [];
      const verdict = validateValue({ ...spec, rules: [] }, value.raw, choices, context);
      if ("error" in verdict) invalid.push({ field, from: value.from, reason: verdict.error });
    }

    if (mayJump(spec)) mayBeJumpedOver = true;
  }

  return invalid;
}
