// The matches of one query, found a slice of work at a time and kept in order without sorting them.
import type { Item } from "../../options/choices.ts";
import { NO_MATCH } from "./cost.ts";

/** A budget that takes a few milliseconds. It counts work and not time, so that a run can be repeated exactly. */
const SLICE_BUDGET = 5000;

/** The matches found so far, best first. A position is a place in this order; an index is a place in the list. */
export class Ranking {
  readonly #items: readonly Item[];
  readonly #costOf: ((index: number) => number) | undefined;
  /** The indexes of the matches that have each cost, in list order. */
  readonly #buckets = new Map<number, number[]>();
  #examined = 0;
  #count = 0;

  /** With no `costOf`, every row matches, separators too, and there is no work to do. */
  constructor(items: readonly Item[], costOf: ((index: number) => number) | undefined) {
    this.#items = items;
    this.#costOf = costOf;
  }

  /** Whether every choice has been looked at. It turns false again when choices are appended. */
  get isDone(): boolean {
    return !this.#costOf || this.#examined === this.#items.length;
  }

  /** The number of matches so far. */
  get length(): number {
    return this.#costOf ? this.#count : this.#items.length;
  }

  /** Does one slice of work, or all that is left for a budget of `Infinity`. Returns `isDone`. */
  advance(budget: number = SLICE_BUDGET): boolean {
    if (!this.#costOf) return true;

    const end = Math.min(this.#items.length, this.#examined + budget);
    for (; this.#examined < end; this.#examined++) {
      const cost = this.#costOf(this.#examined);
      if (cost === NO_MATCH) continue;

      const bucket = this.#buckets.get(cost);
      if (bucket) bucket.push(this.#examined);
      else this.#buckets.set(cost, [this.#examined]);
      this.#count++;
    }

    return this.isDone;
  }

  /** The matches from one position up to another. The time depends on how many are asked for, not on `length`. */
  slice(start = 0, end: number = this.length): Item[] {
    if (!this.#costOf) return this.#items.slice(start, end);

    return this.#indexes(start, end).map((index) => this.#items[index]);
  }

  /** The index of the match at a position. Unlike the position, it stays the same as more matches are found. */
  indexAt(position: number): number | undefined {
    if (position < 0 || position >= this.length) return undefined;

    return this.#costOf ? this.#indexes(position, position + 1)[0] : position;
  }

  /** The position of the choice at an index, if it is among the matches so far. */
  positionOf(index: number): number | undefined {
    if (!this.#costOf) return index < this.length ? index : undefined;
    if (index >= this.#examined) return undefined;

    const cost = this.#costOf(index);
    if (cost === NO_MATCH) return undefined;

    let position = this.#buckets.get(cost)!.indexOf(index);
    for (const [otherCost, bucket] of this.#buckets) {
      if (otherCost < cost) position += bucket.length;
    }

    return position;
  }

  #indexes(start: number, end: number): number[] {
    const indexes: number[] = [];
    let bucketStart = 0;

    for (const cost of Uint32Array.from(this.#buckets.keys()).sort()) {
      if (bucketStart >= end) break;

      const bucket = this.#buckets.get(cost)!;
      const last = Math.min(bucket.length, end - bucketStart);
      for (let nth = Math.max(0, start - bucketStart); nth < last; nth++) indexes.push(bucket[nth]);
      bucketStart += bucket.length;
    }

    return indexes;
  }
}
