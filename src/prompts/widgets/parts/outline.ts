import type { Item } from "../../../options/choices.ts";
import { isChoice, isHeading, isNoneRow } from "./rows.ts";

/** Where the headings and separators of a list are, so that drawing it need not look at every row. */
export class Outline {
  readonly #indexesOfOthers: number[] = [];
  readonly #headingIndexes = new Set<number>();
  #seenCount = 0;

  get hasHeadings(): boolean {
    return this.#headingIndexes.size > 0;
  }

  /** Looks at the rows that have been added since the last call. */
  update(rows: readonly Item[]): void {
    // New rows go in front of "(none)".
    const end = isNoneRow(rows.at(-1)) ? rows.length - 1 : rows.length;

    for (; this.#seenCount < end; this.#seenCount++) {
      const row = rows[this.#seenCount];
      if (isChoice(row)) continue;

      this.#indexesOfOthers.push(this.#seenCount);
      if (isHeading(row)) this.#headingIndexes.add(this.#seenCount);
    }
  }

  /** A row's number among the choices. A heading has the number of its first choice. */
  positionOf(index: number, rowCount: number): { position: number; total: number } {
    const othersSoFar = this.#indexesOfOthers.filter((other) => other <= index).length;
    const choicesSoFar = index + 1 - othersSoFar;

    return {
      position: this.#headingIndexes.has(index) ? choicesSoFar + 1 : choicesSoFar,
      total: rowCount - this.#indexesOfOthers.length,
    };
  }
}
