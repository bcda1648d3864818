// Fitting lines of text into a window, the inside of a box or the column of a table.
import { DefinitionError, quoted } from "../core/errors.ts";
import { wantsPlain } from "../platform/environment.ts";
import type { Host } from "../platform/host.ts";
import { displayWidth } from "../terminal/width.ts";
import { wrap } from "../terminal/wrap.ts";
import type { Alignment } from "./types.ts";

/** How much of a line's spare room goes on its left. */
export const LEFT_SHARE: Readonly<Record<Alignment, number>> = { left: 0, center: 0.5, right: 1 };

/** The width that lines on stdout must fit: `Infinity` in a file, a pipe or plain mode. */
export function stdoutWidth(host: Host): number {
  return host.stdout.isTerminal() && !wantsPlain(host) ? host.size().columns : Infinity;
}

export function checkWidth(width: number | undefined): void {
  if (width === undefined || width === Infinity || (Number.isInteger(width) && width > 0)) return;

  throw new DefinitionError(`A width is a whole number from 1 up, not ${quoted(width)}`);
}

/** Where there is very little room a line's indent can push it over the width, and is then dropped. */
export function wrapToFit(text: string, width: number): string[] {
  return wrap(text, width).map((line) => displayWidth(line) > width ? line.trimStart() : line);
}

/** The width of the widest line. */
export function measureLines(lines: readonly string[]): number {
  return lines.reduce((widest, line) => Math.max(widest, displayWidth(line)), 0);
}

/** A theme's symbol may be empty, or wider than one cell. */
export function repeatToWidth(symbol: string, width: number): string {
  return symbol.repeat(width / Math.max(1, measureLines([symbol])));
}

/** Pads a line to a width. */
export function alignLine(line: string, width: number, align: Alignment = "left"): string {
  const spare = Math.max(0, width - displayWidth(line));
  const left = Math.floor(spare * LEFT_SHARE[align]);

  return " ".repeat(left) + line + " ".repeat(spare - left);
}
