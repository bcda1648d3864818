import type { StandardSchemaV1 } from "@standard-schema/spec";
import { DefinitionError, isCancelled } from "../core/errors.ts";
import { messageOf } from "../platform/error_text.ts";
import type { Objection, Rule, RuleResult, RuleTraits, Schema, Validator } from "./spec.ts";
import { andThen } from "./awaitable.ts";

export type { Objection } from "./spec.ts"; // TEMP
export type { Validator } from "./spec.ts"; // TEMP
export type { Schema } from "./spec.ts"; // TEMP

const NOT_VALID = "Not valid";

/** Records what is known of a validator or rule without running it. */
export function withTraits<Check extends object>(check: Check, traits: RuleTraits): Check {
  return Object.assign(check, { traits });
}

export function traitsOf(check: object): RuleTraits {
  return (check as Pick<Rule, "traits">).traits ?? {};
}

function refusalFor(error: unknown): RuleResult {
  if (isCancelled(error)) throw error;

  return { error: messageOf(error) || NOT_VALID };
}

/** A rule that refuses with whatever the author's code throws or rejects with. */
function catching(rule: Rule): Rule {
  return (value, context) => {
    try {
      const result = rule(value, context);
      return result instanceof Promise ? result.catch(refusalFor) : result;
    } catch (error) {
      return refusalFor(error);
    }
  };
}

function resultOf(objection: Objection | false, value: unknown): RuleResult {
  if (objection instanceof Error) return refusalFor(objection);
  if (typeof objection === "string") return { error: objection || NOT_VALID };
  // Plain JavaScript often returns a boolean here, and `false` must not pass as consent.
  if (objection === false) return { error: NOT_VALID };

  return { value, warning: objection ? objection.warning : undefined };
}

function schemaRule(schema: StandardSchemaV1): Rule {
  const rule = catching((value) =>
    andThen(schema["~standard"].validate(value), (result): RuleResult => {
      if (result.issues) return { error: result.issues[0]?.message ?? NOT_VALID };
      return { value: result.value };
    })
  );

  return withTraits(rule, { changesValue: true });
}

export function validatorRule(validator: Validator<never> | Schema<unknown>): Rule {
  if ("~standard" in Object(validator)) return schemaRule(validator as StandardSchemaV1);
  if (typeof validator !== "function") throw new DefinitionError("A validator must be a function or a Standard Schema");

  const rule = catching((value, context) =>
    andThen(validator(value as never, context), (objection) => resultOf(objection, value))
  );

  return withTraits(rule, traitsOf(validator));
}

export function transformRule(change: (value: never) => unknown): Rule {
  const rule = catching((value) => andThen(change(value as never), (changed) => ({ value: changed })));

  return withTraits(rule, { changesValue: true });
}
