// How values are spelt in a data file, where that differs from the value itself.
import { createItemFinder, itemToken, stringifyValue, toItems } from "./choices.ts";
import { toDecimal } from "./parse/number.ts";
import type { Answers } from "./settings.ts";
import type { Field, Spec } from "./spec.ts";
import { isPlural, OPTION_TYPES, spellValue } from "./types/mod.ts";

const DIGITS = /^\d+(\.\d+)?$/;

/** As much as is known of an option. */
type PartialSpec = Partial<Pick<Spec, "type" | "choices">>;

/** A value from a data file, with `1_000` or `0x10` rewritten in decimal if its option takes numbers. */
export function fromFileSpelling(spec: PartialSpec, raw: unknown): unknown {
  if (!takesNumbers(spec)) return raw;

  const convert = (item: unknown) => typeof item === "string" ? toDecimal(item) : item;
  return Array.isArray(raw) ? raw.map(convert) : convert(raw);
}

/** A value as `--print` writes it. That has a duration as its milliseconds, which a file's reader gives as text. */
export function fromPrintedSpelling({ type }: Spec, raw: unknown): unknown {
  const isMilliseconds = OPTION_TYPES[type].valueKind === "duration" && typeof raw === "string" && DIGITS.test(raw);

  return isMilliseconds ? Number(raw) : raw;
}

/** Values for a dotenv file. That is read back as text, in which a duration needs its unit. */
export function toDotenvSpelling(fields: readonly Field[], values: Answers): Answers {
  const numeric = fields.filter(({ name }) => typeof values[name] === "number");
  const spelt = numeric.map(({ name, spec }) => [name, spellValue(spec, values[name])]);

  return { ...values, ...Object.fromEntries(spelt) };
}

function takesNumbers({ type, choices }: PartialSpec): boolean {
  if (type && OPTION_TYPES[type].valueKind === "number") return true;

  return Array.isArray(choices) && choices.some(isNumericChoice);
}

function isNumericChoice(choice: unknown): boolean {
  const value = Array.isArray(choice) ? choice[1] : Object(choice).value ?? choice;

  return typeof value === "number";
}

/** A default as it would be written in a file. A default that has to be computed has no spelling. */
export function writtenDefault(spec: Spec): unknown {
  const { default: defaultValue, choices } = spec;
  if (typeof defaultValue === "function") return undefined;
  if (choices === undefined || defaultValue === undefined) return defaultValue;

  const findItem = createItemFinder(typeof choices === "object" ? toItems(choices) : []);
  const toToken = (value: unknown) => itemToken(findItem(value) ?? { value, label: stringifyValue(value) });

  return isPlural(spec) ? [defaultValue].flat().map(toToken) : toToken(defaultValue);
}
