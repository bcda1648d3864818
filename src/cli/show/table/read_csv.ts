// Reads CSV and its relatives, whatever divides their cells.
import { CsvError, type Options, parse } from "csv-parse/sync";
import { UsageError } from "../../../core/errors.ts";
import type { SourceFile } from "../../../files/source.ts";
import type { Sheet } from "./sheet.ts";

/** Of two that fit equally well the earlier wins, since it is the less likely to be part of a cell. */
const SEPARATORS = ["\t", ";", ",", "|"];
const SAMPLE_ROWS = 50;
/** Excel reads, and some programs write, a first line such as `sep=;`. */
const SEPARATOR_LINE = /^"?sep=(.)"?\n/i;

export function readCsv(source: SourceFile, givenSeparator: string | undefined): Sheet {
  const declared = SEPARATOR_LINE.exec(source.text);
  // The line is left blank, so that errors still count it.
  const text = source.text.replace(SEPARATOR_LINE, "\n");
  const separator = givenSeparator ?? declared?.[1] ?? detectSeparator(text);

  try {
    return { rows: parseRows(text, separator) };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;

    throw quotingError(error, source.name);
  }
}

function parseRows(text: string, separator: string, limit: Pick<Options, "to"> = {}): string[][] {
  const options: Options = {
    ...limit,
    delimiter: separator,
    relax_column_count: true,
    skip_empty_lines: true,
    skip_records_with_empty_values: true,
  };
  if (separator !== "\t") return parse(text, { ...options, relax_quotes: true, trim: separator.trim() !== "" });

  // Spreadsheets quote the cells of TSV as they do those of CSV. To other programs a quote is just a character.
  try {
    return parse(text, options);
  } catch {
    return parse(text, { ...options, quote: false });
  }
}

/** The separator that gives the most rows the same number of cells. Text with none is one column. */
function detectSeparator(text: string): string {
  const scores = SEPARATORS.map((separator) => scoreSeparator(text, separator));
  const best = Math.max(...scores);

  return best > 0 ? SEPARATORS[scores.indexOf(best)] : ",";
}

function scoreSeparator(text: string, separator: string): number {
  if (!text.includes(separator)) return 0;

  let lengths: number[];
  try {
    lengths = parseRows(text, separator, { to: SAMPLE_ROWS }).map((row) => row.length);
  } catch {
    // It is still the best guess if it alone is in the first line, and then the error is reported.
    return text.trimStart().split("\n", 1)[0].includes(separator) ? Number.MIN_VALUE : 0;
  }

  const firstDivided = lengths.find((length) => length > 1);
  const agreeing = lengths.filter((length) => length === firstDivided).length;

  const share = agreeing / Math.max(1, lengths.length);
  if (lengths[0] > 1) return share;

  // One that the first line lacks is part of the cells, unless most rows have it and that line is a caption.
  return share > 0.5 ? share / SAMPLE_ROWS : 0;
}

function quotingError(error: CsvError, name: string): UsageError {
  const hint = 'Write a quote inside a quoted cell twice, as in "a ""b"" c".';

  // The parser notices an open quote only at the end of the text, so its line would not help.
  const message = error.code === "CSV_QUOTE_NOT_CLOSED"
    ? `${name}: not valid CSV: a quote in row ${Number(error.records) + 1} is never closed`
    : `${name}:${error.lines}: not valid CSV: text follows the closing quote of a cell`;

  return new UsageError(message, { hint });
}
