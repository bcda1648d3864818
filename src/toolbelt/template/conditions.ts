import type { Scalar } from "../../files/formats/document.ts";
import { listed, toItems, tokenOf } from "../../options/choices.ts";
import { asBoolean, inDecimal } from "../../options/scalars.ts";
import { warnIfConstant } from "../lint/conditions.ts";
import {
  type Data,
  either,
  flag,
  listOf,
  located,
  number,
  object,
  oneOf,
  oneOrMany,
  recursive,
  type Shape,
} from "../schema/shape.ts";
import { compileTemplate, meaningOf, platformOf, type Scope, unknownName, valueAt } from "./scope.ts";
import { render, type TemplateContext } from "./template.ts";

const TESTS = {
  field: [located, "The option, capture or env.NAME to test. Alone, it must be true or not empty"],
  equals: [located, "It is this value"],
  notEquals: [located, "It is not this value"],
  includes: [located, "The list or text holds this"],
  notIncludes: [located, "The list or text does not hold this"],
  greaterThan: [number, "It is a greater number"],
  lessThan: [number, "It is a smaller number"],
  isEmpty: [flag, "It has no value, or an empty one"],
  isNotEmpty: [flag, "It has a value that is not empty"],
  platform: [oneOrMany(oneOf(["linux", "macos", "darwin", "windows"])), "The operating system"],
} as const;

export type Comparison = Data<typeof TESTS> & { all?: Condition[]; any?: Condition[]; not?: Condition };
export type Condition = Scalar | Comparison;

export const condition: Shape<Condition> = recursive("condition", "a condition", () => CONDITION);

const CONDITION: Shape<Condition> = either(
  located,
  object({
    ...TESTS,
    all: [listOf(condition), "Every one holds"],
    any: [listOf(condition), "At least one holds"],
    not: [condition, "This does not hold"],
  }),
);

export type Test = (frame: TemplateContext) => boolean;

function equals(value: unknown, written: string): boolean {
  if (typeof value === "boolean") return value === asBoolean(written);
  return typeof value === "number"
    ? written.trim() !== "" && value === Number(inDecimal(written))
    : String(value) === written;
}

const includes = (value: unknown, written: string) =>
  Array.isArray(value) ? value.some((item) => equals(item, written)) : String(value).includes(written);
const isEmpty = (value: unknown) => value === undefined || value === "" || (Array.isArray(value) && value.length === 0);

type ValueTest = (value: unknown, frame: TemplateContext) => boolean;

function valueTests(data: Data<typeof TESTS>, scope: Scope): ValueTest[] {
  const { lenient } = scope;
  function compared(operand: Scalar | undefined, test: typeof equals, ifUnset = false): ValueTest[] {
    if (!operand) return [];
    const template = lenient ? [operand.text] : compileTemplate(operand, scope);
    return [(value, frame) => value === undefined ? ifUnset : test(value, render(template, frame))];
  }
  const given = <T>(operand: T | undefined, test: (value: unknown, operand: T) => boolean) =>
    operand === undefined ? [] : [(value: unknown) => value !== undefined && test(value, operand)];
  // In grimoire, every comparison with a missing answer fails.
  return [
    ...compared(data.equals, equals),
    ...compared(data.notEquals, (value, written) => !equals(value, written), !lenient),
    ...compared(data.includes, includes),
    ...compared(data.notIncludes, (value, written) => !includes(value, written), !lenient),
    ...given(data.greaterThan, (value, limit) => !isEmpty(value) && Number(value) > limit),
    ...given(data.lessThan, (value, limit) => !isEmpty(value) && Number(value) < limit),
    ...data.isEmpty === undefined ? [] : [(value: unknown) => isEmpty(value) === data.isEmpty],
    ...data.isNotEmpty === undefined ? [] : [(value: unknown) => isEmpty(value) !== data.isNotEmpty],
  ];
}

function fieldTest(field: Scalar, tests: ValueTest[], scope: Scope): Test {
  const name = field.text;
  const meaning = meaningOf(name, scope, true);
  if (!meaning) {
    const problem = unknownName(name, field, scope);
    scope.problems.push(
      /[\s{=]/.test(name) ? { ...problem, hint: "Write a condition like { field: name, equals: value }." } : problem,
    );
  }
  for (const used of meaning?.uses ?? []) scope.used.add(used);
  return (frame) => {
    const value = scope.names.has(name) ? valueAt(frame, name) : meaning?.value(frame);
    return tests.length > 0 ? tests.every((test) => test(value, frame)) : !isEmpty(value) && asBoolean(value) !== false;
  };
}

/** A misspelt choice would make a step never run, or always. */
function checkOperands(data: Data<typeof TESTS>, scope: Scope): void {
  const spec = scope.names.get(data.field?.text ?? "")?.spec;
  if (typeof spec?.choices !== "object" || spec.rules.length > 0 || spec.otherwise !== undefined) return;
  const tokens = toItems(spec.choices).filter((item) => !item.separator).map(tokenOf);
  for (const key of spec.type === "select" ? ["equals", "notEquals"] as const : ["includes", "notIncludes"] as const) {
    const operand = data[key]?.text;
    if (operand === undefined || operand.includes("{{") || tokens.includes(operand)) continue;
    scope.problems.push({
      at: data.node.entries.get(key)!.value,
      message: `"${operand}" is not a choice of ${data.field!.text}`,
      hint: `The choices are ${listed(tokens)}.`,
    });
  }
}

export function compileCondition(data: Condition, scope: Scope): Test {
  if ("kind" in data) {
    return /^(true|false)$/i.test(data.text) ? () => asBoolean(data.text)! : fieldTest(data, [], scope);
  }
  const compile = (one: Condition) => compileCondition(one, scope);
  const comparisons = valueTests(data, scope);
  const tests = (data.all ?? []).map(compile);
  if (data.field) tests.push(fieldTest(data.field, comparisons, scope));
  else if (comparisons.length > 0 || data.node.entries.size === 0) {
    scope.problems.push({ at: data.node, message: 'the key "field" is missing' });
  }
  if (!scope.lenient) {
    checkOperands(data, scope);
    warnIfConstant(data, scope);
  }
  const platforms = data.platform?.map((name): string => name === "darwin" ? "macos" : name);
  if (platforms) tests.push((frame) => platforms.includes(platformOf(frame)));
  const any = data.any?.map(compile);
  if (any) tests.push((frame) => any.some((test) => test(frame)));
  const not = data.not && compile(data.not);
  if (not) tests.push((frame) => !not(frame));
  return (frame) => tests.every((test) => test(frame));
}
