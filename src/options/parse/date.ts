import { quoted } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { parseDateSpelling, type WrittenDate } from "./date_spelling.ts";
import { InvalidValue } from "./invalid_value.ts";

/** How each date format is described to a user. */
export const DATE_PATTERNS = { iso: "YYYY-MM-DD", us: "MM/DD/YYYY", eu: "DD/MM/YYYY" } as const;

type DateFormat = keyof typeof DATE_PATTERNS;

/** Reads a date in any spelling that has one meaning, and returns it as YYYY-MM-DD. */
export function readDate(raw: unknown, format: DateFormat = "iso"): string {
  const written = parseDateSpelling(String(raw));
  if (!written) throw new InvalidValue(phrase("notDate", { value: quoted(raw), pattern: DATE_PATTERNS[format] }));

  const meanings = possibleMeanings(written, format).filter(isInCalendar);
  if (meanings.length === 0) throw new InvalidValue(phrase("notCalendarDay", { value: quoted(raw) }));
  if (meanings.length > 1) {
    throw new InvalidValue(phrase("ambiguousDate", { value: quoted(raw) }));
  }

  const { year, month, day, weekday } = meanings[0];
  const date = formatIsoDate(year, month, day);
  if (weekday !== undefined && weekday !== new Date(date).getUTCDay()) {
    throw new InvalidValue(phrase("wrongWeekday", { value: quoted(raw), date }));
  }

  return date;
}

/** In 03/04/2026 the format says which number is the month. With the ISO format, either may be. */
function possibleMeanings(date: WrittenDate, format: DateFormat): WrittenDate[] {
  if (!date.mayBeDayFirst || date.day === date.month) return [date];
  if (format === "us") return [date];

  const dayFirst = { ...date, day: date.month, month: date.day };
  return format === "eu" ? [dayFirst] : [date, dayFirst];
}

function isInCalendar({ year, month, day }: WrittenDate): boolean {
  return day >= 1 && day <= daysInMonth(year, month);
}

function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** January is 1. A month that does not exist has no days. */
export function daysInMonth(year: number, month: number): number {
  const february = isLeapYear(year) ? 29 : 28;

  return [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
}

/** The day on which a moment falls in the local time zone, as YYYY-MM-DD. */
export function localDate(time: number): string {
  const date = new Date(time);

  return formatIsoDate(date.getFullYear(), date.getMonth() + 1, date.getDate());
}

function formatIsoDate(year: number, month: number, day: number): string {
  const pad = (part: number, width: number) => String(part).padStart(width, "0");

  return `${pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}`;
}
