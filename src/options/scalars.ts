import { quoted } from "../core/errors.ts";
import { parseDateSpelling, type SpeltDate } from "./date_spelling.ts";
import type { Spec } from "./spec.ts";

/** Thrown by a reader; whoever knows the value's source turns it into a message. */
export class InvalidValue extends Error {}

export function asBoolean(raw: unknown): boolean | undefined {
  const word = String(raw).trim();
  if (/^(true|yes|y|on|1)$/i.test(word)) return true;
  return /^(false|no|n|off|0)$/i.test(word) ? false : undefined;
}

export function readBoolean(raw: unknown): boolean {
  const value = asBoolean(raw);
  if (value === undefined) throw new InvalidValue(`${quoted(raw)} is not true or false (or yes, no, 1, 0)`);
  return value;
}

export function readNumber(raw: unknown, whole = false): number {
  const text = String(raw).trim();
  const kind = whole ? "a whole number" : "a number";
  if (text === "") throw new InvalidValue(`"" is empty, not ${kind}`);
  if (/^[+-]?\d[\d.]*,[\d,.]*$/.test(text)) {
    throw new InvalidValue(`${quoted(raw)} has a comma: write decimals with a point, and thousands with nothing`);
  }
  const parts = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (!parts) throw new InvalidValue(`${quoted(raw)} is not ${kind}`);
  const [, units, fraction, exponent] = parts;
  const value = Number(text);
  const isLarge = Math.abs(value) > Number.MAX_SAFE_INTEGER;
  const losesDigits = fraction === undefined && exponent === undefined && String(Math.abs(value)) !== units;
  if (!Number.isFinite(value) || (isLarge && (whole || losesDigits))) {
    throw new InvalidValue(`${quoted(raw)} is too large to hold exactly (the limit is ${Number.MAX_SAFE_INTEGER})`);
  }
  // The digits are tested and not the value, since rounding can swallow a small fraction.
  const afterPoint = (units + (fraction ?? "")).slice(Math.max(0, units.length + Number(exponent ?? 0)));
  if (whole && /[1-9]/.test(afterPoint)) throw new InvalidValue(`${quoted(raw)} is not ${kind}`);
  return value === 0 ? 0 : value;
}

export function readInteger(raw: unknown): number {
  return readNumber(raw, true);
}

const PREFIXED_INTEGER = /^0(x[\da-fA-F]+(_[\da-fA-F]+)*|o[0-7]+(_[0-7]+)*|b[01]+(_[01]+)*)$/;
const GROUPED_DECIMAL = /^[+-]?\d+(_\d+)*(\.\d+(_\d+)*)?([eE][+-]?\d+(_\d+)*)?$/;

/**
 * A data file may write a number as `1_000` or `0x10`, and its reader keeps that text. This is for where a number is
 * wanted from it. Other text is left as it is.
 */
export function inDecimal(text: string): string {
  if (PREFIXED_INTEGER.test(text)) return String(BigInt(text.replaceAll("_", "")));
  return GROUPED_DECIMAL.test(text) ? text.replaceAll("_", "") : text;
}

/** A value from a data file, in decimal if its option takes numbers. */
export function inDecimalFor({ type, choices }: Partial<Pick<Spec, "type" | "choices">>, raw: unknown): unknown {
  const isNumber = (choice: unknown) => typeof (Object(choice).value ?? choice) === "number";
  const takesNumbers = type === "integer" || type === "number" || (Array.isArray(choices) && choices.some(isNumber));
  if (!takesNumbers) return raw;

  const convert = (item: unknown) => typeof item === "string" ? inDecimal(item) : item;
  return Array.isArray(raw) ? raw.map(convert) : convert(raw);
}

export const DATE_PATTERNS = { iso: "YYYY-MM-DD", us: "MM/DD/YYYY", eu: "DD/MM/YYYY" } as const;

export function daysInMonth(year: number, month: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return [31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
}

function isoDate(year: number, month: number, day: number): string {
  return `${String(year).padStart(4, "0")}-${String(month).padStart(2, "0")}-${String(day).padStart(2, "0")}`;
}

export function localDate(time: number): string {
  const date = new Date(time);
  return isoDate(date.getFullYear(), date.getMonth() + 1, date.getDate());
}

type DateFormat = keyof typeof DATE_PATTERNS;

function isInCalendar({ year, month, day }: SpeltDate): boolean {
  return day >= 1 && day <= daysInMonth(year, month);
}

/** What a spelling can mean. In 03/04/2026 the format says which number is the month; without one, either may be. */
function readingsOf(date: SpeltDate, format: DateFormat): SpeltDate[] {
  if (!date.hasOpenOrder || format === "us" || date.day === date.month) return [date];

  const dayFirst = { ...date, day: date.month, month: date.day };
  return format === "eu" ? [dayFirst] : [date, dayFirst];
}

/** A date in any spelling that has one meaning, as YYYY-MM-DD. */
export function readDate(raw: unknown, format: DateFormat = "iso"): string {
  const spelt = parseDateSpelling(String(raw));
  if (!spelt) throw new InvalidValue(`${quoted(raw)} is not a date: write ${DATE_PATTERNS[format]}`);

  const [reading, other] = readingsOf(spelt, format).filter(isInCalendar);
  if (!reading) throw new InvalidValue(`${quoted(raw)} is not a day of the calendar`);
  if (other) throw new InvalidValue(`${quoted(raw)} is ambiguous (day or month first?): write YYYY-MM-DD`);

  const date = isoDate(reading.year, reading.month, reading.day);
  if (reading.weekday !== undefined && reading.weekday !== new Date(date).getUTCDay()) {
    throw new InvalidValue(`${quoted(raw)} names the wrong day of the week for ${date}`);
  }
  return date;
}

const UNIT_MS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Milliseconds. A number is milliseconds already; text without a unit is seconds, as in `sleep`. */
export function readDuration(raw: number | string): number {
  if (typeof raw === "number") return Math.min(raw, LONGEST_TIMER_MS);
  const match = /^(\d+(?:\.\d+)?) ?(ms|s|m|h)?$/.exec(raw.trim());
  if (!match) throw new InvalidValue(`${quoted(raw)} is not a duration: write it like 500ms, 30s, 5m or 1h`);
  return Math.min(Number(match[1]) * UNIT_MS[match[2] ?? "s"], LONGEST_TIMER_MS);
}

export function formatDuration(ms: number): string {
  if (ms < 1000) return `${Math.round(ms)}ms`;
  if (ms < 59_500) return `${ms < 10_000 ? Number((ms / 1000).toFixed(1)) : Math.round(ms / 1000)}s`;
  const seconds = Math.round(ms / 1000);
  const minutes = Math.floor(seconds / 60);
  const unlessZero = (count: number, unit: string) => count > 0 ? ` ${count}${unit}` : "";
  if (minutes < 60) return `${minutes}m${unlessZero(seconds % 60, "s")}`;
  return `${Math.floor(minutes / 60)}h${unlessZero(minutes % 60, "m")}`;
}
