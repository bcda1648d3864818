import type { Size } from "../../platform/host.ts";
import { stripStyles } from "../styles.ts";
import { displayWidth } from "../width.ts";
import { countWrappedRows } from "./rewrap.ts";

/** A line that was printed. It is an object so that its identity tells it from another with the same text. */
export interface PrintedLine {
  readonly text: string;
}

interface Entry {
  readonly line: PrintedLine;
  readonly rows: number;
}

const CONTROL_CHARACTER = /\p{Cc}/u;

/** The lines right above the live region whose place in the window is certain. Only these can be erased. */
export class Transcript {
  #entries: Entry[] = [];

  add(lines: readonly PrintedLine[], window: Size): void {
    for (const line of lines.slice(-window.rows)) {
      const mayMoveCursor = CONTROL_CHARACTER.test(stripStyles(line.text));
      if (mayMoveCursor) this.forget();
      else this.#entries.push({ line, rows: countWrappedRows(line.text, window.columns) });
    }

    // The cursor takes the last row.
    this.keepWithin(window.rows - 1);
  }

  /** Drops every line. Call it when something of an unknown height has been printed. */
  forget(): void {
    this.#entries = [];
  }

  /** Drops the lines that have scrolled out of the window, which has this many rows left for them. */
  keepWithin(rows: number): void {
    let excessRows = sumRows(this.#entries) - Math.max(0, rows);
    while (excessRows > 0) {
      const oldest = this.#entries.shift()!;
      excessRows -= oldest.rows;
    }
  }

  /** Some terminals rewrap on a resize and some do not, so no line from one that wraps upwards can be found again. */
  handleResize(columns: number): void {
    const lastWrapped = this.#entries.findLastIndex(({ line, rows }) => rows > 1 || displayWidth(line.text) > columns);
    this.#entries = this.#entries.slice(lastWrapped + 1);
  }

  /** Removes the first of these lines that it holds, and all below it. Returns the removed lines and their height. */
  removeFrom(lines: readonly PrintedLine[]): { lines: PrintedLine[]; rows: number } {
    const first = this.#entries.findIndex(({ line }) => lines.includes(line));
    const removed = first < 0 ? [] : this.#entries.splice(first);

    return { lines: removed.map(({ line }) => line), rows: sumRows(removed) };
  }
}

function sumRows(entries: readonly Entry[]): number {
  return entries.reduce((sum, { rows }) => sum + rows, 0);
}
