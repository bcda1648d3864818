// In two parts, because tmux copies the whole window to its scrollback when it is cleared from the top left corner.
export const CLEAR_BELOW = "\r\x1b[C\x1b[J\r\x1b[K";
export const ENTER_ALTERNATE = "\x1b[?1049h\x1b[H";
export const LEAVE_ALTERNATE = "\x1b[?1049l";
export const up = (rows: number): string => rows > 0 ? `\x1b[${rows}A` : "";
export const down = (rows: number): string => rows > 0 ? `\x1b[${rows}B` : "";

export interface Modes {
  /** Something is drawn, so the cursor is hidden. */
  readonly active: boolean;
  readonly raw: boolean;
  readonly alternate: boolean;
}

export function modeChanges(before: Modes, next: Modes): string {
  let codes = "";
  if (next.alternate !== before.alternate) codes += next.alternate ? ENTER_ALTERNATE : LEAVE_ALTERNATE;
  if (next.raw !== before.raw) codes += next.raw ? "\x1b[?2004h" : "\x1b[?2004l";
  if (next.active !== before.active) codes += next.active ? "\x1b[?25l" : "\x1b[?25h";
  return codes;
}

/** Steps past output that ended without a newline: the spaces fit on an empty line, and wrap from any other. */
export function freshLine(columns: number): string {
  return `${" ".repeat(columns)}\r\x1b[K`;
}
