// Shortens labels so that those which are alike can still be told apart.
import { displayWidth, graphemes, truncate } from "../../../terminal/width.ts";

/** A label is compared and shown up to the length of the longest path. */
const MAX_LABEL_LENGTH = 4096;
/** The graphemes to keep after a difference, so that it can be read as a word. */
const CONTEXT_LENGTH = 4;

/** Shortens an unstyled label to a width, and keeps the parts that tell it from the others. */
export function elide(label: string, others: readonly string[], width: number, ellipsis: string): string {
  if (displayWidth(label) <= width) return label;

  const chars = graphemes(label.slice(0, MAX_LABEL_LENGTH));
  const differences = findDifferences(chars, others);

  const lastDifference = differences[0] ?? 0;
  const distinctStart = chars.slice(0, lastDifference + CONTEXT_LENGTH).join("");
  if (displayWidth(distinctStart + ellipsis) <= width) return truncate(label, width, ellipsis);

  const kept = new Set<number>();
  for (const index of indexesByImportance(differences, chars.length)) {
    if (kept.has(index)) continue;

    kept.add(index);
    if (displayWidth(joinKept(chars, kept, ellipsis)) > width) {
      kept.delete(index);
      break;
    }
  }

  return truncate(joinKept(chars, kept, ellipsis), width);
}

/** The index of the first grapheme at which a label differs from each of the others, highest first. */
function findDifferences(chars: readonly string[], others: readonly string[]): number[] {
  const differences = new Set<number>();

  for (const other of others) {
    let index = 0;
    let offset = 0;
    while (index < chars.length && other.startsWith(chars[index], offset)) {
      offset += chars[index].length;
      index++;
    }

    const isSame = index === chars.length && offset === other.length;
    if (!isSame) differences.add(Math.min(index, chars.length - 1));
  }

  return [...differences].sort((a, b) => b - a);
}

/** Spreads forwards from each difference, and at half that pace backwards from it and forwards from the start. */
function* indexesByImportance(differences: readonly number[], length: number): Generator<number> {
  for (let distance = 0; distance < length; distance++) {
    const halfDistance = Math.floor(distance / 2);
    const ahead = differences.map((index) => index + distance);
    const behind = differences.map((index) => index - halfDistance);

    yield* [...ahead, ...behind, halfDistance].filter((index) => index >= 0 && index < length);
  }
}

/** Joins the kept graphemes, with an ellipsis for each gap. */
function joinKept(chars: readonly string[], kept: ReadonlySet<number>, ellipsis: string): string {
  let result = "";
  let next = 0;

  for (const index of [...kept].sort((a, b) => a - b)) {
    if (index > next) result += ellipsis;
    result += chars[index];
    next = index + 1;
  }

  return next < chars.length ? result + ellipsis : result;
}
