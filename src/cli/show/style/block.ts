// Blocks of text, as `style` and `join` pass them to each other through a shell's `$(…)`.
import { UsageError } from "../../../core/errors.ts";
import { alignLine, measureLines } from "../../../output/layout.ts";
import { createTextFormat, renderText, type TextFormat } from "../../../output/render_text.ts";
import { writeResult } from "../../../output/result.ts";
import type { Host, Writer } from "../../../platform/host.ts";
import { carryStyles } from "../../../terminal/wrap.ts";

/** One to four amounts, each below 1000. */
const SPACING = /^\d{1,3}([ ,]+\d{1,3}){0,3}$/;

export interface Spacing {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

/** Reads amounts in the order of CSS: all sides; vertical and horizontal; or clockwise from the top. */
export function readSpacing(text: string): Spacing {
  if (!SPACING.test(text.trim())) throw new UsageError('Write one to four numbers from 0 to 999, like "1 2"');

  const [top, right = top, bottom = top, left = right] = text.trim().split(/[ ,]+/).map(Number);
  return { top, right, bottom, left };
}

/** Puts spaces round lines. It makes them all as long as each other. */
export function addSpacing(lines: readonly string[], spacing: Spacing | undefined): string[] {
  const { top = 0, right = 0, bottom = 0, left = 0 } = spacing ?? {};
  const width = measureLines(lines);

  const rows = [...blankLines(top), ...lines, ...blankLines(bottom)];
  return rows.map((line) => " ".repeat(left) + alignLine(line, width) + " ".repeat(right));
}

export function blankLines(count: number): string[] {
  return new Array<string>(Math.max(0, count)).fill("");
}

/** The stream that decides on colour. Inside `$(…)` stdout is a pipe, yet the text is on its way to the terminal. */
export function finalStream(host: Host): Writer {
  return host.stdout.isTerminal() ? host.stdout : host.stderr;
}

export function createBlockFormat(host: Host): TextFormat {
  return createTextFormat(host, finalStream(host), undefined);
}

/** Lines that are safe to print, and that each close their own styles. */
export function toLines(format: TextFormat, text: string): string[] {
  return carryStyles(renderText(format, text).split("\n"));
}

export function printBlock(host: Host, lines: readonly string[]): void {
  writeResult(host, `${lines.join("\n")}\n`);
}
