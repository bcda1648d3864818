// Draws the rows of a list that are in view.
import { phrase } from "../../../core/wording/phrase.ts";
import type { Item } from "../../../options/choices.ts";
import { sanitizeLine } from "../../../terminal/sanitize.ts";
import { CARET } from "../../../terminal/styles.ts";
import type { Theme } from "../../../terminal/theme/types.ts";
import { displayWidth, padEnd, truncate } from "../../../terminal/width.ts";
import { wrap } from "../../../terminal/wrap.ts";
import type { Area } from "../../widget.ts";
import { elide } from "./elide.ts";
import { isHeading } from "./rows.ts";

/** The parts of a row that differ between widgets. */
export interface RowStyle {
  /** The radio button or tick box. */
  mark(row: Item, isCurrent: boolean): string;
  /** Styles the part of a label that is shown. */
  decorate?(label: string): string;
}

export interface RowContext {
  /** Its `rows` is the number of lines that the highlighted row may take, so that a long label can be read. */
  readonly area: Area;
  readonly style: RowStyle;
  /** The labels that a shortened label must be told apart from. */
  readonly nearbyLabels: readonly string[];
  /** Whether the list has headings, under which choices are indented. */
  readonly isGrouped: boolean;
}

export interface RenderedRow {
  readonly lines: readonly string[];
  /** Dim text after a row of one line: its hint, or why it cannot be picked. */
  readonly note?: string;
}

const INDENT = "  ";
const NOTE_GAP = "  ";
const MIN_LABEL_WIDTH = 2;
/** Notes line up no further to the right than this part of the width. */
const MAX_NOTE_OFFSET = 0.6;

export function radioMark(isOn: boolean, theme: Theme): string {
  return isOn ? theme.success(theme.symbols.radioOn) : theme.muted(theme.symbols.radioOff);
}

export function checkboxMark(isOn: boolean, theme: Theme): string {
  return isOn ? theme.success(theme.symbols.checkOn) : theme.muted(theme.symbols.checkOff);
}

export function renderRow(row: Item, isCurrent: boolean, context: RowContext): RenderedRow {
  const { theme, columns } = context.area;
  const label = sanitizeLine(row.label);

  if (row.separator) {
    const rule = theme.symbols.line.repeat(2);
    const text = label ? `${rule} ${label} ${rule}` : rule + rule;
    return { lines: [theme.muted(INDENT + text)] };
  }

  if (isHeading(row) && row.disabled) {
    const text = elide(label, context.nearbyLabels, columns - INDENT.length, theme.symbols.ellipsis);
    return { lines: [INDENT + theme.bold(text)] };
  }

  return renderMarkedRow(row, label, isCurrent, context);
}

/** Joins rows into lines, with their notes in a column. */
export function alignRows(rows: readonly RenderedRow[], { theme, columns }: Area): string[] {
  const { ellipsis } = theme.symbols;
  const widthsBeforeNotes = rows.filter(({ note }) => note).map(({ lines }) => displayWidth(lines[0]));
  const noteColumn = Math.min(Math.floor(columns * MAX_NOTE_OFFSET), Math.max(0, ...widthsBeforeNotes));

  const aligned = rows.flatMap(({ lines, note }) => {
    if (!note) return lines;

    // With no room for the note, its ellipsis would take the place of the label's end.
    const hasRoom = displayWidth(lines[0]) + NOTE_GAP.length + displayWidth(ellipsis) < columns;
    if (!hasRoom) return lines;

    return [padEnd(lines[0], noteColumn) + NOTE_GAP + theme.muted(sanitizeLine(note))];
  });

  return aligned.map((line) => truncate(line, columns, ellipsis));
}

/** Draws a choice, or a heading that can be ticked. */
function renderMarkedRow(row: Item, label: string, isCurrent: boolean, context: RowContext): RenderedRow {
  const { area, style, nearbyLabels, isGrouped } = context;
  const { theme } = area;
  const isHighlighted = isCurrent && area.focused;

  const pointer = isHighlighted ? CARET + theme.primary(theme.symbols.pointer) : blank(theme.symbols.pointer);
  const indent = isGrouped && row.group !== undefined ? INDENT : "";
  const prefix = `${pointer} ${indent}${style.mark(row, isCurrent)} `;

  function styleLabel(part: string): string {
    let text = style.decorate?.(part) ?? part;
    if (isHeading(row)) text = theme.bold(text);

    if (row.disabled) return theme.muted(text);
    return isHighlighted ? theme.primary(text) : text;
  }

  const columns = Math.max(MIN_LABEL_WIDTH, area.columns - displayWidth(prefix));
  const rows = isHighlighted ? area.rows : 1;
  const [first, ...rest] = fitLabel(label, nearbyLabels, { ...area, columns, rows }).map(styleLabel);
  if (rest.length === 0) return { lines: [prefix + first], note: rowNote(row) };

  return { lines: [prefix + first, ...rest.map((line) => blank(prefix) + line)] };
}

/** Fits a label on at most `rows` lines. What does not fit gives way to the parts that tell it from the others. */
function fitLabel(label: string, others: readonly string[], { columns, rows, theme }: Area): string[] {
  const { ellipsis } = theme.symbols;

  // Wrapping at spaces leaves the ends of lines empty, so the first try may be too long.
  for (let width = columns * rows; width > columns; width -= Math.ceil(columns / 2)) {
    const lines = wrap(elide(label, others, width, ellipsis), columns);
    if (lines.length <= rows) return lines;
  }

  return [elide(label, others, columns, ellipsis)];
}

function rowNote({ disabled, hint }: Item): string | undefined {
  if (!disabled) return hint;

  return disabled === true ? phrase("unavailable") : `(${disabled})`;
}

/** Spaces as wide as the text. */
function blank(text: string): string {
  return " ".repeat(displayWidth(text));
}
