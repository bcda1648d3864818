import type { Host } from "../platform/host.ts";
import { graphemes, unstyled, widthOf } from "./width.ts";

/**
 * Whether the cursor should wait on the last row of the live region instead of the first.
 *
 * A resize leaves the first row under the cursor in any terminal but xterm.js (VS Code), which moves the cursor down for
 * each line that rewraps below it. It cannot be told from the others that call themselves `xterm-256color`. Those all
 * rewrap, the real xterm aside, so there the way up from the last row can be counted.
 */
export function restsAtBottom(host: Host): boolean {
  return (host.env("TERM") ?? "xterm-256color") === "xterm-256color" && !host.env("XTERM_VERSION");
}

/** The rows that lines take once the terminal has rewrapped them. */
export function rewrappedRows(lines: readonly string[], columns: number): number {
  let rows = lines.length;
  for (const line of lines.filter((line) => widthOf(line) > columns)) {
    let used = 0;
    for (const width of graphemes(unstyled(line)).map(widthOf)) {
      if (used + width > columns) {
        rows++;
        used = 0;
      }
      used += width;
    }
  }
  return rows;
}
