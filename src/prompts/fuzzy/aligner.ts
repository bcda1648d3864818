// Finds the cheapest way to place the characters of a term in a text.
import { endCost, MAX_COUNTED_SKIP, NO_MATCH, placeAt, startCost, stepCost } from "./costs.ts";
import type { Pattern, TermKind } from "./query.ts";
import type { SearchText } from "./search_text.ts";

/** A character is tried in this many places at most. A huge label then still matches, though maybe not at its best. */
const MAX_PLACES = 512;
const UNREACHED = 0x3fffffff;

/**
 * A cell is one place for one character of the term, with the cheapest way to match the term up to there. Only places
 * where the character occurs get a cell, so the work follows the number of those and not the length of the text.
 * One aligner serves many labels, so that matching allocates nothing.
 */
export class Aligner {
  #positions = new Int32Array(MAX_PLACES);
  #costs = new Int32Array(MAX_PLACES);
  /** The cell of the character before, on the cheapest way to each cell. */
  #parents = new Int32Array(MAX_PLACES);

  /** The cost of the best match, or `NO_MATCH`. The position of each matched character is added to `matched`. */
  align(text: SearchText, kind: TermKind, pattern: Pattern, matched?: Set<number>): number {
    const haystack = pattern.isCaseSensitive ? text.plain : text.folded;
    if (kind !== "fuzzy") return alignRun(text, haystack, kind, pattern.text, matched);

    const { characters } = pattern;
    this.#reserve(characters.length * MAX_PLACES);

    let rowStart = 0;
    let rowEnd = this.#fillFirstRow(text, haystack, characters[0]);

    for (let nth = 1; nth < characters.length && rowStart < rowEnd; nth++) {
      const nextEnd = this.#fillRow(text, haystack, characters[nth], characters[nth - 1].length, rowStart, rowEnd);
      rowStart = rowEnd;
      rowEnd = nextEnd;
    }

    const lastWidth = characters[characters.length - 1].length;
    let bestCost = NO_MATCH;
    let bestCell = -1;

    for (let cell = rowStart; cell < rowEnd; cell++) {
      if (bestCell >= 0 && this.#costs[cell] >= bestCost) continue;

      const cost = this.#costs[cell] + endCost(text, this.#positions[cell] + lastWidth);
      if (bestCell >= 0 && cost >= bestCost) continue;

      bestCost = cost;
      bestCell = cell;
    }

    if (matched) {
      for (let cell = bestCell; cell >= 0; cell = this.#parents[cell]) matched.add(this.#positions[cell]);
    }

    return bestCost;
  }

  #reserve(cells: number): void {
    if (cells <= this.#positions.length) return;

    this.#positions = new Int32Array(cells);
    this.#costs = new Int32Array(cells);
    this.#parents = new Int32Array(cells);
  }

  /** Returns the end of the row. */
  #fillFirstRow(text: SearchText, haystack: string, character: string): number {
    let cell = 0;
    let position = haystack.indexOf(character);

    while (position >= 0 && cell < MAX_PLACES) {
      this.#positions[cell] = position;
      this.#costs[cell] = startCost(placeAt(text, position));
      this.#parents[cell] = -1;

      cell++;
      position = haystack.indexOf(character, position + 1);
    }

    return cell;
  }

  /** Fills the row after the cells from `start` to `end`, whose character is `width` long. Returns its end. */
  #fillRow(text: SearchText, haystack: string, character: string, width: number, start: number, end: number): number {
    const positions = this.#positions;
    const costs = this.#costs;

    let cell = end;
    let position = haystack.indexOf(character, positions[start] + width);

    // The parents before `near` are so far back that the distance no longer counts, and only the cheapest can win.
    let near = start;
    let cheapestFar = -1;

    while (position >= 0 && cell < end + MAX_PLACES) {
      for (; near < end && position - positions[near] - width > MAX_COUNTED_SKIP; near++) {
        if (cheapestFar < 0 || costs[near] < costs[cheapestFar]) cheapestFar = near;
      }

      const place = placeAt(text, position);
      let bestParent = cheapestFar;
      let bestCost = cheapestFar < 0 ? UNREACHED : costs[cheapestFar] + stepCost(place, MAX_COUNTED_SKIP);

      for (let parent = near; parent < end && positions[parent] < position; parent++) {
        const cost = costs[parent] + stepCost(place, position - positions[parent] - width);
        if (cost >= bestCost) continue;

        bestCost = cost;
        bestParent = parent;
      }

      this.#parents[cell] = bestParent;
      positions[cell] = position;
      costs[cell] = bestCost;

      cell++;
      position = haystack.indexOf(character, position + 1);
    }

    return cell;
  }
}

/** Aligns a term that must match unbroken. */
function alignRun(text: SearchText, haystack: string, kind: TermKind, run: string, matched?: Set<number>): number {
  let bestCost = NO_MATCH;
  let bestStart = -1;
  let start = kind === "exact" ? haystack.indexOf(run) : findAnchored(haystack, kind, run);

  while (start >= 0) {
    const cost = startCost(placeAt(text, start)) + endCost(text, start + run.length);
    if (bestStart < 0 || cost < bestCost) {
      bestCost = cost;
      bestStart = start;
    }

    start = kind === "exact" ? haystack.indexOf(run, start + 1) : -1;
  }

  if (matched && bestStart >= 0) {
    for (let offset = 0; offset < run.length; offset++) matched.add(bestStart + offset);
  }

  return bestCost;
}

/** Blanks at the ends of a label cannot be seen, so an anchor passes over them unless they were typed. */
function findAnchored(haystack: string, kind: TermKind, run: string): number {
  const first = run.startsWith(" ") ? 0 : haystack.length - haystack.trimStart().length;
  const last = (run.endsWith(" ") ? haystack : haystack.trimEnd()).length - run.length;
  if (kind === "whole" && first !== last) return -1;

  const start = kind === "suffix" ? last : first;
  return start >= 0 && haystack.startsWith(run, start) ? start : -1;
}
