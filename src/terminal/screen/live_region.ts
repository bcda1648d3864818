import type { Host } from "../../platform/host.ts";
import { CLEAR_BELOW, CLEAR_TO_LINE_END, moveRows } from "./escape_codes.ts";
import { countWrappedRows, shouldRestAtBottom } from "./rewrap.ts";

/** The lines at the bottom of the output that are redrawn in place. It remembers them, to write only what changes. */
export class LiveRegion {
  readonly #host: Host;
  readonly #write: (text: string) => void;
  #lines: readonly string[] = [];
  /** The width that the lines were made for. */
  #columns = 0;
  /** The row of the region at whose start the cursor rests between updates. */
  #restingRow = 0;

  constructor(host: Host, write: (text: string) => void) {
    this.#host = host;
    this.#write = write;
  }

  get isEmpty(): boolean {
    return this.#lines.length === 0;
  }

  /** Replaces the region's lines. None may be wider than `columns`. */
  update(lines: readonly string[], columns: number, isAlternateScreen: boolean): void {
    if (columns !== this.#columns) this.erase();
    this.#columns = columns;

    const previous = this.#lines;
    this.#lines = lines;
    const lastRow = findLastChangedRow(previous, lines);
    if (lastRow < 0) return;

    const toTop = moveRows(-this.#restingRow);
    const restsAtBottom = !isAlternateScreen && shouldRestAtBottom(this.#host);
    this.#restingRow = restsAtBottom ? Math.max(0, lines.length - 1) : 0;
    const toRestingRow = `\r${moveRows(this.#restingRow - lastRow)}`;

    this.#write(toTop + redrawRows(previous, lines, lastRow) + toRestingRow);
  }

  /** Clears the region, and leaves the cursor where it began. */
  erase(): void {
    if (this.isEmpty) return;

    // The window may have become narrower since the lines were drawn.
    const { columns } = this.#host.size();
    let rowsAboveCursor = 0;
    for (const line of this.#lines.slice(0, this.#restingRow)) rowsAboveCursor += countWrappedRows(line, columns);

    this.#write(moveRows(-rowsAboveCursor) + CLEAR_BELOW);
    this.forget();
  }

  /** Takes the region to be empty, without touching the terminal. */
  forget(): void {
    this.#lines = [];
    this.#restingRow = 0;
  }
}

/** The last row to write to, or -1 for none. A region that shrinks is cleared from the row after its new end. */
function findLastChangedRow(previous: readonly string[], lines: readonly string[]): number {
  if (lines.length < previous.length) return lines.length;

  return lines.findLastIndex((line, row) => line !== previous[row]);
}

/** What to write, from the top of the region down to `lastRow`. */
function redrawRows(previous: readonly string[], lines: readonly string[], lastRow: number): string {
  let output = "";
  for (let row = 0; row <= lastRow; row++) {
    if (row > 0) output += "\r\n";

    if (row === lines.length) output += CLEAR_BELOW;
    else if (lines[row] !== previous[row]) output += lines[row] + CLEAR_TO_LINE_END;
  }

  return output;
}
