// Lays a table out for a window. Nothing is cut: cells wrap, and where columns cannot fit, each row becomes a block.
import { stripStyles } from "../../terminal/styles.ts";
import { carryStyles } from "../../terminal/wrap.ts";
import { alignLine, measureLines, repeatToWidth, wrapToFit } from "../layout.ts";
import { renderText, type TextFormat } from "../render_text.ts";
import type { Alignment } from "../types.ts";
import type { Grid } from "./grid.ts";

const GAP = "  ";
/** A column that wraps is not made narrower than this, or it could not be read. */
const MIN_WRAPPED_WIDTH = 6;
/** Such as `-3`, `1,200.50` or `99%`. */
const NUMBER = /^[-+]?\d[\d,]*(\.\d+)?(e[-+]?\d+)?%?$/;

interface Column {
  readonly align: Alignment;
  /** The width at which nothing wraps. */
  readonly fullWidth: number;
  readonly minWidth: number;
}

type Row = readonly string[];

/** The lines of a table, none wider than `maxWidth`. */
export function fitTable(grid: Grid, format: TextFormat, maxWidth: number): string[] {
  const titles = grid.titles?.map((title) => renderText(format, title));
  const rows = grid.rows.map((row) => row.map((cell) => renderText(format, cell)));
  const columns = grid.alignments.map((align, index) => {
    return measureColumn(titles?.[index] ?? "", rows.map((row) => row[index]), align);
  });

  const { bold, muted, symbols } = format.theme;
  const widths = shareWidth(columns, maxWidth - GAP.length * (columns.length - 1));
  if (!widths) return renderBlocks(titles?.map(bold), rows, maxWidth);

  const body = rows.flatMap((row) => renderRow(row, columns, widths));
  if (!titles) return body;

  const rule = widths.map((width) => alignLine(repeatToWidth(symbols.line, width), width)).join(GAP);
  return [...renderRow(titles.map(bold), columns, widths), muted(rule.trimEnd()), ...body];
}

function measureCells(cells: readonly string[]): number {
  return measureLines(cells.flatMap((cell) => cell.split("\n")));
}

function measureColumn(title: string, cells: readonly string[], align: Alignment | undefined): Column {
  const filled = cells.map(stripStyles).filter((cell) => cell !== "");
  const isNumeric = filled.length > 0 && filled.every((cell) => NUMBER.test(cell));

  const cellWidth = measureCells(cells);
  const fullWidth = Math.max(cellWidth, measureCells([title]));
  // A number that wrapped would read as two.
  const minWidth = Math.min(fullWidth, Math.max(MIN_WRAPPED_WIDTH, isNumeric ? cellWidth : 0));

  const usualAlign = isNumeric ? "right" : "left";
  return { align: align ?? usualAlign, fullWidth, minWidth };
}

/** The columns' widths, with the widest giving way first. Undefined if they cannot fit. */
function shareWidth(columns: readonly Column[], available: number): number[] | undefined {
  if (available === Infinity) return columns.map(({ fullWidth }) => fullWidth);

  const widths = columns.map(({ minWidth }) => minWidth);
  let spare = available - widths.reduce((sum, width) => sum + width, 0);
  if (spare < 0) return undefined;

  // Each round widens the narrowest columns that still wrap by one cell.
  for (let level = 0; level < available; level++) {
    for (const [index, { fullWidth }] of columns.entries()) {
      if (spare === 0) return widths;
      if (widths[index] !== level || level === fullWidth) continue;

      widths[index]++;
      spare--;
    }
  }

  return widths;
}

function renderRow(row: Row, columns: readonly Column[], widths: readonly number[]): string[] {
  const cells = row.map((cell, index) => wrapCell(cell, widths[index]));
  const height = cells.reduce((tallest, lines) => Math.max(tallest, lines.length), 0);

  return Array.from({ length: height }, (_, line) => {
    const parts = cells.map((lines, index) => alignLine(lines[line] ?? "", widths[index], columns[index].align));
    return parts.join(GAP).trimEnd();
  });
}

/** Each row as a block with a line for each cell, and a blank line between two. */
function renderBlocks(titles: Row | undefined, rows: readonly Row[], maxWidth: number): string[] {
  const blocks = rows.map((row) => row.map((cell, index) => titles?.[index] ? `${titles[index]}: ${cell}` : cell));

  return blocks.flatMap((block, index) => {
    const lines = block.flatMap((cell) => wrapCell(cell, maxWidth)).map((line) => line.trimEnd());
    return index === 0 ? lines : ["", ...lines];
  });
}

/** Every line closes its styles, or they would run on into the next column. */
function wrapCell(cell: string, width: number): string[] {
  return carryStyles(cell.split("\n")).flatMap((line) => wrapToFit(line, width));
}
