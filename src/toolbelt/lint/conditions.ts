// Conditions that load, but whose outcome no value can change.
import type { Scalar } from "../../files/formats/document.ts";
import { itemToken, listWords, toItems } from "../../options/choices.ts";
import { asBoolean } from "../../options/parse/boolean.ts";
import type { Spec } from "../../options/spec.ts";
import { isPlural, typeDefinition } from "../../options/types/mod.ts";
import { valueLocation } from "../schema/shape.ts";
import type { Comparison } from "../template/condition_shape.ts";
import type { Scope } from "../template/scope.ts";

/** A key of a condition that cannot tell one value from another. */
interface ConstantKey {
  readonly key: keyof Comparison;
  /** Completes the words "gives the same result for every value, because". */
  readonly reason: string;
}

const EQUALITY_KEYS = ["equals", "notEquals"] as const;
const INCLUSION_KEYS = ["includes", "notIncludes"] as const;
const ORDER_KEYS = ["greaterThan", "lessThan"] as const;
const LIST_KEYS = ["any", "platform"] as const;

const ISO_DATE = /^\d{4}-\d\d-\d\d$/;

const BUILT_IN_CHOICES = new Map([
  ["belt.platform", ["linux", "macos", "windows"]],
  ["belt.arch", ["x64", "arm64"]],
]);

/** An operand's text, unless a placeholder decides it. */
function fixedText(operand: Scalar | undefined): string | undefined {
  if (!operand || operand.text.includes("{{")) return undefined;

  return operand.text;
}

/** The only values that an option can have, from its fixed choices or a `oneOf` rule. */
function possibleValues({ choices, rules }: Spec): string[] | undefined {
  if (typeof choices === "object") return toItems(choices).filter((item) => !item.separator).map(itemToken);

  const limiting = rules.find((rule) => rule.traits?.allowed);
  return limiting?.traits?.allowed?.map(String);
}

function compareWithChoices(data: Comparison, choices: readonly string[], isList: boolean): ConstantKey[] {
  function canEqual(operand: string): boolean {
    if (!isList) return choices.includes(operand);

    // A list is compared as its items with commas between them.
    return operand === "" || operand.split(",").every((item) => choices.includes(item));
  }

  function canInclude(operand: string): boolean {
    if (isList) return choices.includes(operand);

    return choices.some((choice) => choice.includes(operand));
  }

  const reason = `${data.field!.text} is one of ${listWords(choices)}`;
  const found: ConstantKey[] = [];
  for (const key of EQUALITY_KEYS) {
    const operand = fixedText(data[key]);
    if (operand !== undefined && !canEqual(operand)) found.push({ key, reason });
  }
  for (const key of INCLUSION_KEYS) {
    const operand = fixedText(data[key]);
    if (operand !== undefined && !canInclude(operand)) found.push({ key, reason });
  }

  return found;
}

function whyNeverEqualToNumber(operand: string, { type, min, max }: Spec): string | undefined {
  const number = Number(operand);
  if (operand.trim() === "" || Number.isNaN(number)) return "is a number";
  if (type === "integer" && !Number.isInteger(number)) return "is a whole number";

  const isWithinLimits = number >= Number(min ?? -Infinity) && number <= Number(max ?? Infinity);
  return isWithinLimits ? undefined : "is kept from that by its min or max";
}

/** The answer follows the option's name in a sentence. */
function whyNeverEqual(operand: string, spec: Spec): string | undefined {
  switch (typeDefinition(spec).valueKind) {
    case "boolean":
      return asBoolean(operand) === undefined ? "is true or false" : undefined;
    case "date":
      return ISO_DATE.test(operand) ? undefined : "is a date, spelt YYYY-MM-DD";
    case "number":
      return whyNeverEqualToNumber(operand, spec);
    default:
      return undefined;
  }
}

function canBeNumber(spec: Spec): boolean {
  const values = possibleValues(spec);
  if (values) return values.some((value) => !Number.isNaN(Number(value)));

  return typeDefinition(spec).valueKind !== "date";
}

function compareWithType(data: Comparison, spec: Spec): ConstantKey[] {
  const name = data.field!.text;
  const found: ConstantKey[] = [];

  for (const key of EQUALITY_KEYS) {
    const operand = fixedText(data[key]);
    if (operand === undefined) continue;

    const reason = whyNeverEqual(operand, spec);
    if (reason) found.push({ key, reason: `${name} ${reason}` });
  }

  for (const key of ORDER_KEYS) {
    if (data[key] !== undefined && !canBeNumber(spec)) found.push({ key, reason: `${name} is never a number` });
  }

  return found;
}

/** An operand or a limit that is not given becomes NaN, for which no comparison holds. */
function compareWithLimits(data: Comparison, spec: Spec): ConstantKey[] {
  if (typeDefinition(spec).valueKind !== "number") return [];

  const name = data.field!.text;
  const found: ConstantKey[] = [];
  if (Number(data.greaterThan) >= Number(spec.max)) {
    found.push({ key: "greaterThan", reason: `${name} is at most ${spec.max}` });
  }
  if (Number(data.lessThan) <= Number(spec.min)) {
    found.push({ key: "lessThan", reason: `${name} is at least ${spec.min}` });
  }

  return found;
}

function compareWithField(data: Comparison, scope: Scope): ConstantKey[] {
  const name = data.field?.text ?? "";
  const builtInChoices = BUILT_IN_CHOICES.get(name);
  if (builtInChoices) return compareWithChoices(data, builtInChoices, false);

  const field = scope.names.get(name);
  if (!field) return [];

  // A transform, or what a skipped option falls back to, may give any value.
  const spec = scope.declared?.get(name) ?? field.spec;
  const isTransformed = spec.rules.some((rule) => rule.traits?.changesValue);
  if (isTransformed || spec.otherwise !== undefined) return [];

  const choices = possibleValues(spec);
  const outsideChoices = choices ? compareWithChoices(data, choices, isPlural(spec)) : [];
  return [...outsideChoices, ...compareWithType(data, spec), ...compareWithLimits(data, spec)];
}

function isSameOperand(first: Scalar | undefined, second: Scalar | undefined): boolean {
  return first !== undefined && first.text === second?.text;
}

function findContradictions(data: Comparison): ConstantKey[] {
  const found: ConstantKey[] = [];
  function add(key: keyof Comparison, opposite: keyof Comparison): void {
    found.push({ key, reason: `it contradicts ${opposite}` });
  }

  if (isSameOperand(data.equals, data.notEquals)) add("notEquals", "equals");
  if (isSameOperand(data.includes, data.notIncludes)) add("notIncludes", "includes");
  if (Number(data.lessThan) <= Number(data.greaterThan)) add("lessThan", "greaterThan");
  if (data.isEmpty !== undefined && data.isEmpty === data.isNotEmpty) add("isNotEmpty", "isEmpty");

  return found;
}

function findEmptyLists(data: Comparison): ConstantKey[] {
  const emptyKeys = LIST_KEYS.filter((key) => data[key]?.length === 0);

  return emptyKeys.map((key) => ({ key, reason: "it lists nothing" }));
}

/** Warns of each key of a condition that gives the same result for every value. */
export function warnIfConstant(data: Comparison, scope: Scope): void {
  const constantKeys = [...compareWithField(data, scope), ...findContradictions(data), ...findEmptyLists(data)];

  for (const { key, reason } of constantKeys) {
    const at = valueLocation(data.node, key);
    const isMistakeAlready = scope.problems.some((problem) => problem.at === at);
    if (isMistakeAlready) continue;

    scope.warnings.push({ at, message: `${key} gives the same result for every value, because ${reason}` });
  }
}
