// The escape codes that the screen writes.

/**
 * Clears the row of the cursor and all below it. It takes two steps, because tmux copies the whole window to its
 * scrollback when it is cleared from the top left corner.
 */
export const CLEAR_BELOW = "\r\x1b[C\x1b[J\r\x1b[K";
export const CLEAR_TO_LINE_END = "\x1b[K";

export const MOVE_HOME = "\x1b[H";

/** From the last column this wraps on to the next row, and from any other it does not. */
export const WRAP_FROM_LAST_COLUMN = "  ";
const MOVE_TO_LAST_COLUMN = "\x1b[9999C";
const CLEAR_END_OF_ROW_ABOVE = `\x1b[A${MOVE_TO_LAST_COLUMN}${CLEAR_TO_LINE_END}\x1b[B`;
/** Goes to the start of the next row as a long line would, whatever the window's width. */
export const WRAP_TO_NEXT_ROW = `${MOVE_TO_LAST_COLUMN}${WRAP_FROM_LAST_COLUMN}${CLEAR_END_OF_ROW_ABOVE}\r`;

export const ENTER_ALTERNATE_SCREEN = "\x1b[?1049h\x1b[H";
export const LEAVE_ALTERNATE_SCREEN = "\x1b[?1049l";

const ENABLE_BRACKETED_PASTE = "\x1b[?2004h";
const DISABLE_BRACKETED_PASTE = "\x1b[?2004l";
export const HIDE_CURSOR = "\x1b[?25l";
export const SHOW_CURSOR = "\x1b[?25h";

/** The state that the screen has put the terminal in. */
export interface TerminalModes {
  /** The live region is in use, so the cursor is hidden unless it shows a caret. */
  readonly isDrawing: boolean;
  /** Keys are read one by one, and pastes are bracketed. */
  readonly isRaw: boolean;
  /** The alternate screen is shown. */
  readonly isAlternate: boolean;
}

/** Moves the cursor down, or up for a negative number. */
export function moveRows(rows: number): string {
  if (rows > 0) return `\x1b[${rows}B`;
  if (rows < 0) return `\x1b[${-rows}A`;
  return "";
}

/** Moves the cursor along its row, to a column counted from 0. */
export function moveToColumn(column: number): string {
  return column > 0 ? `\r\x1b[${column}C` : "\r";
}

/** Steps past output that ended without a newline: the spaces fit on an empty line, and wrap from any other. */
export function moveToFreshLine(columns: number): string {
  return `${" ".repeat(columns)}\r${CLEAR_TO_LINE_END}`;
}

/** The codes that take the terminal from one set of modes to another. Empty if they are the same. */
export function switchModes(previous: TerminalModes, next: TerminalModes): string {
  let codes = "";
  if (next.isAlternate !== previous.isAlternate) {
    codes += next.isAlternate ? ENTER_ALTERNATE_SCREEN : LEAVE_ALTERNATE_SCREEN;
  }
  if (next.isRaw !== previous.isRaw) {
    codes += next.isRaw ? ENABLE_BRACKETED_PASTE : DISABLE_BRACKETED_PASTE;
  }
  if (next.isDrawing !== previous.isDrawing) {
    codes += next.isDrawing ? HIDE_CURSOR : SHOW_CURSOR;
  }

  return codes;
}
