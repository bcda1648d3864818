// The fields of a choice. With `--fields` it is shown and searched by some of them, and printed whole.
import { UsageError } from "../../core/errors.ts";

/** `2`, `-1`, `2..4`, `2..` or `..-2`. */
const RANGE = /^(-?[1-9]\d*)?(\.\.)?(-?[1-9]\d*)?$/;
/** With no delimiter, a field is a word and the blanks after it. */
const WORD_AND_BLANKS = /[^ \t]+[ \t]*/g;
const FIELD_VARIABLE_COUNT = 9;

/** Fields count from 1, or from -1 at the end. */
type FieldRange = readonly [first: number, last: number];

export interface FieldFormat {
  readonly fields?: readonly FieldRange[];
  readonly delimiter?: string;
}

export function readFieldRanges(text: string): FieldRange[] {
  return text.split(",").map((part) => {
    const [match, first, dots, last] = RANGE.exec(part.trim()) ?? [];
    const isValid = match && (dots || last === undefined);
    if (!isValid) throw new UsageError("Write numbers from 1, or ranges, like 1,3 or 2.. or -1");

    return dots ? [Number(first ?? 1), Number(last ?? -1)] : [Number(first), Number(first)];
  });
}

/** A tab is hard to type in a shell, so `\t` stands for one. */
export function readDelimiter(text: string): string {
  return text.replaceAll("\\t", "\t");
}

function splitFields(line: string, delimiter: string | undefined): string[] {
  return delimiter === undefined ? `${line} `.match(WORD_AND_BLANKS) ?? [] : line.split(delimiter);
}

/** The variables in which a preview finds the first fields of its choice. Those that it lacks are empty. */
export function fieldVariables(line: string, { delimiter }: FieldFormat): Record<string, string> {
  const all = splitFields(line, delimiter);
  const entries = Array.from({ length: FIELD_VARIABLE_COUNT }, (_, index) => {
    return [`BELT_FIELD_${index + 1}`, all[index]?.trim() ?? ""];
  });

  return Object.fromEntries(entries);
}

/** The wanted fields of a line, with what divided them. A line that has none of them is shown whole. */
export function labelFromFields(line: string, { fields = [], delimiter }: FieldFormat): string {
  const all = splitFields(line, delimiter);
  const toIndex = (number: number): number => number > 0 ? number - 1 : all.length + number;

  const wanted = fields.flatMap(([first, last]) => {
    return all.slice(Math.max(0, toIndex(first)), Math.max(0, toIndex(last) + 1));
  });

  return wanted.join(delimiter ?? "").trim() || line;
}
