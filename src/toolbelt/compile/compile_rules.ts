import { traitsOf, transformRule, type Validator, validatorRule, withTraits } from "../../options/rules.ts";
import type { Rule } from "../../options/spec.ts";
import { transforms, validators } from "../../options/validators.ts";
import { addWarning } from "../lint/options.ts";
import type { OptionData, RuleData } from "../schema/option_shape.ts";
import * as shape from "../schema/shape.ts";
import type { Scope } from "../template/scope.ts";

const RULES_WITH_VALUE = ["minLength", "maxLength", "min", "max", "pattern"];

/** In a file any rule may go on any type, so one for text gets the value as text. */
function onText(check: Validator<string>): Validator<unknown> {
  return withTraits<Validator<unknown>>((given, context) => check(String(given), context), traitsOf(check));
}

function onNumber(check: Validator<number>, message = "Must be a number"): Validator<unknown> {
  const checkGiven: Validator<unknown> = (given, context) =>
    Number.isNaN(Number(given)) ? message : check(Number(given), context);

  return withTraits(checkGiven, traitsOf(check));
}

function validatorFor({ rule, message }: RuleData, operand: unknown): Validator<unknown> {
  switch (rule) {
    case "min":
    case "max":
      return onNumber(validators.range({ [rule]: Number(operand) }, message), message);
    case "minLength":
      return onText(validators.length({ min: Number(operand) }, message));
    case "maxLength":
      return onText(validators.length({ max: Number(operand) }, message));
    case "pattern":
      return onText(validators.pattern(String(operand), message));
    default:
      return onText(validators[rule](message));
  }
}

function compileValidator(data: RuleData, scope: Scope): Rule[] {
  const { rule, value, warning, node } = data;
  const needsValue = RULES_WITH_VALUE.includes(rule);
  if (needsValue && !value) scope.problems.push({ at: node, message: `the rule ${rule} needs a value` });
  if (!needsValue && value && !scope.lenient) {
    addWarning(scope, { at: value, message: `the rule ${rule} takes no value`, hint: "Remove it." });
  }

  const reader = rule === "pattern" ? shape.regularExpression : shape.number;
  const operand = value && needsValue ? reader.read(value, scope.problems) : undefined;
  if (needsValue && operand === undefined) return [];

  const check = validatorFor(data, operand);
  return [validatorRule(warning ? validators.warning(check) : check)];
}

function compileTransform(name: keyof typeof transforms): Rule {
  const change = transforms[name];

  return transformRule((value: unknown) => Array.isArray(value) ? value.map(change) : change(String(value)));
}

/** An option's `validate` and then its `transform`, as the library's rules. */
export function compileRules({ validate = [], transform = [] }: OptionData, scope: Scope): Rule[] {
  return [...validate.flatMap((rule) => compileValidator(rule, scope)), ...transform.map(compileTransform)];
}
