import { DefinitionError, quoted } from "../core/errors.ts";
import type { Theme } from "../terminal/theme/types.ts";
import { displayWidth, truncate } from "../terminal/width.ts";
import { alignLine, measureLines, wrapToFit } from "./layout.ts";
import type { Border, BoxOptions } from "./types.ts";

/** The four corners in reading order, then the line across and the line down. */
const BORDERS: Readonly<Record<Border, string>> = {
  rounded: "╭╮╰╯─│",
  square: "┌┐└┘─│",
  double: "╔╗╚╝═║",
  heavy: "┏┓┗┛━┃",
  ascii: "++++-|",
  hidden: "      ",
};

export const BORDER_NAMES = Object.keys(BORDERS) as Border[];

const DEFAULT_PADDING = [0, 1] as const;
export const BORDER_WIDTH = 2;
const MIN_OUTER_WIDTH = 6;
/** A cell of border and a space, on each side of the title. */
const TITLE_MARGIN = 4;
/** There must be room for one wide character. */
const MIN_TEXT_WIDTH = 2;

/** The lines of a box, no wider than `columns`. The text and the title must be safe to print. */
export function renderBox(text: string, options: BoxOptions, theme: Theme, columns: number): string[] {
  const [topLeft, topRight, bottomLeft, bottomRight, across, down] = chooseBorder(options, theme);
  const padding = readPadding(options);

  // In a narrow box the padding gives way to the text.
  const maxInnerWidth = Math.max(MIN_OUTER_WIDTH, Math.min(options.width ?? Infinity, columns)) - BORDER_WIDTH;
  const sideWidth = Math.min(padding.sides, Math.floor((maxInnerWidth - MIN_TEXT_WIDTH) / 2));
  const maxTextWidth = maxInnerWidth - 2 * sideWidth;

  const lines = wrapToFit(text, maxTextWidth);
  const title = truncate(options.title ?? "", Math.max(0, maxInnerWidth - TITLE_MARGIN), theme.symbols.ellipsis);
  const neededWidth = Math.max(measureLines(lines), displayWidth(title) + TITLE_MARGIN - 2 * sideWidth);
  const textWidth = options.width ? maxTextWidth : Math.min(neededWidth, maxTextWidth);

  const innerWidth = textWidth + 2 * sideWidth;
  const caption = displayWidth(title) > 0 ? ` ${theme.bold(title)} ` : "";
  const afterCaption = across.repeat(Math.max(0, innerWidth - 1 - displayWidth(caption)));
  const top = theme.muted(topLeft + across) + caption + theme.muted(afterCaption + topRight);
  const bottom = theme.muted(bottomLeft + across.repeat(innerWidth) + bottomRight);

  const edge = theme.muted(down);
  const side = " ".repeat(sideWidth);
  const blankRows = new Array<string>(padding.rows).fill("");
  const body = [...blankRows, ...lines, ...blankRows].map((line) => {
    return edge + side + alignLine(line, textWidth, options.align) + side + edge;
  });

  return [top, ...body, bottom];
}

/** Draws a border close round lines that are all as long as each other. */
export function addBorder(lines: readonly string[], border: Border, theme: Theme, paint: Theme["muted"]): string[] {
  const [topLeft, topRight, bottomLeft, bottomRight, across, down] = chooseBorder({ border }, theme);
  const edge = across.repeat(measureLines(lines));
  const body = lines.map((line) => paint(down) + line + paint(down));

  return [paint(topLeft + edge + topRight), ...body, paint(bottomLeft + edge + bottomRight)];
}

function chooseBorder({ border = "rounded" }: BoxOptions, theme: Theme): string {
  if (!Object.hasOwn(BORDERS, border)) {
    const names = BORDER_NAMES.join(", ");
    throw new DefinitionError(`A box has no border ${quoted(border)}. The borders are ${names}`);
  }

  const canDraw = theme.unicode || border === "hidden";
  return BORDERS[canDraw ? border : "ascii"];
}

function readPadding({ padding = DEFAULT_PADDING }: BoxOptions): { rows: number; sides: number } {
  const amounts = Array.isArray(padding) ? padding : [padding, padding];

  const isValid = amounts.length === 2 && amounts.every((amount) => Number.isInteger(amount) && amount >= 0);
  if (!isValid) {
    throw new DefinitionError(`A box's padding is a whole number from 0 up, or two of them, not ${quoted(padding)}`);
  }

  const [rows, sides] = amounts;
  return { rows, sides };
}
