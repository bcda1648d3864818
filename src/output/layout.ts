// Fitting lines of text into the inside of a box or the column of a table.
import { displayWidth } from "../terminal/width.ts";
import { wrap } from "../terminal/wrap.ts";
import type { Alignment } from "./types.ts";

/** How much of a line's spare room goes on its left. */
export const LEFT_SHARE: Readonly<Record<Alignment, number>> = { left: 0, center: 0.5, right: 1 };

/** Where there is very little room a line's indent can push it over the width, and is then dropped. */
export function wrapToFit(text: string, width: number): string[] {
  return wrap(text, width).map((line) => displayWidth(line) > width ? line.trimStart() : line);
}

/** The width of the widest line. */
export function measureLines(lines: readonly string[]): number {
  return lines.reduce((widest, line) => Math.max(widest, displayWidth(line)), 0);
}

/** Pads a line to a width. */
export function alignLine(line: string, width: number, align: Alignment = "left"): string {
  const spare = Math.max(0, width - displayWidth(line));
  const left = Math.floor(spare * LEFT_SHARE[align]);

  return " ".repeat(left) + line + " ".repeat(spare - left);
}
