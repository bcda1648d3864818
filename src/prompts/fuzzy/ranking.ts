// The matches of one query, found a slice of work at a time and kept in order without sorting them.
import type { Item } from "../../options/choices.ts";
import { NO_MATCH } from "./costs.ts";
import { WRONG_CASE_COST } from "./matcher.ts";

/** Returns the cost of the choice at an index, or `NO_MATCH`, and adds the characters that it read to the meter. */
export type Scorer = (index: number, meter: { work: number }) => number;

/** A budget that takes a few milliseconds. It counts work and not time, so that a run can be repeated exactly. */
export const SLICE_BUDGET = 250_000;

/**
 * The matches found so far, best first. A position is a place in this order; an index is a place in the list.
 * Matches that ignore the capitals of the query count only while there are no others.
 */
export class Ranking {
  readonly #items: readonly Item[];
  readonly #scorer: Scorer | undefined;
  /** The indexes of the matches that have each cost, in list order. */
  readonly #buckets = new Map<number, number[]>();
  /** The keys of the buckets in order. However many the matches, these are few. */
  readonly #costs: number[] = [];
  /** Has a 1 at the index of each choice that is known not to match. */
  #ruledOut: Uint8Array;
  #examined = 0;
  #rightCaseCount = 0;
  #wrongCaseCount = 0;

  /** With no scorer every row matches, separators too. What a `wider` ranking has ruled out is not scored again. */
  constructor(items: readonly Item[], scorer?: Scorer, wider?: Ranking) {
    this.#items = items;
    this.#scorer = scorer;
    this.#ruledOut = wider ? wider.#ruledOut.slice() : new Uint8Array(0);
  }

  /** Whether every choice has been looked at. It turns false again when choices are appended. */
  get isDone(): boolean {
    return !this.#scorer || this.#examined === this.#items.length;
  }

  /** The number of matches so far. */
  get length(): number {
    if (!this.#scorer) return this.#items.length;

    return this.#rightCaseCount || this.#wrongCaseCount;
  }

  /** Does one slice of work, or all that is left for a budget of `Infinity`. Returns `isDone`. */
  advance(budget: number = SLICE_BUDGET): boolean {
    const scorer = this.#scorer;
    if (!scorer) return true;

    const size = this.#items.length;
    const ruledOut = this.#reserve(size);
    const meter = { work: 0 };
    let index = this.#examined;

    for (; index < size && meter.work < budget; index++) {
      meter.work++;
      if (ruledOut[index]) continue;

      const cost = scorer(index, meter);
      if (cost === NO_MATCH) ruledOut[index] = 1;
      else this.#add(index, cost);
    }

    this.#examined = index;
    return this.isDone;
  }

  /** The matches from one position up to another. The time depends on how many are asked for, not on `length`. */
  slice(start = 0, end: number = this.length): Item[] {
    if (!this.#scorer) return this.#items.slice(start, end);

    return this.#indexes(start, Math.min(end, this.length)).map((index) => this.#items[index]);
  }

  /** The index of the match at a position. Unlike the position, it stays the same as more matches are found. */
  indexAt(position: number): number | undefined {
    if (position < 0 || position >= this.length) return undefined;

    return this.#scorer ? this.#indexes(position, position + 1)[0] : position;
  }

  /** The position of the choice at an index, if it is among the matches so far. */
  positionOf(index: number): number | undefined {
    if (!this.#scorer) return index < this.length ? index : undefined;
    if (index >= this.#examined || this.#ruledOut[index]) return undefined;

    let position = 0;
    for (const cost of this.#costs) {
      if (position >= this.length) break;

      const bucket = this.#buckets.get(cost)!;
      const nth = countBelow(bucket, index);
      if (bucket[nth] === index) return position + nth;

      position += bucket.length;
    }

    return undefined;
  }

  #reserve(size: number): Uint8Array {
    if (this.#ruledOut.length < size) {
      const grown = new Uint8Array(Math.max(size, this.#ruledOut.length * 2));
      grown.set(this.#ruledOut);
      this.#ruledOut = grown;
    }

    return this.#ruledOut;
  }

  #add(index: number, cost: number): void {
    if (cost < WRONG_CASE_COST) this.#rightCaseCount++;
    else this.#wrongCaseCount++;

    const bucket = this.#buckets.get(cost);
    if (bucket) {
      bucket.push(index);
      return;
    }

    this.#buckets.set(cost, [index]);
    this.#costs.splice(countBelow(this.#costs, cost), 0, cost);
  }

  #indexes(start: number, end: number): number[] {
    const indexes: number[] = [];
    let bucketStart = 0;

    for (const cost of this.#costs) {
      if (bucketStart >= end) break;

      const bucket = this.#buckets.get(cost)!;
      const last = Math.min(bucket.length, end - bucketStart);
      for (let nth = Math.max(0, start - bucketStart); nth < last; nth++) indexes.push(bucket[nth]);
      bucketStart += bucket.length;
    }

    return indexes;
  }
}

/** How many values of an ascending list are less than this one. */
function countBelow(values: readonly number[], value: number): number {
  let low = 0;
  let high = values.length;

  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < value) low = middle + 1;
    else high = middle;
  }

  return low;
}
