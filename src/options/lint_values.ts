// Finds values in a declaration that can never apply, such as a name that is none of the choices.
import { quoted } from "../core/errors.ts";
import { type Item, listed, pickableTokens, toItems } from "./choices.ts";
import { type CheckContext, type Rule, type Spec, startsOnDefault, takesValue } from "./spec.ts";
import type { Setting } from "./types/mod.ts";
import { checkValue, type Verdict } from "./validate.ts";

/** A setting that cannot take effect. */
export interface Warning {
  readonly setting: Setting;
  /** The rest of a sentence that starts with the setting's name. */
  readonly reason: string;
  readonly hint?: string;
  /** The key at fault, where the setting is a map. */
  readonly entry?: string;
}

const NO_CONTEXT: CheckContext = { answers: {}, today: () => "", pathKind: () => "unknown", home: () => undefined };

/** The choices, if all of them are known without running anything. */
function fixedItems({ choices, lookup }: Spec): Item[] | undefined {
  return typeof choices === "object" && !lookup ? toItems(choices) : undefined;
}

/** Reads a value by the type and its limits alone. Gives nothing where the choices are not known yet. */
function readAsDeclared(spec: Spec, raw: unknown): Verdict | undefined {
  const picks = spec.type === "select" || spec.type === "multiselect";
  const items = picks ? fixedItems(spec) : [];
  if (!items || !takesValue(spec)) return undefined;

  // With no rules, nothing is waited for.
  return checkValue({ ...spec, rules: [], display: undefined, mustBeYes: false }, raw, items, NO_CONTEXT) as Verdict;
}

/** The rules that see the value as it was given. */
function rulesBeforeChange({ rules }: Spec): readonly Rule[] {
  const firstChange = rules.findIndex((rule) => rule.traits?.changesValue);

  return firstChange < 0 ? rules : rules.slice(0, firstChange);
}

/** A widget that cannot show a value starts elsewhere, without a word. A line of text shows anything. */
function* badStarts(spec: Spec): Generator<Warning> {
  if (!startsOnDefault(spec) || spec.widget === "editor") return;

  for (const setting of ["default", "initial"] as const) {
    const value = spec[setting];
    if (value === undefined || value === null || typeof value === "function") continue;

    // Too few picks or an early date is a fair start, but a slider cannot leave its range.
    const reader = spec.widget === "slider" ? spec : { ...spec, min: undefined, max: undefined };
    const verdict = readAsDeclared(reader, value);
    if (verdict && "error" in verdict) yield { setting, reason: `cannot be used: ${verdict.error}` };
  }
}

function* deadRoutes(spec: Spec): Generator<Warning> {
  // An answer that is left empty takes the route "undefined".
  const answers = Object.keys(spec.routes ?? {}).filter((answer) => answer !== "undefined");

  for (const answer of answers) {
    const verdict = readAsDeclared(spec, answer);
    if (!verdict || ("input" in verdict && String(verdict.input) === answer)) continue;

    const hint = "error" in verdict ? verdict.error : `Write it as ${verdict.input}.`;
    yield { setting: "routes", entry: answer, reason: `names ${quoted(answer)}, which is never the answer`, hint };
  }
}

function* badChoiceKeys(spec: Spec): Generator<Warning> {
  if (!spec.choices || typeof spec.choices === "function" || typeof spec.widget === "object") return;

  const taken = new Set<string>();
  for (const choice of Object.values(spec.choices)) {
    const key = (choice as Partial<Item> | null)?.key;
    if (typeof key !== "string") continue;

    if (spec.widget !== "key") return yield { setting: "choices", reason: "has keys, which only the key widget reads" };
    if ([...key].length !== 1) yield { setting: "choices", reason: `has the key "${key}", which is not one character` };
    if (taken.has(key)) yield { setting: "choices", reason: `has the key "${key}" twice` };
    taken.add(key);
  }
}

function* badNumbers(spec: Spec): Generator<Warning> {
  const { type, step, pageSize, min } = spec;
  if (type === "integer" && step !== undefined && !Number.isInteger(step)) {
    yield { setting: "step", reason: "must be a whole number for type integer" };
  }
  if (pageSize !== undefined && pageSize < 1) yield { setting: "pageSize", reason: "must be at least 1" };

  const items = type === "multiselect" && min !== undefined ? fixedItems(spec) : undefined;
  if (items && Number(min) > pickableTokens(items).length) {
    yield { setting: "min", reason: `asks for ${min} picks, which is more than can be picked` };
  }
}

/** Limits from several places that leave nothing between them. */
function* emptyRanges(spec: Spec): Generator<Warning> {
  const isNumber = spec.type === "integer" || spec.type === "number";
  const isText = ["text", "secret", "multiline", "path"].includes(spec.type);

  for (const measure of ["range", "length"] as const) {
    const ofRules = rulesBeforeChange(spec).flatMap((rule) => rule.traits?.[measure] ?? []);
    if (ofRules.length === 0) continue;

    const hasOwnLimits = measure === "range" ? isNumber : isText;
    const limits = hasOwnLimits ? [...ofRules, spec] : ofRules;
    const lowest = Math.max(...limits.map(({ min }) => Number(min ?? -Infinity)));
    const highest = Math.min(...limits.map(({ max }) => Number(max ?? Infinity)));
    if (lowest > highest) {
      yield { setting: "rules", reason: `lets nothing pass: the min of ${lowest} is above the max of ${highest}` };
    }
  }
}

function* badAllowedValues(spec: Spec): Generator<Warning> {
  for (const rule of rulesBeforeChange(spec)) {
    const allowed = rule.traits?.allowed;
    if (allowed?.length === 0) yield { setting: "rules", reason: "lets nothing pass: oneOf has no values" };

    const strangers = allowed?.filter((value) => {
      const verdict = readAsDeclared(spec, value);
      return verdict && ("error" in verdict || verdict.value !== value);
    });
    if (strangers?.length) {
      yield { setting: "rules", reason: `has oneOf with ${listed(strangers.map(quoted))}, which is never the value` };
    }
  }
}

export function* lintValues(spec: Spec): Generator<Warning> {
  yield* badStarts(spec);
  yield* badChoiceKeys(spec);
  yield* badNumbers(spec);
  if (spec.routes) yield* deadRoutes(spec);
  if (spec.rules.length === 0) return;

  yield* emptyRanges(spec);
  yield* badAllowedValues(spec);
}
