// Turns what `.validate()` and `.transform()` are given into rules, which all have one signature.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { DefinitionError, isCancelled } from "../core/errors.ts";
import { phrase } from "../core/wording/phrase.ts";
import { messageOf } from "../platform/error_text.ts";
import { andThen } from "./awaitable.ts";
import type { Rule, RuleResult, RuleTraits, Schema, Validator, ValidatorResult } from "./spec.ts";

/** Records what is known of a validator or rule without running it. */
export function attachTraits<Check extends object>(check: Check, traits: RuleTraits): Check {
  return Object.assign(check, { traits });
}

/** What `attachTraits` recorded on a validator or rule. */
export function getTraits(check: object): RuleTraits {
  return (check as Pick<Rule, "traits">).traits ?? {};
}

/** The rule for `.validate(validator)`. */
export function validatorRule(validator: Validator<never> | Schema<unknown>): Rule {
  // A schema may be a function too, as arktype's are, so this test comes first.
  if ("~standard" in Object(validator)) return schemaRule(validator as StandardSchemaV1);
  if (typeof validator !== "function") throw new DefinitionError("A validator must be a function or a Standard Schema");

  const rule = refuseOnThrow((value, context) => {
    const returned = validator(value as never, context);
    return andThen(returned, (settled) => toRuleResult(settled, value));
  });

  return attachTraits(rule, getTraits(validator));
}

/** The rule for `.transform(change)`. */
export function transformRule(change: (value: never) => unknown): Rule {
  const rule = refuseOnThrow((value) => andThen(change(value as never), (changed) => ({ value: changed })));

  return attachTraits(rule, { changesValue: true });
}

function schemaRule(schema: StandardSchemaV1): Rule {
  const rule = refuseOnThrow((value) =>
    andThen(schema["~standard"].validate(value), (result): RuleResult => {
      if (result.issues) return { error: result.issues[0]?.message ?? phrase("notValid") };
      return { value: result.value };
    })
  );

  return attachTraits(rule, { changesValue: true });
}

function toRuleResult(returned: ValidatorResult | false, value: unknown): RuleResult {
  if (returned instanceof Error) return toRefusal(returned);
  if (typeof returned === "string") return { error: returned || phrase("notValid") };
  // Plain JavaScript often returns a boolean here, and `false` must not pass as consent.
  if (returned === false) return { error: phrase("notValid") };

  return { value, warning: returned ? returned.warning : undefined };
}

/** Wraps a rule so that it refuses with whatever the author's code throws or rejects with. */
function refuseOnThrow(rule: Rule): Rule {
  return (value, context) => {
    try {
      const result = rule(value, context);
      return result instanceof Promise ? result.catch(toRefusal) : result;
    } catch (error) {
      return toRefusal(error);
    }
  };
}

/** A cancellation is no refusal: it ends the run. */
function toRefusal(error: unknown): RuleResult {
  if (isCancelled(error)) throw error;

  return { error: messageOf(error) || phrase("notValid") };
}
