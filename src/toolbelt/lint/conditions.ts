// Conditions that load, but whose outcome no value can change.
import { listed, toItems, tokenOf } from "../../options/choices.ts";
import { asBoolean } from "../../options/scalars.ts";
import { isPlural, type Spec } from "../../options/spec.ts";
import type { Comparison } from "../template/conditions.ts";
import type { Scope } from "../template/scope.ts";

/** A key of a condition, and why it cannot tell one value from another. */
type Finding = readonly [key: keyof Comparison, reason: string];

const BUILT_IN_VALUES = new Map([
  ["belt.platform", ["linux", "macos", "windows"]],
  ["belt.arch", ["x64", "arm64"]],
]);

const isNumeric = ({ type }: Spec) => type === "integer" || type === "number";

/** The operand, unless a placeholder decides it. */
function fixedOperand(data: Comparison, key: "equals" | "notEquals" | "includes" | "notIncludes"): string | undefined {
  const text = data[key]?.text;
  return text?.includes("{{") ? undefined : text;
}

function choicesOf(spec: Spec | undefined): string[] | undefined {
  const allowed = spec?.rules.find((rule) => rule.traits?.allowed)?.traits?.allowed;
  if (typeof spec?.choices !== "object") return allowed?.map(String);

  return toItems(spec.choices).filter((item) => !item.separator).map(tokenOf);
}

function againstChoices(data: Comparison, choices: readonly string[], isList: boolean): Finding[] {
  const reason = `${data.field!.text} is one of ${listed(choices)}`;
  const isChoice = (text: string) => choices.includes(text);
  const isWhole = (text: string) => isList ? text === "" || text.split(",").every(isChoice) : isChoice(text);
  const isPart = (text: string) => isList ? isChoice(text) : choices.some((choice) => choice.includes(text));
  const tests = [["equals", isWhole], ["notEquals", isWhole], ["includes", isPart], ["notIncludes", isPart]] as const;

  return tests.flatMap(([key, canMatch]): Finding[] => {
    const operand = fixedOperand(data, key);
    return operand === undefined || canMatch(operand) ? [] : [[key, reason]];
  });
}

function isWithinLimits(value: number, { min, max }: Spec): boolean {
  return value >= Number(min ?? -Infinity) && value <= Number(max ?? Infinity);
}

function whyNeverEqual(operand: string, spec: Spec): string | undefined {
  if (spec.type === "boolean" && asBoolean(operand) === undefined) return "is true or false";
  if (spec.type === "date" && !/^\d{4}-\d\d-\d\d$/.test(operand)) return "is a date, spelt YYYY-MM-DD";
  if (!isNumeric(spec)) return undefined;

  const number = operand.trim() === "" ? NaN : Number(operand);
  if (Number.isNaN(number)) return "is a number";
  if (spec.type === "integer" && !Number.isInteger(number)) return "is a whole number";

  return isWithinLimits(number, spec) ? undefined : "is kept from that by its min or max";
}

function againstType(data: Comparison, spec: Spec): Finding[] {
  const name = data.field!.text;
  const findings: Finding[] = [];

  for (const key of ["equals", "notEquals"] as const) {
    const operand = fixedOperand(data, key);
    const reason = operand === undefined ? undefined : whyNeverEqual(operand, spec);
    if (reason) findings.push([key, `${name} ${reason}`]);
  }

  const holdsNumbers = choicesOf(spec)?.some((choice) => !Number.isNaN(Number(choice))) ?? spec.type !== "date";
  for (const key of ["greaterThan", "lessThan"] as const) {
    if (data[key] !== undefined && !holdsNumbers) findings.push([key, `${name} is never a number`]);
  }

  if (!isNumeric(spec)) return findings;

  if (Number(data.greaterThan) >= Number(spec.max)) findings.push(["greaterThan", `${name} is at most ${spec.max}`]);
  if (Number(data.lessThan) <= Number(spec.min)) findings.push(["lessThan", `${name} is at least ${spec.min}`]);

  return findings;
}

function againstField(data: Comparison, scope: Scope): Finding[] {
  const name = data.field?.text ?? "";
  const builtIn = BUILT_IN_VALUES.get(name);
  if (builtIn) return againstChoices(data, builtIn, false);

  const field = scope.names.get(name);
  const spec = field && (scope.declared?.get(name) ?? field.spec);
  // A transform, or what a skipped option falls back to, may give any value.
  if (!spec || spec.rules.some((rule) => rule.traits?.changesValue) || spec.otherwise !== undefined) return [];

  const choices = choicesOf(spec);
  return [...choices ? againstChoices(data, choices, isPlural(spec)) : [], ...againstType(data, spec)];
}

function contradictions(data: Comparison): Finding[] {
  const areSame = (a?: { text: string }, b?: { text: string }) => a !== undefined && a.text === b?.text;
  const pairs = [
    ["notEquals", "equals", areSame(data.equals, data.notEquals)],
    ["notIncludes", "includes", areSame(data.includes, data.notIncludes)],
    ["lessThan", "greaterThan", Number(data.lessThan) <= Number(data.greaterThan)],
    ["isNotEmpty", "isEmpty", data.isEmpty !== undefined && data.isEmpty === data.isNotEmpty],
  ] as const;

  return pairs.filter(([, , clash]) => clash).map(([key, other]) => [key, `it contradicts ${other}`]);
}

function emptyLists(data: Comparison): Finding[] {
  return (["any", "platform"] as const).filter((key) => data[key]?.length === 0).map((
    key,
  ) => [key, "it lists nothing"]);
}

export function warnIfConstant(data: Comparison, scope: Scope): void {
  for (const [key, reason] of [...againstField(data, scope), ...contradictions(data), ...emptyLists(data)]) {
    const at = data.node.entries.get(key)!.value;
    const isMistakeAlready = scope.problems.some((problem) => problem.at === at);
    if (isMistakeAlready) continue;

    scope.warnings.push({ at, message: `${key} gives the same result for every value, because ${reason}` });
  }
}
