import { phrase } from "./wording/phrase.ts";

/** The most edits by which a candidate may differ from a long word. */
const MAX_DISTANCE = 3;
/** A longer word is no typo, and would be slow to compare. */
const MAX_TYPO_LENGTH = 64;
/** The start of a candidate counts as one edit away, from this length on. */
const MIN_PREFIX_LENGTH = 3;

/** The edit distance between two words, in which swapping two neighbours counts as one edit. */
function editDistance(a: string, b: string): number {
  let rowBeforeLast: number[] = [];
  let lastRow = Array.from({ length: b.length + 1 }, (_, index) => index);

  for (let i = 1; i <= a.length; i++) {
    const row = [i];

    for (let j = 1; j <= b.length; j++) {
      const replaceCost = a[i - 1] === b[j - 1] ? 0 : 1;
      row[j] = Math.min(lastRow[j] + 1, row[j - 1] + 1, lastRow[j - 1] + replaceCost);

      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (isSwap) row[j] = Math.min(row[j], rowBeforeLast[j - 2] + 1);
    }

    rowBeforeLast = lastRow;
    lastRow = row;
  }

  return lastRow[b.length];
}

function typoDistance(typo: string, candidate: string): number {
  const isPrefix = typo.length >= MIN_PREFIX_LENGTH && candidate !== typo && candidate.startsWith(typo);
  if (isPrefix) return 1;

  if (typo.length > MAX_TYPO_LENGTH) return Infinity;
  if (Math.abs(candidate.length - typo.length) > MAX_DISTANCE) return Infinity;

  return editDistance(typo, candidate);
}

/** The first of the candidates that are nearest to a typo, if any is near. A third of its letters may be wrong. */
function nearest(typo: string, candidates: Iterable<string>): string | undefined {
  const allowed = Math.min(MAX_DISTANCE, Math.max(1, Math.floor(typo.length / 3)));
  let best: string | undefined;
  let bestDistance = Math.min(allowed + 1, typo.length);

  for (const candidate of candidates) {
    const distance = typoDistance(typo, candidate.toLowerCase());
    if (distance >= bestDistance) continue;

    best = candidate;
    bestDistance = distance;
  }

  return best;
}

/** `Did you mean "x"?` for the candidate nearest to a typo, if one is near. */
export function didYouMean(typo: string, candidates: Iterable<string>, prefix = ""): string | undefined {
  const match = nearest(typo.toLowerCase(), candidates);

  return match === undefined ? undefined : phrase("didYouMean", { word: prefix + match });
}
