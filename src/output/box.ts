import { sanitize, sanitizeLine } from "../terminal/sanitize.ts";
import type { Theme } from "../terminal/theme/types.ts";
import { displayWidth, truncate } from "../terminal/width.ts";
import { wrap } from "../terminal/wrap.ts";
import type { BoxOptions } from "./types.ts";

const UNICODE_BORDER = { topLeft: "╭", topRight: "╮", bottomLeft: "╰", bottomRight: "╯", across: "─", down: "│" };
const ASCII_BORDER = { topLeft: "+", topRight: "+", bottomLeft: "+", bottomRight: "+", across: "-", down: "|" };

/** A space on each side, of the text or of the title. */
const PADDING = 2;
const BORDER_WIDTH = 2;
/** There must be room for one wide character. */
const MIN_TEXT_WIDTH = 2;

/** How much of a line's spare room goes on its left. */
const LEFT_SHARE = { left: 0, center: 0.5, right: 1 };

/** The lines of a box round some text, no wider than `columns`. */
export function renderBox(text: string, options: BoxOptions, theme: Theme, columns: number): string[] {
  const maxOuterWidth = Math.min(options.width ?? Infinity, columns);
  const maxTextWidth = Math.max(MIN_TEXT_WIDTH, maxOuterWidth - BORDER_WIDTH - PADDING);

  const lines = wrapToFit(sanitize(text, theme.colorful), maxTextWidth);
  const title = truncate(sanitizeLine(options.title ?? ""), maxTextWidth - PADDING, theme.symbols.ellipsis);
  const textWidth = options.width ? maxTextWidth : measureContent(lines, title);

  const border = theme.unicode ? UNICODE_BORDER : ASCII_BORDER;
  const edgeWidth = textWidth + PADDING;
  const caption = title ? ` ${theme.bold(title)} ` : "";
  const afterCaption = border.across.repeat(Math.max(0, edgeWidth - 1 - displayWidth(caption)));

  const top = theme.muted(border.topLeft + border.across) + caption + theme.muted(afterCaption + border.topRight);
  const side = theme.muted(border.down);
  const body = lines.map((line) => `${side} ${alignLine(line, textWidth, options.align)} ${side}`);
  const bottom = theme.muted(border.bottomLeft + border.across.repeat(edgeWidth) + border.bottomRight);

  return [top, ...body, bottom];
}

/** In a very narrow box a line's indent can push it over the width, and is then dropped. */
function wrapToFit(text: string, width: number): string[] {
  return wrap(text, width).map((line) => displayWidth(line) > width ? line.trimStart() : line);
}

function measureContent(lines: readonly string[], title: string): number {
  let widest = displayWidth(title) + PADDING;
  for (const line of lines) widest = Math.max(widest, displayWidth(line));

  return widest;
}

function alignLine(line: string, width: number, align: BoxOptions["align"]): string {
  const spare = Math.max(0, width - displayWidth(line));
  const left = Math.floor(spare * LEFT_SHARE[align ?? "left"]);

  return " ".repeat(left) + line + " ".repeat(spare - left);
}
