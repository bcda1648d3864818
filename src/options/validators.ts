import { phrase } from "../core/wording/phrase.ts";
import { messageOf } from "../platform/error_text.ts";
import { andThen } from "./awaitable.ts";
import { listWords } from "./choices.ts";
import { findBrokenLimit, matchesPattern } from "./limits.ts";
import { readDate } from "./parse/date.ts";
import { attachTraits, getTraits, validatorRule } from "./rules.ts";
import type { CheckContext, Schema, Validator } from "./spec.ts";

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

interface NumericLimits {
  readonly min?: number;
  readonly max?: number;
}

/** Something, an @, and a domain with at least one dot. */
const EMAIL_ADDRESS = /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/;
const WEB_ADDRESS = /^https?:\/\/\S+$/i;

/** A validator that refuses with one message whatever fails a test. The wording is known only when it runs. */
function refuseUnless<T>(
  isValid: (value: T, context: CheckContext) => boolean,
  getMessage: () => string,
): Validator<T> {
  return (value, context) => isValid(value, context) ? undefined : getMessage();
}

function required(message?: string): Validator<string | readonly unknown[]> {
  const validator = refuseUnless((value: string | readonly unknown[]) => {
    const content = typeof value === "string" ? value.trim() : value;
    return content.length !== 0;
  }, () => message ?? phrase("valueRequired"));

  return attachTraits(validator, { judgesEmpty: true });
}

function length(limits: NumericLimits, message?: string): Validator<string> {
  function validator(text: string): string | undefined {
    const brokenLimit = findBrokenLimit([...text].length, limits, "character");
    if (!brokenLimit) return undefined;

    return message ?? phrase("lengthLimit", { limit: brokenLimit });
  }

  return attachTraits(validator, { length: limits });
}

function range(limits: NumericLimits, message?: string): Validator<number> {
  function validator(value: number): string | undefined {
    const brokenLimit = findBrokenLimit(value, limits);
    if (!brokenLimit) return undefined;

    return message ?? phrase("rangeLimit", { limit: brokenLimit });
  }

  return attachTraits(validator, { range: limits });
}

function pattern(expression: RegExp | string, message?: string): Validator<string> {
  return refuseUnless(
    (text) => matchesPattern(text, expression),
    () => message ?? phrase("mustMatch", { pattern: String(expression) }),
  );
}

function email(message?: string): Validator<string> {
  return refuseUnless((text) => EMAIL_ADDRESS.test(text), () => message ?? phrase("notEmail"));
}

function url(message?: string): Validator<string> {
  return refuseUnless((text) => WEB_ADDRESS.test(text) && URL.canParse(text), () => message ?? phrase("notUrl"));
}

function oneOf(
  allowed: readonly unknown[],
  message?: string,
): Validator<unknown> {
  const validator = refuseUnless(
    (value) => allowed.includes(value),
    () => message ?? phrase("mustBeOneOf", { choices: listWords(allowed.map(String)) }),
  );

  return attachTraits(validator, { allowed });
}

function pathExists(message?: string): Validator<string> {
  return refuseUnless((path, { pathKind }) => pathKind(path) !== "missing", () => message ?? phrase("nothingAtPath"));
}

function folderExists(message?: string): Validator<string> {
  // A path that may not be read gets the benefit of the doubt.
  return refuseUnless(
    (path, { pathKind }) => ["folder", "unknown"].includes(pathKind(path)),
    () => message ?? phrase("noFolderAtPath"),
  );
}

function overwrite(message?: string): Validator<string> {
  return (path, { pathKind }) => {
    const exists = ["file", "folder"].includes(pathKind(path));
    return exists ? { warning: message ?? phrase("willOverwrite") } : undefined;
  };
}

function pastDate(message?: string): Validator<string> {
  return compareWithToday((date, today) => date < today, () => message ?? phrase("mustBePast"));
}

function futureDate(message?: string): Validator<string> {
  return compareWithToday((date, today) => date > today, () => message ?? phrase("mustBeFuture"));
}

/** On a text option the value may be no date at all, which a comparison of texts would not notice. */
function compareWithToday(
  isValid: (date: string, today: string) => boolean,
  getMessage: () => string,
): Validator<string> {
  return (text, { today }) => {
    try {
      return isValid(readDate(text), today()) ? undefined : getMessage();
    } catch (error) {
      return messageOf(error);
    }
  };
}

function warning<T>(strict: Validator<T> | Schema<unknown>): Validator<T> {
  const lenient: Validator<T> = (value, context) => {
    const rule = validatorRule(strict);

    return andThen(rule(value, context), (result) => {
      const message = "error" in result ? result.error : result.warning;
      return message === undefined ? undefined : { warning: message };
    });
  };

  return attachTraits(lenient, { judgesEmpty: getTraits(strict).judgesEmpty });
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
  required,
  length,
  pattern,
  email,
  url,
  range,
  oneOf,
  pathExists,
  folderExists,
  pastDate,
  futureDate,
  overwrite,
  warning,
});
