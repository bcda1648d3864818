/** A day as it was written, which need not be one of the calendar. */
export interface SpeltDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** Written like 03/04/2026, where `month` and `day` may be the other way round. */
  readonly hasOpenOrder?: boolean;
  /** The day of the week that was written with it; Sunday is 0. */
  readonly weekday?: number;
}

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAYS = "sunday monday tuesday wednesday thursday friday saturday".split(" ");

/** What spreadsheets and databases put after a plain date. Any other time would be lost. */
const MIDNIGHT = /(?:t|,? )(?:0?0:00(?::00(?:\.0+)?)?(?: ?z| utc| ?\+00:?00)?|12:00(?::00)? ?am)$/;

const YEAR_FIRST = /^(\d{4})(?:[/.-] ?|年| )(\d\d?)(?:[/.-] ?|月| )(\d\d?)[.日]?$/;
/** Only these centuries, so that 05032026 is never the year 503. */
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)(?:[/.-] ?| )(\d\d?)(?:[/.-] ?| )(\d{4})$/;

/** The place of an English name, of which three letters or more are enough; -1 if it is none. */
function indexOfName(names: readonly string[], word: string): number {
  return word.length < 3 ? -1 : names.findIndex((name) => name.startsWith(word));
}

function fromDigits(text: string): SpeltDate | undefined {
  const yearFirst = YEAR_FIRST.exec(text) ?? COMPACT.exec(text);
  if (yearFirst) {
    const [, year, month, day] = yearFirst.map(Number);
    return { year, month, day };
  }

  const yearLast = YEAR_LAST.exec(text);
  if (!yearLast) return undefined;

  const [, month, day, year] = yearLast.map(Number);
  return { year, month, day, hasOpenOrder: true };
}

/** With the month named and the year in full, the order of the three does not matter. */
function fromMonthName(text: string): SpeltDate | undefined {
  const plain = text.replace(/(?<=\d)(st|nd|rd|th)\b|\b(of|the)\b/g, " ");
  const words = plain.match(/[a-z]+|\d+|[^\s,./-]/g) ?? [];

  const year = words.find((word) => /^\d{4}$/.test(word));
  const day = words.find((word) => /^\d\d?$/.test(word));
  const month = words.map((word) => indexOfName(MONTHS, word)).find((index) => index >= 0);
  if (words.length !== 3 || year === undefined || day === undefined || month === undefined) return undefined;

  return { year: Number(year), month: month + 1, day: Number(day) };
}

/** The parts of a date in any common spelling. A year of two digits is none: it could be the day, or another century. */
export function parseDateSpelling(written: string): SpeltDate | undefined {
  const text = written.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim().replace(MIDNIGHT, "");

  const [opening, firstWord] = /^([a-z]*)[.,]* ?/.exec(text)!;
  const weekday = indexOfName(WEEKDAYS, firstWord);
  if (weekday < 0) return fromDigits(text) ?? fromMonthName(text);

  const rest = text.slice(opening.length);
  const date = fromDigits(rest) ?? fromMonthName(rest);
  return date && { ...date, weekday };
}
