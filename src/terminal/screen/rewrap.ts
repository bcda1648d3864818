// What terminals do with lines that are wider than the window, as after a resize.
import type { Host } from "../../platform/host.ts";
import { stripStyles } from "../styles.ts";
import { displayWidth, graphemes } from "../width.ts";

/** What is known of a terminal whose window gets narrower. */
export interface ResizeTraits {
  /** It wraps the lines that no longer fit. Where that is in doubt it is false, so that too much is never erased. */
  readonly rewraps: boolean;
  /**
   * It may be xterm.js (VS Code), which does not keep the cursor with its text. It cuts the cursor's own line short,
   * and moves the cursor down for each line that it wraps below.
   */
  readonly mayBeXtermJs: boolean;
}

const KEEPS_CURSOR_WITH_TEXT: ResizeTraits = { rewraps: true, mayBeXtermJs: false };

const TERMS_THAT_REWRAP = /^(alacritty|foot|rxvt-unicode|screen|tmux|wezterm|xterm-ghostty|xterm-kitty)/;
const PROGRAMS_THAT_REWRAP = ["Apple_Terminal", "ghostty", "iTerm.app", "tmux", "WezTerm"];
const VARIABLES_OF_TERMINALS_THAT_REWRAP = ["TMUX", "VTE_VERSION", "KONSOLE_VERSION", "WT_SESSION"];

export function findResizeTraits(host: Host): ResizeTraits {
  const term = host.env("TERM") ?? "xterm-256color";
  if (TERMS_THAT_REWRAP.test(term)) return KEEPS_CURSOR_WITH_TEXT;

  // A terminal inherits the variables of the one that it was started from, but sets this one afresh.
  const program = host.env("TERM_PROGRAM");
  if (program === "vscode") return { rewraps: true, mayBeXtermJs: true };

  const isRealXterm = Boolean(host.env("XTERM_VERSION")) && !host.env("TMUX");
  if (isRealXterm) return { rewraps: false, mayBeXtermJs: false };

  const isKnown = program
    ? PROGRAMS_THAT_REWRAP.includes(program)
    : VARIABLES_OF_TERMINALS_THAT_REWRAP.some((name) => host.env(name));
  if (isKnown) return KEEPS_CURSOR_WITH_TEXT;

  return { rewraps: term === "xterm-256color", mayBeXtermJs: true };
}

/** The rows that a line takes once the terminal has wrapped it. */
export function countWrappedRows(line: string, columns: number): number {
  if (displayWidth(line) <= columns) return 1;

  let rows = 1;
  let usedWidth = 0;
  for (const grapheme of graphemes(stripStyles(line))) {
    const width = displayWidth(grapheme);
    if (usedWidth + width > columns) {
      rows++;
      usedWidth = 0;
    }
    usedWidth += width;
  }

  return rows;
}
