// Where the terminal's cursor goes. A view says so with a mark in its text, which survives indenting and scrolling.
import { CARET } from "./styles.ts";
import { displayWidth } from "./width.ts";

/** A cell of the live region, counted from 0. */
export interface Cell {
  readonly row: number;
  readonly column: number;
}

/** The cell of the first mark. One beyond `maxColumn` is moved back to it. */
export function findCaret(lines: readonly string[], maxColumn: number): Cell | undefined {
  const row = lines.findIndex((line) => line.includes(CARET));
  if (row < 0) return undefined;

  const [before] = lines[row].split(CARET, 1);
  return { row, column: Math.min(displayWidth(before), maxColumn) };
}

export function removeCaret(line: string): string {
  return line.replaceAll(CARET, "");
}
