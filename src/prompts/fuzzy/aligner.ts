// Finds the cheapest way to place the characters of a term in a text.
import { endCost, MAX_COUNTED_SKIP, NO_MATCH, placeAt, startCost, stepCost } from "./costs.ts";
import { isRunAt, type Pattern, widthAt } from "./pattern.ts";
import type { TermKind } from "./query.ts";
import type { SearchText } from "./search_text.ts";

/** A character is tried in this many places at most. A huge label then still matches, though maybe not at its best. */
const MAX_PLACES = 512;
const NO_CELL = -1;
const UNREACHED = 0x3fffffff;
const SPACE = 0x20;

/**
 * A cell is one place for one character of the term, with the cheapest way to match the term up to there. A row is
 * the cells of one character. Only places where the character occurs, with room for the others, get a cell.
 * One aligner serves many labels, so that matching allocates nothing.
 */
export class Aligner {
  #positions = new Int32Array(0);
  #costs = new Int32Array(0);
  /** The cell of the character before, on the cheapest way to each cell. */
  #parents = new Int32Array(0);
  /** For each code unit of the term, its last place that leaves room for those after it. */
  #lastPlaces = new Int32Array(0);

  /** The cost of the best match, or `NO_MATCH`. The position of each matched character is added to `matched`. */
  align(text: SearchText, kind: TermKind, pattern: Pattern, matched?: Set<number>): number {
    if (kind !== "fuzzy") return alignRun(text, kind, pattern, matched);

    const { length } = pattern.codes;
    if (length > this.#lastPlaces.length) this.#reserve(length);
    if (!this.#findLastPlaces(text, pattern)) return NO_MATCH;

    let rowStart = 0;
    let rowEnd = 0;
    let width = 0;

    for (let offset = 0; offset < length; offset += width) {
      const from = offset === 0 ? text.start : this.#positions[rowStart] + width;
      const nextEnd = this.#findPlaces(text, pattern, offset, from, rowEnd);
      if (nextEnd === rowEnd) return NO_MATCH;

      if (offset === 0) this.#scoreFirstRow(text, nextEnd);
      else this.#scoreRow(text, rowStart, rowEnd, nextEnd, width);

      rowStart = rowEnd;
      rowEnd = nextEnd;
      width = widthAt(pattern, offset);
    }

    return this.#finish(text, rowStart, rowEnd, width, matched);
  }

  #reserve(length: number): void {
    this.#positions = new Int32Array(length * MAX_PLACES);
    this.#costs = new Int32Array(length * MAX_PLACES);
    this.#parents = new Int32Array(length * MAX_PLACES);
    this.#lastPlaces = new Int32Array(length);
  }

  /** Says whether the text has the term's code units in order. Most texts that do not match get no further. */
  #findLastPlaces({ codes, start, end }: SearchText, pattern: Pattern): boolean {
    let position = end;

    for (let offset = pattern.codes.length - 1; offset >= 0; offset--) {
      const wanted = pattern.codes[offset];
      const otherCase = pattern.otherCase[offset];

      position--;
      while (position >= start && codes[position] !== wanted && codes[position] !== otherCase) position--;
      if (position < start) return false;

      this.#lastPlaces[offset] = position;
    }

    return true;
  }

  /** Makes a row from `rowStart`, of the places of one character from a position on. Returns the end of the row. */
  #findPlaces({ codes }: SearchText, pattern: Pattern, offset: number, from: number, rowStart: number): number {
    const positions = this.#positions;
    const wanted = pattern.codes[offset];
    const otherCase = pattern.otherCase[offset];
    const isPair = widthAt(pattern, offset) === 2;
    const last = this.#lastPlaces[offset];
    let cell = rowStart;

    for (let position = from; position <= last; position++) {
      const code = codes[position];
      if (code !== wanted && code !== otherCase) continue;
      if (isPair && codes[position + 1] !== pattern.codes[offset + 1]) continue;

      positions[cell] = position;
      cell++;
      if (cell - rowStart === MAX_PLACES) break;
    }

    return cell;
  }

  #scoreFirstRow(text: SearchText, rowEnd: number): void {
    for (let cell = 0; cell < rowEnd; cell++) {
      this.#costs[cell] = startCost(placeAt(text, this.#positions[cell]));
      this.#parents[cell] = NO_CELL;
    }
  }

  /** The row before runs from `parentStart` to `rowStart`, and its character is `width` long. */
  #scoreRow(text: SearchText, parentStart: number, rowStart: number, rowEnd: number, width: number): void {
    const positions = this.#positions;
    const costs = this.#costs;

    // The parents before `near` are so far back that the distance no longer counts, and only the cheapest can win.
    let near = parentStart;
    let cheapestFar = NO_CELL;

    for (let cell = rowStart; cell < rowEnd; cell++) {
      const position = positions[cell];
      for (; near < rowStart && position - positions[near] - width > MAX_COUNTED_SKIP; near++) {
        if (cheapestFar === NO_CELL || costs[near] < costs[cheapestFar]) cheapestFar = near;
      }

      const place = placeAt(text, position);
      let bestParent = cheapestFar;
      let bestCost = cheapestFar === NO_CELL ? UNREACHED : costs[cheapestFar] + stepCost(place, MAX_COUNTED_SKIP);

      for (let parent = near; parent < rowStart && positions[parent] < position; parent++) {
        const cost = costs[parent] + stepCost(place, position - positions[parent] - width);
        if (cost >= bestCost) continue;

        bestCost = cost;
        bestParent = parent;
      }

      costs[cell] = bestCost;
      this.#parents[cell] = bestParent;
    }
  }

  /** Picks the best cell of the last row, and returns its cost. */
  #finish(text: SearchText, rowStart: number, rowEnd: number, width: number, matched?: Set<number>): number {
    let bestCost = UNREACHED;
    let bestCell = NO_CELL;

    for (let cell = rowStart; cell < rowEnd; cell++) {
      if (this.#costs[cell] >= bestCost) continue;

      const cost = this.#costs[cell] + endCost(text, this.#positions[cell] + width);
      if (cost >= bestCost) continue;

      bestCost = cost;
      bestCell = cell;
    }

    if (matched) {
      for (let cell = bestCell; cell !== NO_CELL; cell = this.#parents[cell]) matched.add(this.#positions[cell]);
    }

    return bestCost;
  }
}

/** Aligns a term that must match unbroken. */
function alignRun(text: SearchText, kind: TermKind, pattern: Pattern, matched?: Set<number>): number {
  const { length } = pattern.codes;
  const from = kind === "suffix" || kind === "whole" ? anchorEnd(text, pattern) - length : text.start;
  const to = kind === "prefix" || kind === "whole" ? anchorStart(text, pattern) : text.end - length;

  let bestCost = NO_MATCH;
  let bestStart = 0;

  for (let start = Math.max(from, text.start); start <= to && start + length <= text.end; start++) {
    if (!isRunAt(text.codes, start, pattern)) continue;

    const cost = startCost(placeAt(text, start)) + endCost(text, start + length);
    if (bestCost !== NO_MATCH && cost >= bestCost) continue;

    bestCost = cost;
    bestStart = start;
  }

  if (matched && bestCost !== NO_MATCH) {
    for (let offset = 0; offset < length; offset++) matched.add(bestStart + offset);
  }

  return bestCost;
}

/** Blanks at the ends of a label cannot be seen, so an anchor passes over them unless they were typed. */
function anchorStart({ codes, start, end }: SearchText, pattern: Pattern): number {
  if (pattern.codes[0] === SPACE) return start;

  let position = start;
  while (position < end && codes[position] <= SPACE) position++;

  return position;
}

function anchorEnd({ codes, start, end }: SearchText, pattern: Pattern): number {
  if (pattern.codes[pattern.codes.length - 1] === SPACE) return end;

  let position = end;
  while (position > start && codes[position - 1] <= SPACE) position--;

  return position;
}
