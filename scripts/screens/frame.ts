import type { Emulator } from "../../src/testing/emulator.ts";

/** Adjacent cells of one row that look alike and hold no space. */
export interface Span {
  text: string;
  readonly column: number;
  /** An index into the terminal's palette. Undefined for the default colour. */
  readonly color: number | undefined;
  readonly bold: boolean;
}

/** What a terminal's window shows at one moment. */
export interface Frame {
  readonly rows: readonly (readonly Span[])[];
  readonly cursor: { readonly row: number; readonly column: number } | undefined;
}

const GREY = 8;

/** How long a step has taken. It differs from run to run, and the recording has a pace of its own. */
const ELAPSED_TIME = /^\(?[\d.]+s\)?$/;

function spansOf({ terminal }: Emulator, row: number): Span[] {
  const line = terminal.buffer.active.getLine(row)!;
  const spans: Span[] = [];
  let open: Span | undefined;

  for (let column = 0; column < terminal.cols; column++) {
    const cell = line.getCell(column)!;
    const text = cell.getChars().trim();
    const paletteColor = cell.isFgPalette() ? cell.getFgColor() : undefined;
    const color = cell.isDim() ? GREY : paletteColor;
    const bold = Boolean(cell.isBold());

    if (text === "") {
      open = undefined;
    } else if (open && open.color === color && open.bold === bold) {
      open.text += text;
    } else {
      open = { text, column, color, bold };
      spans.push(open);
    }
  }

  return spans.filter(({ text }) => !ELAPSED_TIME.test(text));
}

/** The window as it stands, without the rows that have scrolled off it. */
export function frameOf(emulator: Emulator): Frame {
  const top = emulator.terminal.buffer.active.baseY;
  const cursor = emulator.cursor();

  return {
    rows: Array.from({ length: emulator.terminal.rows }, (_, row) => spansOf(emulator, top + row)),
    cursor: cursor && { row: cursor.row - top, column: cursor.column },
  };
}
