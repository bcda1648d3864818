// An option's `validate` and `transform`, as the library's rules.
import { attachTraits, getTraits, transformRule, validatorRule } from "../../../options/rules.ts";
import type { Rule, Validator } from "../../../options/spec.ts";
import { transforms } from "../../../options/transforms.ts";
import { validators } from "../../../options/validators.ts";
import { addWarningOnce } from "../../lint/options.ts";
import type { OptionData, RuleData, TransformName } from "../../schema/option_shape.ts";
import * as s from "../../schema/shape.ts";
import type { Scope } from "../../template/scope.ts";

/** The rules that take a `value`, each with the shape of that value. */
const OPERAND_SHAPES: Partial<Record<RuleData["rule"], s.Shape<unknown>>> = {
  minLength: s.number,
  maxLength: s.number,
  min: s.number,
  max: s.number,
  pattern: s.regularExpression,
};

/** In a file any rule may go on any type, so a rule for text gets the value as text. */
function acceptingAnyAsText(validator: Validator<string>): Validator<unknown> {
  const validateAsText: Validator<unknown> = (value, context) => validator(String(value), context);

  return attachTraits(validateAsText, getTraits(validator));
}

/** Likewise, a rule for numbers gets the value as a number, and refuses a value that is none. */
function acceptingAnyAsNumber(validator: Validator<number>, message = "Must be a number"): Validator<unknown> {
  const validateAsNumber: Validator<unknown> = (value, context) => {
    const number = Number(value);
    return Number.isNaN(number) ? message : validator(number, context);
  };

  return attachTraits(validateAsNumber, getTraits(validator));
}

function createValidator({ rule, message }: RuleData, operand: unknown): Validator<unknown> {
  switch (rule) {
    case "min":
    case "max":
      return acceptingAnyAsNumber(validators.range({ [rule]: Number(operand) }, message), message);
    case "minLength":
      return acceptingAnyAsText(validators.length({ min: Number(operand) }, message));
    case "maxLength":
      return acceptingAnyAsText(validators.length({ max: Number(operand) }, message));
    case "pattern":
      return acceptingAnyAsText(validators.pattern(String(operand), message));
    default:
      return acceptingAnyAsText(validators[rule](message));
  }
}

/** Gives undefined for a rule whose value is missing or wrong. */
function compileValidator(data: RuleData, scope: Scope): Validator<unknown> | undefined {
  const { rule, value } = data;
  const operandShape = OPERAND_SHAPES[rule];

  if (!operandShape) {
    if (value && !scope.lenient) {
      addWarningOnce(scope, { at: value, message: `the rule ${rule} takes no value`, hint: "Remove it." });
    }
    return createValidator(data, undefined);
  }

  if (!value) {
    scope.problems.push({ at: data.node, message: `the rule ${rule} needs a value` });
    return undefined;
  }

  const operand = operandShape.read(value, scope.problems);
  return operand === undefined ? undefined : createValidator(data, operand);
}

function compileTransform(name: TransformName): Rule {
  const transform = transforms[name];

  return transformRule((value: unknown) => Array.isArray(value) ? value.map(transform) : transform(String(value)));
}

/** The validators come first, and then the transforms. */
export function compileRules({ validate = [], transform = [] }: OptionData, scope: Scope): Rule[] {
  const rules: Rule[] = [];
  for (const data of validate) {
    const validator = compileValidator(data, scope);
    if (validator) rules.push(validatorRule(data.warning ? validators.warning(validator) : validator));
  }

  return [...rules, ...transform.map(compileTransform)];
}
