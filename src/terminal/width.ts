// Measuring, padding and cutting text by the terminal cells that it takes.
import stringWidth from "fast-string-width";
import { closeStyles, splitAtStyles, stripStyles } from "./styles.ts";

/** Latin letters, punctuation, arrows, box drawing and the default symbols: one cell and one grapheme each. */
const SIMPLE_TEXT = /^[ -~\xa0-\xac\xae-\u024f\u2010-\u2027\u2030-\u205e\u2190-\u2199\u2500-\u25fc]*$/;

/** More code units than one cell can hold. It limits how much of a long line is segmented. */
const MAX_CODE_UNITS_PER_CELL = 32;

/** Splits text into what a reader sees as single characters. */
export function graphemes(text: string): string[] {
  // The segmenter is slow to start, and simple text does not need it.
  if (SIMPLE_TEXT.test(text)) return text.split("");

  return Array.from(new Intl.Segmenter().segment(text), (part) => part.segment);
}

/** The number of cells that a line takes. */
export function displayWidth(line: string): number {
  const visible = stripStyles(line);
  return SIMPLE_TEXT.test(visible) ? visible.length : stringWidth(visible);
}

export function padEnd(line: string, width: number): string {
  return line + " ".repeat(Math.max(0, width - displayWidth(line)));
}

/** Cuts a line to a width, between graphemes and with its styles closed. */
export function truncate(line: string, width: number, ellipsis = ""): string {
  if (displayWidth(line) <= width) return line;

  const suffix = displayWidth(ellipsis) <= width ? ellipsis : "";
  let cellsLeft = width - displayWidth(suffix);
  let kept = "";

  for (const part of splitAtStyles(line)) {
    if (part.startsWith("\x1b")) {
      kept += part;
      continue;
    }

    const maxLength = Math.max(0, cellsLeft) * MAX_CODE_UNITS_PER_CELL + 1;
    for (const grapheme of graphemes(part.slice(0, maxLength))) {
      cellsLeft -= displayWidth(grapheme);
      if (cellsLeft < 0) {
        const reset = kept.includes("\x1b") ? closeStyles(kept) : "";
        return kept + suffix + reset;
      }

      kept += grapheme;
    }
  }

  return kept;
}
