// Word wrapping. The packages for it start an Intl.Segmenter when imported, which costs a third of Deno's start-up.
import { closeStyles, findOpenStyles, splitAtStyles } from "./styles.ts";
import { displayWidth, graphemes } from "./width.ts";

/** A word, with the spaces before it. */
const SPACED_WORD = /( *)([^ ]+)/g;
/** A row must have room for one wide character. */
const MIN_ROW_WIDTH = 2;

/** Text that is never divided between rows. */
interface Piece {
  readonly text: string;
  readonly width: number;
  /** The spaces before it, which are dropped at the start of a row. */
  readonly gap: string;
}

/** Breaks text into lines of at most a width, at spaces where it can. Each keeps the indent of the line it came from. */
export function wrap(text: string, width: number): string[] {
  return text.split("\n").flatMap((line) => wrapLine(line, width));
}

function wrapLine(line: string, width: number): string[] {
  if (displayWidth(line) <= width) return [line];

  const leadingSpaces = line.length - line.trimStart().length;
  const indent = " ".repeat(Math.min(leadingSpaces, Math.trunc(width / 2)));
  const rowWidth = Math.max(MIN_ROW_WIDTH, width - indent.length);

  const rows = fillRows(splitIntoPieces(line, rowWidth), rowWidth);
  return carryStyles(rows).map((row) => indent + row);
}

function splitIntoPieces(line: string, rowWidth: number): Piece[] {
  return [...line.matchAll(SPACED_WORD)].flatMap(([, gap, word]) => {
    const width = displayWidth(word);
    return width <= rowWidth ? [{ text: word, width, gap }] : splitLongWord(word, gap);
  });
}

/** Splits a word into its graphemes and style codes. The gap goes before the first that can be seen. */
function splitLongWord(word: string, gap: string): Piece[] {
  const texts = splitAtStyles(word).flatMap((part) => part.startsWith("\x1b") ? [part] : graphemes(part));
  const firstVisible = texts.findIndex((text) => displayWidth(text) > 0);

  return texts.map((text, index) => ({ text, width: displayWidth(text), gap: index === firstVisible ? gap : "" }));
}

function fillRows(pieces: readonly Piece[], rowWidth: number): string[] {
  const rows: string[] = [];
  let row = "";
  let usedWidth = 0;

  for (const { text, width, gap } of pieces) {
    if (usedWidth === 0 || width === 0) {
      row += text;
      usedWidth += width;
    } else if (usedWidth + gap.length + width <= rowWidth) {
      row += gap + text;
      usedWidth += gap.length + width;
    } else {
      rows.push(row);
      row = text;
      usedWidth = width;
    }
  }

  rows.push(row);
  return rows;
}

/** Ends the styles that are open at the end of each row, and opens them again on the next. */
export function carryStyles(rows: readonly string[]): string[] {
  let openStyles = "";

  return rows.map((row, index) => {
    const reopened = openStyles + row;
    openStyles = findOpenStyles(reopened);

    const isLast = index === rows.length - 1;
    return openStyles && !isLast ? reopened + closeStyles(reopened) : reopened;
  });
}
