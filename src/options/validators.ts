import { messageOf } from "../platform/error_text.ts";
import { listed } from "./choices.ts";
import { type Schema, traitsOf, type Validator, validatorRule, withTraits } from "./rules.ts";
import { readDate } from "./scalars.ts";
import { andThen, checkLimits, matches } from "./validate.ts";

/** The type of {@linkcode validators}. Each takes a message to use instead of its own. */
export interface Validators {
  /** Refuses blank text and empty lists, from any source, and a question that is left empty. */
  required(message?: string): Validator<string | readonly unknown[]>;
  /** Limits the number of characters. */
  length(limits: { min?: number; max?: number }, message?: string): Validator<string>;
  /** The text must match. */
  pattern(pattern: RegExp | string, message?: string): Validator<string>;
  /** Has the shape of an email address. */
  email(message?: string): Validator<string>;
  /** An `http` or `https` address. */
  url(message?: string): Validator<string>;
  /** Limits a number. */
  range(limits: { min?: number; max?: number }, message?: string): Validator<number>;
  /** One of the given values. */
  oneOf(allowed: readonly unknown[], message?: string): Validator<unknown>;
  /** A file or folder is there. */
  pathExists(message?: string): Validator<string>;
  /** A folder is there. */
  folderExists(message?: string): Validator<string>;
  /** A date before today. */
  pastDate(message?: string): Validator<string>;
  /** A date after today. */
  futureDate(message?: string): Validator<string>;
  /** Warns when the path exists. */
  overwrite(message?: string): Validator<string>;
  /** Turns the refusal of any validator or schema into a warning. */
  warning<T>(validator: Validator<T> | Schema<unknown>): Validator<T>;
}

const unless = (fine: boolean, message: string): string | undefined => fine ? undefined : message;

/** On a text option the value may be no date at all, which a comparison of texts would not notice. */
function dateValidator(holds: (date: string, today: string) => boolean, message: string): Validator<string> {
  return (text, { today }) => {
    try {
      return unless(holds(readDate(text), today()), message);
    } catch (error) {
      return messageOf(error);
    }
  };
}

function requiredValidator(message = "A value is required"): Validator<string | readonly unknown[]> {
  const check = (value: string | readonly unknown[]) => {
    const content = typeof value === "string" ? value.trim() : value;
    return unless(content.length !== 0, message);
  };

  return withTraits(check, { judgesEmpty: true });
}

function lengthValidator(limits: { min?: number; max?: number }, message?: string): Validator<string> {
  const check = (text: string) => {
    const limit = checkLimits([...text].length, limits, "character");
    return limit && (message ?? `Use ${limit}`);
  };

  return withTraits(check, { length: limits });
}

function rangeValidator(limits: { min?: number; max?: number }, message?: string): Validator<number> {
  const check = (value: number) => {
    const limit = checkLimits(value, limits, "");
    return limit && (message ?? `Must be ${limit}`);
  };

  return withTraits(check, { range: limits });
}

function warningValidator<T>(validator: Validator<T> | Schema<unknown>): Validator<T> {
  const check: Validator<T> = (value, context) =>
    andThen(validatorRule(validator)(value, context), (result) => {
      const warning = "error" in result ? result.error : result.warning;
      return warning === undefined ? undefined : { warning };
    });

  return withTraits(check, { judgesEmpty: traitsOf(validator).judgesEmpty });
}

/**
 * Ready validators for `.validate()`.
 *
 * @example
 * ```ts
 * import { option, parse, validators } from "@toolbelt/belt";
 *
 * const contact = option.text().validate(validators.email());
 * parse({ contact }, ["--contact", "ops@example.com"]);
 * ```
 */
export const validators: Validators = Object.freeze<Validators>({
  required: requiredValidator,
  length: lengthValidator,
  pattern: (pattern, message = `Must match ${pattern}`) => (text) => unless(matches(text, pattern), message),
  email: (message = "Write an email address, like name@example.com") => (text) =>
    unless(/^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/.test(text), message),
  url: (message = "Write a web address, like https://example.com") => (text) =>
    unless(/^https?:\/\/\S+$/i.test(text) && URL.canParse(text), message),
  range: rangeValidator,
  oneOf: (allowed, message = `Must be one of ${listed(allowed.map(String))}`) =>
    withTraits((value: unknown) => unless(allowed.includes(value), message), { allowed }),
  pathExists: (message = "Nothing exists at this path") => (path, { pathKind }) =>
    unless(pathKind(path) !== "missing", message),
  folderExists: (message = "No folder exists at this path") => (path, { pathKind }) =>
    unless(["folder", "unknown"].includes(pathKind(path)), message),
  pastDate: (message = "Must be before today") => dateValidator((date, today) => date < today, message),
  futureDate: (message = "Must be after today") => dateValidator((date, today) => date > today, message),
  overwrite: (warning = "This exists already and will be overwritten") => (path, { pathKind }) =>
    ["file", "folder"].includes(pathKind(path)) ? { warning } : undefined,
  warning: warningValidator,
});

/**
 * Ready transforms for `.transform()`. `squish` trims and collapses white space; `digits` keeps only 0 to 9.
 *
 * @example
 * ```ts
 * import { option, parse, transforms } from "@toolbelt/belt";
 *
 * const city = option.text().transform(transforms.titleCase);
 * console.log(parse({ city }, ["--city", "new york"]).city); // New York
 * ```
 */
export const transforms: Readonly<
  Record<"trim" | "lowerCase" | "upperCase" | "titleCase" | "squish" | "digits", (text: string) => string>
> = Object.freeze({
  trim: (text: string) => text.trim(),
  lowerCase: (text: string) => text.toLowerCase(),
  upperCase: (text: string) => text.toUpperCase(),
  titleCase: (text: string) => text.toLowerCase().replace(/(?<=^|[\s-])\S/gu, (first) => first.toUpperCase()),
  squish: (text: string) => text.trim().replace(/\s+/g, " "),
  digits: (text: string) => text.replace(/\D/g, ""),
});
