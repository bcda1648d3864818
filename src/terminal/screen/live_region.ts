import type { Host } from "../../platform/host.ts";
import type { Cell } from "../caret.ts";
import { padEnd, truncate } from "../width.ts";
import {
  CLEAR_BELOW,
  CLEAR_TO_LINE_END,
  HIDE_CURSOR,
  MOVE_HOME,
  moveRows,
  moveToColumn,
  SHOW_CURSOR,
  WRAP_FROM_LAST_COLUMN,
  WRAP_TO_NEXT_ROW,
} from "./escape_codes.ts";
import { countWrappedRows, findResizeTraits, type ResizeTraits } from "./rewrap.ts";

/** What the live region shows. */
export interface RegionContent {
  /** None may be wider than `columns`. */
  readonly lines: readonly string[];
  readonly columns: number;
  /** Where the cursor shows. Without this it is hidden. */
  readonly caret?: Cell;
  readonly isAlternateScreen: boolean;
}

interface Row {
  readonly text: string;
  /** The terminal takes this row and the next for one line that it has wrapped. */
  readonly joinsNext: boolean;
}

const NO_CONTENT: RegionContent = { lines: [], columns: 0, isAlternateScreen: false };
const TOP_LEFT: Cell = { row: 0, column: 0 };

/** The lines at the bottom of the output that are redrawn in place. It remembers them, to write only what changes. */
export class LiveRegion {
  readonly #host: Host;
  readonly #write: (text: string) => void;
  readonly #traits: ResizeTraits;
  #content = NO_CONTENT;
  /** Where the cursor rests between updates. */
  #cursor = TOP_LEFT;

  constructor(host: Host, write: (text: string) => void) {
    this.#host = host;
    this.#write = write;
    this.#traits = findResizeTraits(host);
  }

  get isEmpty(): boolean {
    return this.#content.lines.length === 0;
  }

  update(content: RegionContent): void {
    if (content.columns !== this.#content.columns) this.erase();

    const previous = this.#content;
    const previousRows = this.#toRows(previous);
    const rows = this.#toRows(content);
    const lastRow = findLastChangedRow(previousRows, rows);
    this.#content = content;
    if (lastRow < 0 && isSameCell(previous.caret, content.caret)) return;

    // The cursor is hidden on its way, or it would be seen to jump about.
    let output = previous.caret ? HIDE_CURSOR : "";
    if (lastRow >= 0) {
      output += this.#moveTo(TOP_LEFT) + redrawRows(previousRows, rows, lastRow);
      this.#cursor = { row: lastRow, column: 0 };
    }

    output += this.#moveTo(content.caret ?? this.#restingCell(content));
    this.#write(content.caret ? output + SHOW_CURSOR : output);
  }

  /** Clears the region, and leaves the cursor hidden where it began. */
  erase(): void {
    if (this.isEmpty) return;

    const hide = this.#content.caret ? HIDE_CURSOR : "";
    this.#write(hide + this.#findWayToTop() + CLEAR_BELOW);
    this.forget();
  }

  /** Takes the region to be empty, without touching the terminal. */
  forget(): void {
    this.#content = NO_CONTENT;
    this.#cursor = TOP_LEFT;
  }

  /** xterm.js leaves the cursor's line alone in a resize, so the caret's row and all below it are made one line. */
  #toRows({ lines, caret, isAlternateScreen }: RegionContent): Row[] {
    const joinsRows = caret !== undefined && this.#traits.mayBeXtermJs && !isAlternateScreen;
    const firstJoined = joinsRows ? caret.row : Infinity;

    return lines.map((text, row) => ({ text, joinsNext: row >= firstJoined && row < lines.length - 1 }));
  }

  /** With no caret, the cursor rests at the end from which a resize can be undone. */
  #restingCell({ lines }: RegionContent): Cell {
    const { rewraps, mayBeXtermJs } = this.#traits;

    return rewraps && mayBeXtermJs ? { row: Math.max(0, lines.length - 1), column: 0 } : TOP_LEFT;
  }

  #moveTo(cell: Cell): string {
    const codes = moveToColumn(cell.column) + moveRows(cell.row - this.#cursor.row);
    this.#cursor = cell;

    return codes;
  }

  /** The codes that go to the region's first row. The window may have become narrower since it was drawn. */
  #findWayToTop(): string {
    const { lines, isAlternateScreen } = this.#content;
    if (isAlternateScreen) return MOVE_HOME;

    const { columns } = this.#host.size();
    let rowsAbove = 0;
    for (const line of lines.slice(0, this.#cursor.row)) {
      rowsAbove += this.#traits.rewraps ? countWrappedRows(line, columns) : 1;
    }

    return this.#findWayToLineStart(columns) + moveRows(-rowsAbove);
  }

  /**
   * If the cursor's column is gone, one terminal has wrapped the cursor on to a later row, and another has left it in
   * the last column. Text that wraps from there brings the second level with the first.
   */
  #findWayToLineStart(columns: number): string {
    const { row, column } = this.#cursor;
    const beforeCursor = padEnd(truncate(this.#content.lines[row], column), column);
    const wraps = countWrappedRows(beforeCursor + WRAP_FROM_LAST_COLUMN, columns) - 1;
    if (wraps === 0) return "";

    const { rewraps, mayBeXtermJs } = this.#traits;
    const hasKeptItsPlace = rewraps && !mayBeXtermJs;

    return WRAP_FROM_LAST_COLUMN + moveRows(hasKeptItsPlace ? -wraps : -1);
  }
}

function isSameCell(one: Cell | undefined, other: Cell | undefined): boolean {
  return one?.row === other?.row && one?.column === other?.column;
}

/** Terminals record a join on one of its two rows or on the other, so a change to it counts for both. */
function hasChanged(previous: readonly Row[], rows: readonly Row[], index: number): boolean {
  if (rows[index].text !== previous[index]?.text) return true;

  return [index - 1, index].some((row) => rows[row]?.joinsNext !== previous[row]?.joinsNext);
}

/** The last row to write to, or -1 for none. A region that shrinks is cleared from the row after its new end. */
function findLastChangedRow(previous: readonly Row[], rows: readonly Row[]): number {
  if (rows.length < previous.length) return rows.length;

  return rows.findLastIndex((_, index) => hasChanged(previous, rows, index));
}

/** What to write, from the top of the region down to `lastRow`. */
function redrawRows(previous: readonly Row[], rows: readonly Row[], lastRow: number): string {
  let output = "";
  for (let index = 0; index <= lastRow; index++) {
    if (index === rows.length) return output + (index > 0 ? "\r\n" : "") + CLEAR_BELOW;

    const isChanged = hasChanged(previous, rows, index);
    if (index > 0) output += stepDownFrom(rows[index - 1], isChanged);

    // Clearing a row from its first column would undo its join.
    if (isChanged) output += (rows[index].text || " ") + CLEAR_TO_LINE_END;
  }

  return output;
}

/** Goes to the start of the next row. A newline would undo a join, and wrapping overwrites that row's first cell. */
function stepDownFrom({ joinsNext }: Row, rewritesNext: boolean): string {
  if (!joinsNext) return "\r\n";

  return rewritesNext ? WRAP_TO_NEXT_ROW : `\r${moveRows(1)}`;
}
