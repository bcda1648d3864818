// Compiles a condition, such as a step's `when`, to a predicate.
import type { Scalar } from "../../files/formats/document.ts";
import { itemToken, listWords, toItems } from "../../options/choices.ts";
import { asBoolean } from "../../options/parse/boolean.ts";
import { toDecimal } from "../../options/parse/number.ts";
import { isMap, isPlural } from "../../options/types/mod.ts";
import { warnIfConstant } from "../lint/conditions.ts";
import { bindName, compileTemplate } from "./compile.ts";
import { requireKnown } from "./computed/stand_ins.ts";
import type { Comparison, Condition } from "./condition_shape.ts";
import { lookUpValue, type TemplateContext } from "./context.ts";
import { isEmpty } from "./filters.ts";
import { unknownNameProblem } from "./name_problems.ts";
import { platformName } from "./names/built_in.ts";
import type { Scope } from "./scope.ts";
import { render } from "./template.ts";

/** A compiled condition. */
export type Predicate = (context: TemplateContext) => boolean;

/** One test of the value of a comparison's `field`. */
type ValueTest = (value: unknown, context: TemplateContext) => boolean;

const BOOLEAN_LITERAL = /^(true|false)$/i;
const LOOKS_LIKE_EXPRESSION = /[\s{=]/;

/** The keys that compare a value with a text. */
const TEXT_COMPARISONS = [
  { key: "equals", matches: equals, isNegated: false },
  { key: "notEquals", matches: equals, isNegated: true },
  { key: "includes", matches: includes, isNegated: false },
  { key: "notIncludes", matches: includes, isNegated: true },
] as const;

function equals(value: unknown, operand: string): boolean {
  if (typeof value === "boolean") return value === asBoolean(operand);
  if (typeof value === "number") return operand.trim() !== "" && value === Number(toDecimal(operand));

  return String(value) === operand;
}

function includes(value: unknown, operand: string): boolean {
  if (Array.isArray(value)) return value.some((item) => equals(item, operand));

  return String(value).includes(operand);
}

function compileValueTests(comparison: Comparison, scope: Scope): ValueTest[] {
  const tests: ValueTest[] = [];

  for (const { key, matches, isNegated } of TEXT_COMPARISONS) {
    const operand = comparison[key];
    if (!operand) continue;

    const template = scope.lenient ? [operand.text] : compileTemplate(operand, scope);
    // In grimoire, every comparison with a missing answer fails.
    const holdsIfUnset = isNegated && !scope.lenient;

    tests.push((value, context) => {
      if (value === undefined) return holdsIfUnset;

      const isMatch = matches(value, requireKnown(render(template, context), context));
      return isNegated ? !isMatch : isMatch;
    });
  }

  const { greaterThan, lessThan } = comparison;
  if (greaterThan !== undefined) tests.push((value) => !isEmpty(value) && Number(value) > greaterThan);
  if (lessThan !== undefined) tests.push((value) => !isEmpty(value) && Number(value) < lessThan);

  if (comparison.isEmpty !== undefined) tests.push((value) => isEmpty(value) === comparison.isEmpty);
  if (comparison.isNotEmpty !== undefined) tests.push((value) => isEmpty(value) !== comparison.isNotEmpty);

  return tests;
}

function reportUnknownField(field: Scalar, scope: Scope): void {
  const problem = unknownNameProblem(field.text, field, scope);

  if (LOOKS_LIKE_EXPRESSION.test(field.text)) {
    scope.problems.push({ ...problem, hint: "Write a condition like { field: name, equals: value }." });
  } else {
    scope.problems.push(problem);
  }
}

/** Tests the value of a name. With no tests, it must be true or not empty. */
function compileFieldTest(field: Scalar, tests: readonly ValueTest[], scope: Scope): Predicate {
  const name = field.text;
  const binding = bindName(name, scope, true);

  if (!binding) reportUnknownField(field, scope);
  for (const used of binding?.uses ?? []) scope.used.add(used);
  if (binding) scope.slots?.push({ written: name, path: name, filters: [], at: field, ...binding });

  // A map is tested as its list of pairs, which its binding gives.
  const spec = scope.names.get(name)?.spec;
  const isReadAsItIs = spec ? !isMap(spec) : scope.names.has(name);

  return (context) => {
    const value = isReadAsItIs ? lookUpValue(context, name) : binding?.value(context);
    requireKnown(value, context);

    if (tests.length === 0) return !isEmpty(value) && asBoolean(value) !== false;

    return tests.every((test) => test(value, context));
  };
}

/** Reports an operand that is not one of the field's choices: misspelt, it would make a step never run, or always. */
function checkOperands(comparison: Comparison, scope: Scope): void {
  const name = comparison.field?.text ?? "";
  const spec = scope.names.get(name)?.spec;
  if (typeof spec?.choices !== "object" || spec.acceptQuery) return;

  const mayHaveOtherValues = spec.rules.length > 0 || spec.otherwise !== undefined;
  if (mayHaveOtherValues) return;

  const choices = toItems(spec.choices).filter((item) => !item.separator).map(itemToken);
  const keys = isPlural(spec) ? ["includes", "notIncludes"] as const : ["equals", "notEquals"] as const;

  for (const key of keys) {
    const operand = comparison[key]?.text;
    const isFixed = operand !== undefined && !operand.includes("{{");
    if (!isFixed || choices.includes(operand)) continue;

    scope.problems.push({
      at: comparison.node.entries.get(key)!.value,
      message: `"${operand}" is not a choice of ${name}`,
      hint: `The choices are ${listWords(choices)}.`,
    });
  }
}

function compilePlatformTest(names: readonly string[]): Predicate {
  const platforms = names.map((name) => name === "darwin" ? "macos" : name);

  return (context) => platforms.includes(platformName(context));
}

function compileComparison(comparison: Comparison, scope: Scope): Predicate {
  const { field, platform, all = [], any, not, node } = comparison;
  const valueTests = compileValueTests(comparison, scope);
  const predicates = all.map((condition) => compileCondition(condition, scope));

  if (field) {
    predicates.push(compileFieldTest(field, valueTests, scope));
  } else if (valueTests.length > 0 || node.entries.size === 0) {
    scope.problems.push({ at: node, message: 'the key "field" is missing' });
  }

  if (!scope.lenient) {
    checkOperands(comparison, scope);
    warnIfConstant(comparison, scope);
  }

  if (platform) predicates.push(compilePlatformTest(platform));

  if (any) {
    const alternatives = any.map((condition) => compileCondition(condition, scope));
    predicates.push((context) => alternatives.some((holds) => holds(context)));
  }

  if (not) {
    const holds = compileCondition(not, scope);
    predicates.push((context) => !holds(context));
  }

  return (context) => predicates.every((holds) => holds(context));
}

/** Compiles a condition. Its mistakes, and the names that it uses, are added to the scope. */
export function compileCondition(condition: Condition, scope: Scope): Predicate {
  if (!("kind" in condition)) return compileComparison(condition, scope);
  if (BOOLEAN_LITERAL.test(condition.text)) return () => asBoolean(condition.text)!;

  return compileFieldTest(condition, [], scope);
}
