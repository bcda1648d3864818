// Finds values in a declaration that can never apply, such as a name that is none of the choices.
import { quoted } from "../../core/errors.ts";
import { type Item, listWords, pickableTokens, toItems } from "../choices.ts";
import type { CheckContext, Rule, Spec } from "../spec.ts";
import { hasChoices, isPlural, startsOnDefault, takesValue, typeDefinition } from "../types/mod.ts";
import { validateValue } from "../validate.ts";
import type { Verdict } from "../verdict.ts";
import type { SettingWarning } from "./warning.ts";

/** Linting looks at nothing outside the declaration. */
const EMPTY_CONTEXT: CheckContext = { answers: {}, today: () => "", pathKind: () => "unknown", home: () => undefined };

export function* lintValues(spec: Spec): Generator<SettingWarning> {
  yield* lintStartingValues(spec);
  yield* lintChoiceKeys(spec);
  yield* lintNumericSettings(spec);
  if (spec.routes) yield* lintRoutes(spec);
  if (spec.rules.length === 0) return;

  yield* lintEmptyRange(spec, "range");
  yield* lintEmptyRange(spec, "length");
  yield* lintAllowedValues(spec);
}

/** A widget that cannot show a value silently starts elsewhere. A line of text can show anything. */
function* lintStartingValues(spec: Spec): Generator<SettingWarning> {
  if (!startsOnDefault(spec) || spec.widget === "editor") return;

  for (const setting of ["default", "initial"] as const) {
    const value = spec[setting];
    if (value === undefined || value === null || typeof value === "function") continue;

    // Too few picks or an early date is a fair start, but a slider cannot leave its range.
    const specAtStart = spec.widget === "slider" ? spec : { ...spec, min: undefined, max: undefined };
    const verdict = validateByType(specAtStart, value);
    if (verdict && "error" in verdict) yield { setting, reason: `cannot be used: ${verdict.error}` };
  }
}

function* lintChoiceKeys({ choices, widget }: Spec): Generator<SettingWarning> {
  if (!choices || typeof choices === "function" || typeof widget === "object") return;

  const seenKeys = new Set<string>();
  for (const choice of Object.values(choices)) {
    const key = (choice as Partial<Item> | null)?.key;
    if (typeof key !== "string") continue;

    if (widget !== "key") {
      yield { setting: "choices", reason: "has keys, which only the key widget reads" };
      return;
    }

    if ([...key].length !== 1) yield { setting: "choices", reason: `has the key "${key}", which is not one character` };
    if (seenKeys.has(key)) yield { setting: "choices", reason: `has the key "${key}" twice` };
    seenKeys.add(key);
  }
}

function* lintNumericSettings(spec: Spec): Generator<SettingWarning> {
  const { type, step, pageSize, min, caret } = spec;

  const isWhole = type === "integer" || type === "count";
  if (isWhole && step !== undefined && !Number.isInteger(step)) {
    yield { setting: "step", reason: `must be a whole number for type ${type}` };
  }
  if (caret !== undefined && !Number.isInteger(caret)) yield { setting: "caret", reason: "must be a whole number" };
  if (pageSize !== undefined && pageSize < 1) yield { setting: "pageSize", reason: "must be at least 1" };

  const hasMinimumPicks = min !== undefined && hasChoices(spec) && isPlural(spec);
  const items = hasMinimumPicks ? staticItems(spec) : undefined;
  if (items && Number(min) > pickableTokens(items).length) {
    yield { setting: "min", reason: `asks for ${min} picks, which is more than can be picked` };
  }
}

function* lintRoutes(spec: Spec): Generator<SettingWarning> {
  for (const answer of Object.keys(spec.routes ?? {})) {
    // A question that is left empty takes the route "undefined".
    if (answer === "undefined") continue;

    const verdict = validateByType(spec, answer);
    if (!verdict) continue;

    const isReachable = "input" in verdict && String(verdict.input) === answer;
    if (isReachable) continue;

    const hint = "error" in verdict ? verdict.error : `Write it as ${verdict.input}.`;
    yield { setting: "routes", entry: answer, reason: `names ${quoted(answer)}, which is never the answer`, hint };
  }
}

/** Limits from several places that leave nothing between them. */
function* lintEmptyRange(spec: Spec, measure: "range" | "length"): Generator<SettingWarning> {
  const ruleLimits = rulesBeforeTransform(spec).flatMap((rule) => rule.traits?.[measure] ?? []);
  if (ruleLimits.length === 0) return;

  const limits = measureOfOwnLimits(spec) === measure ? [...ruleLimits, spec] : ruleLimits;
  const lowest = Math.max(...limits.map(({ min }) => Number(min ?? -Infinity)));
  const highest = Math.min(...limits.map(({ max }) => Number(max ?? Infinity)));
  if (lowest > highest) {
    yield { setting: "rules", reason: `lets nothing pass: the min of ${lowest} is above the max of ${highest}` };
  }
}

/** Which of the validators `range` and `length` limits the same thing as the option's own `min` and `max`. */
function measureOfOwnLimits(spec: Spec): "range" | "length" | undefined {
  const { valueKind, limits } = typeDefinition(spec);
  if (valueKind === "number") return "range";
  if (limits?.unit === "character") return "length";

  return undefined;
}

function* lintAllowedValues(spec: Spec): Generator<SettingWarning> {
  for (const rule of rulesBeforeTransform(spec)) {
    const allowed = rule.traits?.allowed;
    if (!allowed) continue;
    if (allowed.length === 0) yield { setting: "rules", reason: "lets nothing pass: oneOf has no values" };

    const impossible = allowed.filter((value) => isNeverTheValue(spec, value));
    if (impossible.length === 0) continue;

    const values = listWords(impossible.map(quoted));
    yield { setting: "rules", reason: `has oneOf with ${values}, which is never the value` };
  }
}

function isNeverTheValue(spec: Spec, value: unknown): boolean {
  const verdict = validateByType(spec, value);
  if (!verdict) return false;

  return "error" in verdict || verdict.value !== value;
}

/** The rules that see the value as it was given. */
function rulesBeforeTransform({ rules }: Spec): readonly Rule[] {
  const firstTransform = rules.findIndex((rule) => rule.traits?.changesValue);

  return firstTransform < 0 ? rules : rules.slice(0, firstTransform);
}

/** The choices, if all of them are known without running anything. */
function staticItems({ choices, lookup }: Spec): Item[] | undefined {
  if (typeof choices !== "object" || lookup) return undefined;

  return toItems(choices);
}

/** Validates a value by the type and its limits alone. There is no verdict while the choices are not known. */
export function validateByType(spec: Spec, raw: unknown): Verdict | undefined {
  const items = hasChoices(spec) ? staticItems(spec) : [];
  if (!items || !takesValue(spec)) return undefined;

  // With no rules, the verdict is never a promise.
  const bareSpec = { ...spec, rules: [], display: undefined, mustBeYes: false };
  return validateValue(bareSpec, raw, items, EMPTY_CONTEXT) as Verdict;
}
