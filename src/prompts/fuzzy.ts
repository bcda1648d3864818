// Fuzzy search over choices. A match has a cost, and the cheapest is listed first.
import type { Item } from "../options/choices.ts";
import type { Question } from "./prompter.ts";

/** Returns the choices that match a query, best first. */
export type ChoiceFilter = (query: string) => readonly Item[];

const NO_MATCH = -1;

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

const NOT_PRINTABLE_ASCII = /[^ -~]/;
const CAPITAL_OR_NOT_PRINTABLE_ASCII = /[^ -@[-~]/g;
const COMBINING_ACCENTS = /[\u0300-\u036f]/g;
/** From here on, decomposing a character does more than take off an accent: it splits Hangul and kana. */
const END_OF_ACCENTED_LETTERS = "\u2000";
/** Letters whose stroke Unicode does not treat as an accent. */
const STROKED_LETTERS: Readonly<Record<string, string>> = { ł: "l", ø: "o", đ: "d", ħ: "h", ı: "i" };

/** Returns the question's own filter, or else the fuzzy one. */
export function createChoiceFilter({ spec, items }: Question): ChoiceFilter {
  const { filter } = spec;
  if (!filter) return fuzzyFilter(items);

  return (query) => {
    if (query === "") return items;
    return items.filter((item) => !item.separator && filter(query, item));
  };
}

/**
 * Filters and ranks choices by label, and after those by hint. Each word of a query must match, in any order.
 * The time is linear: a longer query searches only the last matches, and costs are few enough to sort by counting.
 */
export function fuzzyFilter(items: readonly Item[]): ChoiceFilter {
  let labels: string[] | undefined;
  let last: { query: string; indexes: Uint32Array } | undefined;

  return (query) => {
    const words = splitQuery(query);
    if (words.length === 0) return items;

    labels ??= items.map((item) => item.separator ? "" : foldText(item.label));
    const candidates = last && query.startsWith(last.query) ? last.indexes : undefined;
    const matches = findMatches(items, labels, words, candidates);
    last = { query, indexes: matches.indexes };

    return sortByCost(items, matches);
  };
}

/** The positions in a label of the characters that a query matches. */
export function matchPositions(label: string, query: string): Set<number> {
  const positions = new Set<number>();

  for (const word of splitQuery(query)) {
    const wordPositions = new Set<number>();
    if (wordCost(foldText(label), word, wordPositions) === NO_MATCH) continue;

    for (const position of wordPositions) positions.add(position);
  }

  return positions;
}

/** Lowers the case and removes accents. The length stays the same, so that positions carry over. */
export function foldText(text: string): string {
  if (!NOT_PRINTABLE_ASCII.test(text)) return text.toLowerCase();

  return text.replace(CAPITAL_OR_NOT_PRINTABLE_ASCII, (char) => {
    const decomposed = char < END_OF_ACCENTED_LETTERS ? char.normalize("NFD") : char;
    const [letter] = decomposed.toLowerCase();
    return STROKED_LETTERS[letter] ?? letter;
  });
}

function splitQuery(query: string): string[] {
  const folded = foldText(query.normalize().replace(COMBINING_ACCENTS, ""));
  return folded.split(" ").filter((word) => word !== "");
}

/** The index and the cost of each matching choice, in list order. Typed arrays keep very long lists quick. */
interface Matches {
  readonly indexes: Uint32Array;
  readonly costs: Uint8Array;
}

/** Searches the choices at the indexes in `candidates`, or else all of them. */
function findMatches(
  items: readonly Item[],
  labels: readonly string[],
  words: readonly string[],
  candidates: Uint32Array | undefined,
): Matches {
  const size = candidates?.length ?? items.length;
  const indexes = new Uint32Array(size);
  const costs = new Uint8Array(size);
  let count = 0;

  for (let nth = 0; nth < size; nth++) {
    const index = candidates ? candidates[nth] : nth;
    const cost = choiceCost(items[index], labels[index], words);
    if (cost === NO_MATCH) continue;

    indexes[count] = index;
    costs[count] = cost;
    count++;
  }

  return { indexes: indexes.subarray(0, count), costs: costs.subarray(0, count) };
}

/** A counting sort, which keeps choices of equal cost in list order. */
function sortByCost(items: readonly Item[], { indexes, costs }: Matches): Item[] {
  const nextSlot = new Uint32Array(MAX_COST + 2);
  for (let nth = 0; nth < costs.length; nth++) nextSlot[costs[nth] + 1]++;
  for (let cost = 1; cost <= MAX_COST; cost++) nextSlot[cost] += nextSlot[cost - 1];

  const sorted = new Array<Item>(indexes.length);
  for (let nth = 0; nth < indexes.length; nth++) {
    const cost = costs[nth];
    sorted[nextSlot[cost]] = items[indexes[nth]];
    nextSlot[cost]++;
  }

  return sorted;
}

function choiceCost(item: Item, foldedLabel: string, words: readonly string[]): number {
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
function wordCost(text: string, word: string, positions?: Set<number>): number {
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
