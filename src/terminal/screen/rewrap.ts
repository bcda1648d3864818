// What terminals do with lines that are wider than the window, as after a resize.
import type { Host } from "../../platform/host.ts";
import { stripStyles } from "../styles.ts";
import { displayWidth, graphemes } from "../width.ts";

/**
 * Whether the cursor should rest on the last row of the live region instead of the first.
 *
 * A resize leaves the first row under the cursor in every terminal but xterm.js (VS Code), which moves the cursor down
 * for each line that rewraps below it. xterm.js cannot be told from the others that call themselves `xterm-256color`.
 * All of those rewrap, except the real xterm, so in them the way up from the last row can be counted.
 */
export function shouldRestAtBottom(host: Host): boolean {
  const term = host.env("TERM") ?? "xterm-256color";
  const isRealXterm = Boolean(host.env("XTERM_VERSION"));

  return term === "xterm-256color" && !isRealXterm;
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
