import { quoted } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { InvalidValue } from "./invalid_value.ts";

/** `1,5` or `1,000`: which of the two a comma means depends on the country. */
const WITH_COMMA = /^[+-]?\d[\d.]*,[\d,.]*$/;
const DECIMAL = /^[+-]?(?=\.?\d)(?<units>\d*)(?:\.(?<fraction>\d*))?(?:e(?<exponent>[+-]?\d+))?$/i;

/** `0xff`, `0o17` or `0b11`, with or without underscores between digits. */
const PREFIXED_INTEGER = /^0(x[\da-fA-F]+(_[\da-fA-F]+)*|o[0-7]+(_[0-7]+)*|b[01]+(_[01]+)*)$/;
/** `1_000` or `1_000.5e3`. */
const GROUPED_DECIMAL = /^[+-]?\d+(_\d+)*(\.\d+(_\d+)*)?([eE][+-]?\d+(_\d+)*)?$/;

/** The parts of a number as it was written. */
interface Digits {
  readonly units: string;
  readonly fraction?: string;
  readonly exponent?: string;
}

/** Reads a decimal number. What `Number()` would guess at, such as empty text or `0x10`, is an error. */
export function readNumber(raw: unknown, mustBeWhole = false): number {
  const text = String(raw).trim();
  const expected = mustBeWhole ? phrase("wholeNumber") : phrase("number");
  if (text === "") throw new InvalidValue(phrase("emptyNumber", { expected }));
  if (WITH_COMMA.test(text)) {
    throw new InvalidValue(phrase("numberHasComma", { value: quoted(raw) }));
  }

  const digits = DECIMAL.exec(text)?.groups as Digits | undefined;
  if (!digits) throw new InvalidValue(phrase("notNumber", { value: quoted(raw), expected }));

  const value = Number(text);
  if (isTooLarge(value, digits, mustBeWhole)) {
    throw new InvalidValue(phrase("numberTooLarge", { value: quoted(raw), limit: Number.MAX_SAFE_INTEGER }));
  }
  if (mustBeWhole && hasFraction(digits)) throw new InvalidValue(phrase("notNumber", { value: quoted(raw), expected }));

  // This turns -0 into 0.
  return value === 0 ? 0 : value;
}

export function readInteger(raw: unknown): number {
  return readNumber(raw, true);
}

function isTooLarge(value: number, { units, fraction, exponent }: Digits, mustBeWhole: boolean): boolean {
  if (!Number.isFinite(value)) return true;
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return false;
  if (mustBeWhole) return true;

  // A number like 1e21 is meant as an approximation. One with all its digits written must keep them.
  const isWrittenInFull = fraction === undefined && exponent === undefined;
  return isWrittenInFull && String(Math.abs(value)) !== units;
}

/** The digits are tested and not the value, since rounding can swallow a small fraction. */
function hasFraction({ units, fraction = "", exponent = "0" }: Digits): boolean {
  const pointIndex = Math.max(0, units.length + Number(exponent));
  const digitsAfterPoint = (units + fraction).slice(pointIndex);

  return /[1-9]/.test(digitsAfterPoint);
}

/**
 * Rewrites `1_000` or `0x10` in plain decimal, and leaves other text as it is. A data file may spell a number in
 * those ways, and its reader keeps the spelling.
 */
export function toDecimal(text: string): string {
  if (PREFIXED_INTEGER.test(text)) return String(BigInt(text.replaceAll("_", "")));
  if (GROUPED_DECIMAL.test(text)) return text.replaceAll("_", "");

  return text;
}
