import { quoted } from "../core/errors.ts";
import { MASK, Redactor } from "../core/redactor.ts";
import { type Item, itemFinder, tokenOf, whyNotPickable } from "./choices.ts";
import { InvalidValue, readBoolean, readDate, readNumber } from "./scalars.ts";
import type { Awaitable } from "./settings.ts";
import type { CheckContext, Rule, Spec } from "./spec.ts";

/** A value that passed. */
export interface Accepted {
  /** What the handler gets; undefined for an optional question left empty. */
  readonly value: unknown;
  /** The value before transforms, in a form that can be saved and given again. */
  readonly input: unknown;
  /** The value as a person reads it. A secret is masked. */
  readonly shown: string;
  /** A doubt that a second Enter overrules. */
  readonly warning?: string;
}

/** A value that passed, or the reason it did not. */
export type Verdict = Accepted | { readonly error: string };

export const NO_VALUE: Accepted = Object.freeze({ value: undefined, input: undefined, shown: "" });

/** `then` that stays synchronous for a plain value, so that `parse` and prompts share one validator. */
export function andThen<T, U>(value: Awaitable<T>, next: (value: T) => Awaitable<U>): Awaitable<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

export function checkLimits(size: number, { min, max }: Pick<Spec, "min" | "max">, unit: string): string | undefined {
  const counted = (limit: unknown) => `${limit}${unit && ` ${unit}${limit === 1 ? "" : "s"}`}`;
  if (min !== undefined && size < Number(min)) return `at least ${counted(min)}`;
  if (max !== undefined && size > Number(max)) return `at most ${counted(max)}`;
}

export function matches(text: string, pattern: RegExp | string): boolean {
  // Unlike `test`, `search` ignores the position that a global pattern keeps between calls.
  return text.search(pattern) >= 0;
}

function readText(raw: unknown, { pattern, type }: Spec): string {
  if (typeof raw === "object") {
    throw new InvalidValue(`Expected one value, not ${Array.isArray(raw) ? "a list" : "a map"}`);
  }
  const text = String(raw);
  if (pattern !== undefined && !matches(text, pattern)) {
    throw new InvalidValue(`${type === "secret" ? MASK : quoted(text)} does not match the pattern ${pattern}`);
  }
  return text;
}

function readPath(text: string, spec: Spec, context: CheckContext): string {
  const home = /^~($|[/\\])/.test(text) ? context.home() : undefined;
  const path = home ? home + text.slice(1) : text;
  const kind = spec.mustExist || spec.only ? context.pathKind(path) : "unknown";
  if (kind === "missing" && spec.mustExist) throw new InvalidValue(`${quoted(text)} does not exist`);
  if (kind === "folder" && spec.only === "files") throw new InvalidValue(`${quoted(text)} is a folder, not a file`);
  if (kind === "file" && spec.only === "folders") throw new InvalidValue(`${quoted(text)} is a file, not a folder`);
  return path;
}

/** A reviver for JSON.parse, so that the text 1.10 does not become 1.1. */
function numberAsWritten(_key: string, value: unknown, context?: { source?: string }): unknown {
  return typeof value === "number" ? context?.source ?? value : value;
}

/** One text as several: a JSON array, or split at the separator. */
export function splitList(text: string, separator = ",", reviver?: typeof numberAsWritten): unknown[] {
  if (/^\[.*\]$/s.test(text)) {
    try {
      return JSON.parse(text, reviver);
    } catch { /* Text in brackets is still text. */ }
  }
  return text.split(separator).map((part) => part.trim()).filter(Boolean);
}

function readPicks(spec: Spec, raws: readonly unknown[], items: readonly Item[]): Item[] {
  const find = itemFinder(items);
  const splits = (raw: unknown): raw is string => spec.type === "multiselect" && typeof raw === "string" && !find(raw);
  const splitAt = (separator?: string) => (raw: unknown) => splits(raw) ? splitList(raw, separator) : [raw];
  // Commas divide picks also where there is another separator.
  const parts = spec.separator ? raws.flatMap(splitAt(spec.separator)) : raws;
  const picks = parts.flatMap(splitAt(",")).map((raw) => {
    const item = find(raw);
    if (!item || item.disabled) throw new InvalidValue(whyNotPickable(raw, item, items));
    return item;
  });
  return [...new Set(picks)];
}

function within<T>(value: T, size: number, spec: Spec, unit: string, lead: string): T {
  const limit = checkLimits(size, spec, unit);
  if (limit) throw new InvalidValue(`${lead} ${limit}`);
  return value;
}

function read(spec: Spec, raw: unknown, items: readonly Item[], context: CheckContext): Accepted {
  const plain = (value: unknown, shown = String(value)): Accepted => ({ value, input: value, shown });
  switch (spec.type) {
    case "select": {
      const [item] = readPicks(spec, [raw], items);
      return { value: item.value, input: tokenOf(item), shown: item.label };
    }
    case "multiselect": {
      const picks = readPicks(spec, Array.isArray(raw) ? raw : [raw], items);
      within(picks, picks.length, spec, "", "Pick");
      const shown = picks.map((item) => item.label).join(", ");
      return { value: picks.map((item) => item.value), input: picks.map(tokenOf), shown };
    }
    case "list": {
      const parts = typeof raw === "string" ? splitList(raw, spec.separator, numberAsWritten) : [raw].flat();
      const list = parts.map((part) => readText(part ?? "", spec));
      return plain(within(list, list.length, spec, "item", "Give"), list.join(", "));
    }
  }
  const text = readText(raw, spec);
  switch (spec.type) {
    case "boolean": {
      const value = readBoolean(text);
      if (spec.mustBeYes && !value) throw new InvalidValue(spec.mustBeYesMessage ?? "This must be accepted to go on");
      return plain(value, value ? spec.yes ?? "Yes" : spec.no ?? "No");
    }
    case "integer":
    case "number": {
      const value = readNumber(raw, spec.type === "integer");
      return plain(within(value, value, spec, "", `${value} is out of range: it must be`));
    }
    case "date": {
      const date = readDate(text, spec.format);
      if (spec.min !== undefined && date < readDate(spec.min)) throw new InvalidValue(`${date} is before ${spec.min}`);
      if (spec.max !== undefined && date > readDate(spec.max)) throw new InvalidValue(`${date} is after ${spec.max}`);
      return plain(date);
    }
    default:
      if (spec.min !== undefined || spec.max !== undefined) within(text, [...text].length, spec, "character", "Use");
      return plain(spec.type === "path" ? readPath(text, spec, context) : text, spec.type === "secret" ? MASK : text);
  }
}

function applyRules([rule, ...later]: readonly Rule[], accepted: Accepted, context: CheckContext): Awaitable<Verdict> {
  if (!rule) return accepted;
  return andThen(rule(accepted.value, context), (result) => {
    if ("error" in result) return result;
    const warning = accepted.warning ?? result.warning;
    return applyRules(later, { ...accepted, value: result.value, warning }, context);
  });
}

/** A rule may quote a secret that it refuses, or as an earlier rule left it. The run never learns those forms. */
function applySecretRules(spec: Spec, accepted: Accepted, context: CheckContext): Awaitable<Verdict> {
  const redactor = new Redactor();
  const rules = spec.rules.map((rule): Rule => (value, context) => {
    redactor.add(value);
    return rule(value, context);
  });
  const hide = (verdict: Verdict): Verdict => {
    if ("error" in verdict) return { error: redactor.mask(verdict.error) };
    return verdict.warning ? { ...verdict, warning: redactor.mask(verdict.warning) } : verdict;
  };
  const rethrow = (error: unknown): never => {
    throw redactor.maskError(error);
  };
  try {
    const verdict = applyRules(rules, accepted, context);
    return verdict instanceof Promise ? verdict.then(hide, rethrow) : hide(verdict);
  } catch (error) {
    return rethrow(error);
  }
}

/** Judges a question that was left empty, by those of its rules that ask to, such as `validators.required`. */
export function checkEmpty({ rules }: Spec, context: CheckContext): Awaitable<Verdict> {
  const judges = rules.filter((rule) => rule.traits?.judgesEmpty);

  return andThen(applyRules(judges, { ...NO_VALUE, value: "" }, context), (verdict) => {
    if ("error" in verdict) return verdict;
    return verdict.warning ? { ...NO_VALUE, warning: verdict.warning } : NO_VALUE;
  });
}

/** The one validator, for every source: reads the type, applies the limits, then runs the rules in order. */
export function checkValue(
  spec: Spec,
  raw: unknown,
  items: readonly Item[],
  context: CheckContext,
): Awaitable<Verdict> {
  let accepted: Accepted;
  try {
    accepted = read(spec, raw, items, context);
  } catch (error) {
    if (error instanceof InvalidValue) return { error: error.message };
    throw error;
  }
  if (spec.type === "secret") return applySecretRules(spec, accepted, context);
  if (spec.display) accepted = { ...accepted, shown: spec.display(accepted.value) };
  return applyRules(spec.rules, accepted, context);
}
