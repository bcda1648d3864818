import type { Scalar } from "../files/document.ts";
import { asBoolean } from "../options/scalars.ts";
import { meaningOf, platformOf, type Scope, unknownName, valueAt } from "./scope.ts";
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
  text,
} from "./shape.ts";
import type { Frame } from "./template.ts";

const TESTS = {
  field: [located, "The option, capture or env.NAME to test. Alone, it must be true or not empty"],
  equals: [text, "It is this value"],
  notEquals: [text, "It has a value, and not this one"],
  includes: [text, "The list or text holds this"],
  notIncludes: [text, "The list or text does not hold this"],
  greaterThan: [number, "It is a greater number"],
  lessThan: [number, "It is a smaller number"],
  isEmpty: [flag, "It has no value, or an empty one"],
  isNotEmpty: [flag, "It has a value that is not empty"],
  platform: [oneOrMany(oneOf(["linux", "macos", "darwin", "windows"])), "The operating system"],
} as const;

export type Condition = Scalar | (Data<typeof TESTS> & { all?: Condition[]; any?: Condition[]; not?: Condition });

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

export type Test = (frame: Frame) => boolean;

function equals(value: unknown, written: string): boolean {
  if (typeof value === "boolean") return value === asBoolean(written);
  return typeof value === "number" ? written.trim() !== "" && value === Number(written) : String(value) === written;
}

const includes = (value: unknown, written: string) =>
  Array.isArray(value) ? value.some((item) => equals(item, written)) : String(value).includes(written);
const isEmpty = (value: unknown) => value === undefined || value === "" || (Array.isArray(value) && value.length === 0);

function valueTests(data: Data<typeof TESTS>): ((value: unknown) => boolean)[] {
  const given = <T>(operand: T | undefined, test: (value: unknown, operand: T) => boolean) =>
    operand === undefined ? [] : [(value: unknown) => value !== undefined && test(value, operand)];
  return [
    ...given(data.equals, equals),
    ...given(data.notEquals, (value, written) => !equals(value, written)),
    ...given(data.includes, includes),
    ...given(data.notIncludes, (value, written) => !includes(value, written)),
    ...given(data.greaterThan, (value, limit) => !isEmpty(value) && Number(value) > limit),
    ...given(data.lessThan, (value, limit) => !isEmpty(value) && Number(value) < limit),
    ...data.isEmpty === undefined ? [] : [(value: unknown) => isEmpty(value) === data.isEmpty],
    ...data.isNotEmpty === undefined ? [] : [(value: unknown) => isEmpty(value) !== data.isNotEmpty],
  ];
}

function fieldTest(field: Scalar, tests: ((value: unknown) => boolean)[], scope: Scope): Test {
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
    return tests.length > 0 ? tests.every((test) => test(value)) : !isEmpty(value) && asBoolean(value) !== false;
  };
}

export function compileCondition(data: Condition, scope: Scope): Test {
  if ("kind" in data) return /^(true|false)$/.test(data.text) ? () => data.text === "true" : fieldTest(data, [], scope);
  const [all, any, not] = [data.all, data.any, data.not && [data.not]].map((list) =>
    list?.map((one) => compileCondition(one, scope))
  );
  const platforms = data.platform?.map((name) => name === "darwin" ? "macos" : name) as string[] | undefined;
  const tests = valueTests(data);
  const field = data.field && fieldTest(data.field, tests, scope);
  if (!field && (tests.length > 0 || data.node.entries.size === 0)) {
    scope.problems.push({ at: data.node, message: 'the key "field" is missing' });
  }
  return (frame) =>
    (field?.(frame) ?? true) && (platforms?.includes(platformOf(frame)) ?? true) && (all?.every((test) =>
      test(frame)
    ) ?? true) &&
    (any?.some((test) => test(frame)) ?? true) && !not?.[0](frame);
}
