// What makes one match better than another. The cheapest is listed first.
//
// People abbreviate by typing the starts of words, mostly from the file's name. So a character that follows the one
// before it is free, and a jump costs more the less its target looks like a start. A unit is what one more character
// of label costs. `deno task bench ranking` measures a change to these figures.
import { isSlash, type SearchText } from "./search_text.ts";

export const NO_MATCH = -1;

/** The kinds of place in a text. They index the tables below. */
const NAME_START = 0;
const FOLDER_START = 1;
const WORD_START = 2;
const PUNCTUATION = 3;
const MID_WORD = 4;

/** For the place of a term's first character. */
const START_COST: readonly number[] = [0, 70, 110, 100, 190];
/** For a jump to a place. */
const JUMP_COST: readonly number[] = [80, 140, 50, 30, 180];
/** For each character that a jump to a place passes over. */
const SKIP_COST: readonly number[] = [0, 0, 4, 4, 16];
export const MAX_COUNTED_SKIP = 32;

const ENDS_IN_FOLDER_COST = 90;
const ENDS_MID_WORD_COST = 45;
const NAME_LENGTH_COST = 2;
const MAX_COUNTED_NAME_LENGTH = 16;
const MAX_COUNTED_LENGTH = 128;

const OTHER = 0;
const DIGIT = 1;
const LOWER = 2;
const UPPER = 3;

/** The kind of place that a position is. */
export function placeAt(text: SearchText, position: number): number {
  if (position === text.nameStart) return NAME_START;
  if (position === text.start) return FOLDER_START;

  const { codes } = text;
  const current = classOf(codes[position]);
  const previous = classOf(codes[position - 1]);
  if (previous === OTHER && isSlash(codes[position - 1])) return FOLDER_START;
  if (current === OTHER) return PUNCTUATION;

  if (current === LOWER) return previous >= LOWER ? MID_WORD : WORD_START;
  if (current !== previous) return WORD_START;

  // The last capital of several starts a word, as in "HTTPServer".
  const endsCapitals = current === UPPER && position + 1 < text.end && classOf(codes[position + 1]) === LOWER;
  return endsCapitals ? WORD_START : MID_WORD;
}

/** For where a term starts. */
export function startCost(place: number): number {
  return START_COST[place];
}

/** For going on from one matched character to the next, with `skipped` others between them. */
export function stepCost(place: number, skipped: number): number {
  return skipped === 0 ? 0 : JUMP_COST[place] + SKIP_COST[place] * Math.min(skipped, MAX_COUNTED_SKIP);
}

/** For where a term ends. `end` is the position after its last character. */
export function endCost(text: SearchText, end: number): number {
  const folderCost = end <= text.nameStart ? ENDS_IN_FOLDER_COST : 0;
  const isMidWord = end < text.end && placeAt(text, end) === MID_WORD;

  return isMidWord ? folderCost + ENDS_MID_WORD_COST : folderCost;
}

/** Of two labels that match alike, more of the shorter one was typed. */
export function lengthCost({ start, end, nameStart }: SearchText): number {
  const nameLength = Math.min(end - nameStart, MAX_COUNTED_NAME_LENGTH);

  return nameLength * NAME_LENGTH_COST + Math.min(end - start, MAX_COUNTED_LENGTH);
}

/** Beyond ASCII, every character counts as a letter. */
function classOf(code: number): number {
  if (code >= 0x61 && code <= 0x7a) return LOWER;
  if (code >= 0x41 && code <= 0x5a) return UPPER;
  if (code < 0x80) return code >= 0x30 && code <= 0x39 ? DIGIT : OTHER;

  const char = String.fromCharCode(code);
  return char === char.toLowerCase() ? LOWER : UPPER;
}
