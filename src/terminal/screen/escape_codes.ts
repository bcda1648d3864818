// The escape codes that the screen writes.

/**
 * Clears the row of the cursor and all below it. It takes two steps, because tmux copies the whole window to its
 * scrollback when it is cleared from the top left corner.
 */
export const CLEAR_BELOW = "\r\x1b[C\x1b[J\r\x1b[K";
export const CLEAR_TO_LINE_END = "\x1b[K";

export const ENTER_ALTERNATE_SCREEN = "\x1b[?1049h\x1b[H";
export const LEAVE_ALTERNATE_SCREEN = "\x1b[?1049l";

const ENABLE_BRACKETED_PASTE = "\x1b[?2004h";
const DISABLE_BRACKETED_PASTE = "\x1b[?2004l";
const HIDE_CURSOR = "\x1b[?25l";
const SHOW_CURSOR = "\x1b[?25h";

/** The state that the screen has put the terminal in. */
export interface TerminalModes {
  /** The live region is in use, so the cursor is hidden. */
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
