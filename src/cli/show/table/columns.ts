// Which row of a sheet is its header, and which of its columns are shown.
import { quoted, UsageError } from "../../../core/errors.ts";
import { didYouMean } from "../../../core/suggest.ts";
import type { TableColumn } from "../../../output/mod.ts";
import type { Sheet } from "./sheet.ts";

type Row = readonly string[];

export interface Table {
  readonly titles?: Row;
  readonly rows: readonly Row[];
}

/** The first row is the header, unless the format names the columns, or the user says that it is data. */
export function splitHeader({ keys, rows, isList }: Sheet, firstRowIsData: boolean): Table {
  if (keys || isList || firstRowIsData) return { titles: keys, rows };

  return { titles: rows[0], rows: rows.slice(1) };
}

/** Spreadsheets save the empty cells to the right of a table too, so those do not count. */
function countCells(row: Row): number {
  return row.findLastIndex((cell) => cell !== "") + 1;
}

/** A warning if some row reaches past the titles, which is the sign of a wrong separator or of text above the header. */
export function describeLongRow({ titles, rows }: Table): string | undefined {
  if (!titles) return undefined;

  const titleCount = countCells(titles);
  const index = rows.findIndex((row) => countCells(row) > titleCount);
  if (index < 0) return undefined;

  return `Row ${index + 1} has ${countCells(rows[index])} cells, but the header has ${titleCount}`;
}

/** The columns that are wanted, each by its title or its number; by default, all. */
export function pickColumns({ titles, rows }: Table, wanted: readonly string[] | undefined): TableColumn<number>[] {
  const count = rows.reduce((most, row) => Math.max(most, countCells(row)), countCells(titles ?? []));
  const all = Array.from({ length: count }, (_, key) => ({ key, title: titles?.[key] }));
  if (!wanted || count === 0) return all;

  return wanted.map((name) => {
    const column = all.find(({ title }) => title === name) ?? all.find(({ key }) => String(key + 1) === name);
    if (column) return column;

    const known = titles ? `The columns are ${titles.join(", ")}.` : `Give a number from 1 to ${count}.`;
    throw new UsageError(`--columns: there is no column ${quoted(name)}`, {
      hint: didYouMean(name, titles ?? []) ?? known,
    });
  });
}
