// The cost of a match. The cheapest is listed first.
import type { Item } from "../../options/choices.ts";
import { foldText } from "./fold.ts";

export const NO_MATCH = -1;

// Each kind of match starts at a cost above those of the better kinds. The start of the label costs nothing.
const WORD_START_COST = 16;
const MID_WORD_COST = 40;
const SCATTERED_COST = 64;
/** Costs fit in a byte. A match in the hint alone costs this much. */
const MAX_COST = 255;

const MAX_LENGTH_COST = 15;
const GAP_TO_WORD_START_COST = 2;
const GAP_COST = 6;
const MAX_GAP_LENGTH_COST = 6;

const COMBINING_ACCENTS = /[\u0300-\u036f]/g;

export function splitQuery(query: string): string[] {
  const folded = foldText(query.normalize().replace(COMBINING_ACCENTS, ""));
  return folded.split(" ").filter((word) => word !== "");
}

export function choiceCost(item: Item, foldedLabel: string, words: readonly string[]): number {
  let total = 0;

  for (let nth = 0; nth < words.length; nth++) {
    const cost = wordCost(foldedLabel, words[nth]);
    if (cost !== NO_MATCH) total += cost;
    else if (hintContains(item, words[nth])) total += MAX_COST;
    else return NO_MATCH;
  }

  return Math.min(MAX_COST, total);
}

function hintContains({ hint }: Item, word: string): boolean {
  return hint ? foldText(hint).includes(word) : false;
}

/** The cost of one word in a folded text. The positions that it matches are added to `positions`. */
export function wordCost(text: string, word: string, positions?: Set<number>): number {
  const start = text.indexOf(word);
  if (start < 0) return scatteredCost(text, word, positions);

  if (positions) {
    for (let offset = 0; offset < word.length; offset++) positions.add(start + offset);
  }

  // Shorter texts come first: each four characters beyond the word cost one.
  const lengthCost = Math.min(MAX_LENGTH_COST, (text.length - word.length + 3) >> 2);
  if (start === 0) return lengthCost;

  return lengthCost + (isWordStart(text, start) ? WORD_START_COST : MID_WORD_COST);
}

/** The cost of a word whose letters appear in order, with gaps between them. */
function scatteredCost(text: string, word: string, positions?: Set<number>): number {
  let total = SCATTERED_COST;
  let previous = -1;

  for (let offset = 0; offset < word.length; offset++) {
    const position = text.indexOf(word[offset], previous + 1);
    if (position < 0) return NO_MATCH;

    if (position > previous + 1) total += gapCost(text, previous, position);
    positions?.add(position);
    previous = position;
  }

  return total;
}

function gapCost(text: string, from: number, to: number): number {
  if (isWordStart(text, to)) return GAP_TO_WORD_START_COST;

  return GAP_COST + Math.min(MAX_GAP_LENGTH_COST, (to - from) >> 1);
}

/** Whether a position of a folded text follows an ASCII space or punctuation mark. */
function isWordStart(text: string, position: number): boolean {
  if (position === 0) return true;

  const previous = text.charCodeAt(position - 1);
  const isAscii = previous < 0x80;
  const isLetter = previous >= 0x61 && previous <= 0x7a;
  const isDigit = previous >= 0x30 && previous <= 0x39;

  return isAscii && !isLetter && !isDigit;
}
