// The shapes of single values. A file's scalars arrive as the text that was written, and get their types here.
import { isNull, type Scalar } from "../../../files/formats/document.ts";
import { listWords } from "../../../options/choices.ts";
import { asBoolean, readBoolean } from "../../../options/parse/boolean.ts";
import { DURATION_PATTERN, readDuration } from "../../../options/parse/duration.ts";
import { InvalidValue } from "../../../options/parse/invalid_value.ts";
import { readNumber, toDecimal } from "../../../options/parse/number.ts";
import { defineShape, reportMismatch, type Shape } from "./base.ts";
import { suggestWord } from "./hints.ts";

const MAX_LISTED_WORDS = 20;
const ANY_SCALAR = { type: ["string", "number", "boolean"] };
const TRUE_OR_FALSE = /^(true|false)$/i;

/** Text that is no message, but a misspelt `false` or a placeholder. */
const NOT_A_MESSAGE = /^[a-z\d]*$|\{\{/;

/** `convert` refuses a value by throwing an `InvalidValue`. */
function scalar<T>(expects: string, schema: object, convert: (node: Scalar) => T): Shape<T> {
  return defineShape({
    kind: "scalar",
    expects,
    schema: () => schema,
    read(node, problems) {
      // A written `null` or `~` is text like any other. Only a key with nothing after it lacks a value.
      if (node.isNull && node.text === "") {
        reportMismatch(node, expects, problems);
        return undefined;
      }

      try {
        return convert(node);
      } catch (error) {
        if (!(error instanceof InvalidValue)) throw error;

        problems.push({ at: node, message: error.message });
        return undefined;
      }
    },
  });
}

/** A key with no value. */
export const nothing: Shape<null> = {
  expects: "nothing",
  accepts: isNull,
  read: () => null,
  schema: () => ({ type: "null" }),
};

/** Text that is used as it is written. */
export const text: Shape<string> = scalar("text", ANY_SCALAR, (node) => node.text);

/** Text with its source location, for a template or anything else that is checked further after reading. */
export const located: Shape<Scalar> = scalar("text", ANY_SCALAR, (node) => node);

export const boolean: Shape<boolean> = scalar("true or false", { type: "boolean" }, ({ text }) => readBoolean(text));

export const number: Shape<number> = scalar("a number", { type: "number" }, ({ text }) => readNumber(toDecimal(text)));

/** A whole number that is not negative. */
export const count: Shape<number> = scalar("a whole number", { type: "integer", minimum: 0 }, ({ text }) => {
  if (text.startsWith("-")) throw new InvalidValue(`${text} is below 0`);

  return readNumber(toDecimal(text), true);
});

/** A length of time, read as milliseconds. */
export const duration: Shape<number> = scalar(
  "a duration",
  { type: ["string", "number"], pattern: DURATION_PATTERN, minimum: 0 },
  ({ text }) => readDuration(toDecimal(text)),
);

/** `true`, `false`, or any other text. */
export const booleanOrText: Shape<boolean | string> = scalar(
  "text",
  ANY_SCALAR,
  ({ text }) => TRUE_OR_FALSE.test(text) ? readBoolean(text) : text,
);

/** A boolean, or a message that stands for true. */
export const booleanOrMessage: Shape<boolean | string> = scalar(
  "true, false or a message",
  { anyOf: [{ type: "boolean" }, { type: "string", not: { pattern: NOT_A_MESSAGE.source } }] },
  ({ text }) => {
    if (NOT_A_MESSAGE.test(text)) return readBoolean(text);

    return asBoolean(text) ?? text;
  },
);

/** The source of a regular expression that compiles. */
export const regularExpression: Shape<string> = scalar("a pattern", { type: "string" }, ({ text }) => {
  try {
    new RegExp(text);
  } catch (error) {
    throw new InvalidValue((error as Error).message);
  }

  return text;
});

/** Text that matches a pattern. `expects` says in words what the pattern allows. */
export function matching(pattern: RegExp, expects: string): Shape<string> {
  return scalar(expects, { type: ["string", "number"], pattern: pattern.source }, ({ text }) => {
    if (!pattern.test(text)) throw new InvalidValue(`"${text}" is not ${expects}`);

    return text;
  });
}

/** One of some fixed words. */
export function oneOf<const T extends string>(words: readonly T[]): Shape<T> {
  const expects = `one of ${listWords(words, MAX_LISTED_WORDS)}`;

  return scalar(expects, { enum: words }, ({ text }) => {
    if (words.includes(text as T)) return text as T;

    const suggestion = suggestWord(text, words) ?? "";
    throw new InvalidValue(`"${text}" is not ${expects}. ${suggestion}`.trim());
  });
}
