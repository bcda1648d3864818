// The one validator. A value from any source comes through here.
import { Redactor } from "../core/redactor.ts";
import { andThen } from "./awaitable.ts";
import type { Item } from "./choices.ts";
import { InvalidValue } from "./parse/invalid_value.ts";
import type { Awaitable } from "./settings.ts";
import type { CheckContext, Rule, Spec } from "./spec.ts";
import { isSecret, typeDefinition } from "./types/mod.ts";
import { type Accepted, NO_VALUE, type Verdict } from "./verdict.ts";

/** Reads a value by its option's type, applies the limits, then runs the rules in order. */
export function validateValue(
  spec: Spec,
  raw: unknown,
  items: readonly Item[],
  context: CheckContext,
): Awaitable<Verdict> {
  const verdict = readValue(spec, raw, items, context);
  if ("error" in verdict) return verdict;

  if (isSecret(spec)) return applySecretRules(spec.rules, verdict, context);

  const accepted = spec.display ? { ...verdict, shown: spec.display(verdict.value) } : verdict;
  return applyRules(spec.rules, accepted, context);
}

/** Validates a question that was left empty, by those of its rules that ask to, such as `validators.required`. */
export function validateEmpty(spec: Spec, context: CheckContext): Awaitable<Verdict> {
  const rules = spec.rules.filter((rule) => rule.traits?.judgesEmpty);
  const emptyText = { ...NO_VALUE, value: "" };

  return andThen(applyRules(rules, emptyText, context), (verdict) => {
    if ("error" in verdict) return verdict;
    return verdict.warning ? { ...NO_VALUE, warning: verdict.warning } : NO_VALUE;
  });
}

function readValue(spec: Spec, raw: unknown, items: readonly Item[], context: CheckContext): Verdict {
  try {
    return typeDefinition(spec).read(raw, spec, { items, home: context.home, pathKind: context.pathKind });
  } catch (error) {
    if (error instanceof InvalidValue) return { error: error.message };
    throw error;
  }
}

/** Stops at the first error and keeps the first warning. It recurses because any rule may return a promise. */
function applyRules(rules: readonly Rule[], accepted: Accepted, context: CheckContext): Awaitable<Verdict> {
  if (rules.length === 0) return accepted;

  const [rule, ...laterRules] = rules;
  return andThen(rule(accepted.value, context), (result) => {
    if ("error" in result) return result;

    const warning = accepted.warning ?? result.warning;
    return applyRules(laterRules, { ...accepted, value: result.value, warning }, context);
  });
}

/**
 * A rule may quote a secret that it refuses, or the secret as an earlier rule left it. The run's redactor never
 * learns those forms, so they are masked here.
 */
function applySecretRules(rules: readonly Rule[], accepted: Accepted, context: CheckContext): Awaitable<Verdict> {
  const redactor = new Redactor();
  const recordingRules = rules.map((rule): Rule => (value, context) => {
    redactor.add(value);
    return rule(value, context);
  });

  function maskVerdict(verdict: Verdict): Verdict {
    if ("error" in verdict) return { error: redactor.mask(verdict.error) };
    return verdict.warning ? { ...verdict, warning: redactor.mask(verdict.warning) } : verdict;
  }

  function throwMasked(error: unknown): never {
    throw redactor.maskError(error);
  }

  try {
    const verdict = applyRules(recordingRules, accepted, context);
    return verdict instanceof Promise ? verdict.then(maskVerdict, throwMasked) : maskVerdict(verdict);
  } catch (error) {
    return throwMasked(error);
  }
}
