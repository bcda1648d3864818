import type { Size } from "../platform/host.ts";
import { rewrappedRows } from "./resting_row.ts";
import { unstyled, widthOf } from "./width.ts";

/** A line that was printed. Its identity tells it from another with the same text. */
export interface PrintedLine {
  readonly text: string;
}

interface Entry {
  readonly line: PrintedLine;
  readonly rows: number;
}

function rowsOf(entries: readonly Entry[]): number {
  return entries.reduce((sum, { rows }) => sum + rows, 0);
}

/** The lines right above the live region whose place in the window is certain. Only these can be erased. */
export class Transcript {
  #entries: Entry[] = [];

  add(lines: readonly PrintedLine[], { columns, rows }: Size): void {
    for (const line of lines.slice(-rows)) {
      const mayMoveCursor = /\p{Cc}/u.test(unstyled(line.text));
      if (mayMoveCursor) this.forget();
      else this.#entries.push({ line, rows: rewrappedRows([line.text], columns) });
    }

    this.keepWithin(rows - 1);
  }

  /** For when something of an unknown height has been printed. */
  forget(): void {
    this.#entries = [];
  }

  /** Drops the lines that have scrolled out of the window, which has this many rows left for them. */
  keepWithin(rows: number): void {
    let excess = rowsOf(this.#entries) - Math.max(0, rows);
    while (excess > 0) excess -= this.#entries.shift()!.rows;
  }

  /** Some terminals rewrap on a resize and some do not, so no line above one that wraps can be found again. */
  resized(columns: number): void {
    const lastWrapped = this.#entries.findLastIndex(({ line, rows }) => rows > 1 || widthOf(line.text) > columns);
    this.#entries = this.#entries.slice(lastWrapped + 1);
  }

  /** Removes the first of these lines that it holds, and all below it. Gives what it removed, and the height of that. */
  cutFrom(lines: readonly PrintedLine[]): { lines: PrintedLine[]; rows: number } {
    const first = this.#entries.findIndex(({ line }) => lines.includes(line));
    const removed = first < 0 ? [] : this.#entries.splice(first);

    return { lines: removed.map(({ line }) => line), rows: rowsOf(removed) };
  }
}
