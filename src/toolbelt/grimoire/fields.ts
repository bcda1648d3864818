// How a grimoire step's validation and messages differ from an option's.
import { valueText } from "../../files/formats/format_values.ts";
import { andThen } from "../../options/awaitable.ts";
import { findBrokenLimit } from "../../options/limits.ts";
import { attachTraits, getTraits } from "../../options/rules.ts";
import type { Answers } from "../../options/settings.ts";
import type { Field, Rule, Spec } from "../../options/spec.ts";
import { isPlural } from "../../options/types/mod.ts";
import type { ForeignSpec } from "../../resolve/validate_answer.ts";
import { scanTemplate } from "../template/scan.ts";

/** Fills in the placeholders that name an answer, and leaves the others as they are written. */
function fillAnswers(text: string, answers: Answers): string {
  const parts = scanTemplate(text, { lenient: true }).map((part) => {
    if (typeof part === "string") return part;

    return part.path in answers ? valueText(answers[part.path], ", ") : part.written;
  });

  return parts.join("");
}

/** In grimoire a rule passes an optional step that is left empty, and its message may name earlier answers. */
function adaptRule(rule: Rule, spec: Spec): Rule {
  const adapted: Rule = (value, context) => {
    if (value === "" && !spec.required) return { value };

    return andThen(rule(value, context), (result) => {
      return "error" in result ? { error: fillAnswers(result.error, context.answers) } : result;
    });
  };

  return attachTraits(adapted, getTraits(rule));
}

/** An optional multiselect takes no picks at all, or as many as its limits ask for. */
function noneOrWithinLimits(spec: Spec): Rule {
  return (value) => {
    const count = (value as unknown[]).length;
    if (count === 0) return { value };

    const limit = findBrokenLimit(count, spec, "");
    return limit ? { error: `Pick ${limit}, or none` } : { value };
  };
}

/** Makes a compiled option behave as its grimoire step does. */
export function adaptField({ name, spec }: Field): Field {
  const rules = spec.rules.map((rule) => adaptRule(rule, spec));
  const adapted: ForeignSpec = { ...spec, rules, fill: fillAnswers, keepsTilde: true };

  const isOptionalMultiselect = isPlural(spec) && !spec.required;
  if (!isOptionalMultiselect) return { name, spec: adapted };

  return { name, spec: { ...adapted, min: undefined, rules: [noneOrWithinLimits(spec)] } };
}
