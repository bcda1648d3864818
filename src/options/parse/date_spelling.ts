/** A day as it was written, which need not be one of the calendar. */
export interface WrittenDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** Written like 03/04/2026, where `month` and `day` may be the other way round. */
  readonly mayBeDayFirst?: boolean;
  /** The day of the week that was written with it; Sunday is 0. */
  readonly weekday?: number;
}

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAYS = "sunday monday tuesday wednesday thursday friday saturday".split(" ");
const MIN_ABBREVIATION_LENGTH = 3;

/** What spreadsheets and databases put after a plain date. Any other time would be lost, so it is refused. */
const MIDNIGHT = /(?:t|,? )(?:0?0:00(?::00(?:\.0+)?)?(?: ?z| utc| ?\+00:?00)?|12:00(?::00)? ?am)$/;
/** The first word, which may be empty, with the punctuation after it. */
const LEADING_WORD = /^([a-z]*)[.,]* ?/;

/** 2026-03-05, 2026/3/5 or 2026年3月5日. */
const YEAR_FIRST = /^(\d{4})(?:[/.-] ?|\u5e74| )(\d\d?)(?:[/.-] ?|\u6708| )(\d\d?)[.\u65e5]?$/;
/** 20260305, in these two centuries only, so that 05032026 is never the year 503. */
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)$/;
/** 03/05/2026 or 5.3.2026. */
const YEAR_LAST = /^(\d\d?)(?:[/.-] ?| )(\d\d?)(?:[/.-] ?| )(\d{4})$/;

/** What "the 5th of March" has beside its number and its name. */
const FILLER = /(?<=\d)(st|nd|rd|th)\b|\b(of|the)\b/g;
/** A name, a number, or a stray character that no date holds. */
const WORD = /[a-z]+|\d+|[^\s,./-]/g;

/** The parts of a date in any common spelling. A two-digit year is refused: it could be the day, or any century. */
export function parseDateSpelling(spelling: string): WrittenDate | undefined {
  const text = normalize(spelling);

  const [opening, firstWord] = LEADING_WORD.exec(text)!;
  const weekday = indexOfName(WEEKDAYS, firstWord);
  if (weekday < 0) return parseDay(text);

  const date = parseDay(text.slice(opening.length));
  return date && { ...date, weekday };
}

function normalize(spelling: string): string {
  return spelling
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s+/g, " ")
    .trim()
    .replace(MIDNIGHT, "");
}

function parseDay(text: string): WrittenDate | undefined {
  return parseNumeric(text) ?? parseWithMonthName(text);
}

function parseNumeric(text: string): WrittenDate | undefined {
  const yearFirst = YEAR_FIRST.exec(text) ?? COMPACT.exec(text);
  if (yearFirst) {
    const [, year, month, day] = yearFirst.map(Number);
    return { year, month, day };
  }

  const yearLast = YEAR_LAST.exec(text);
  if (!yearLast) return undefined;

  const [, month, day, year] = yearLast.map(Number);
  return { year, month, day, mayBeDayFirst: true };
}

/** With the month named and the year in full, the order of the three does not matter. */
function parseWithMonthName(text: string): WrittenDate | undefined {
  const words = text.replace(FILLER, " ").match(WORD) ?? [];
  if (words.length !== 3) return undefined;

  const year = words.find((word) => /^\d{4}$/.test(word));
  const day = words.find((word) => /^\d\d?$/.test(word));
  const monthIndex = words.map((word) => indexOfName(MONTHS, word)).find((index) => index >= 0);
  if (year === undefined || day === undefined || monthIndex === undefined) return undefined;

  return { year: Number(year), month: monthIndex + 1, day: Number(day) };
}

/** The index of the name that a word is or abbreviates, or -1. */
function indexOfName(names: readonly string[], word: string): number {
  if (word.length < MIN_ABBREVIATION_LENGTH) return -1;

  return names.findIndex((name) => name.startsWith(word));
}
