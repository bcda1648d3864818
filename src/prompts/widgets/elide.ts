import { graphemes, truncate, widthOf } from "../../terminal/width.ts";

/** A label is compared and shown up to the length of the longest path. */
const MAX_LENGTH = 4096;
/** The cells to keep after a difference, so that it can be read as a word. */
const CONTEXT = 4;

/** The index of the first grapheme at which a label differs from each of the others. */
function differences(cells: readonly string[], others: readonly string[]): number[] {
  const found = new Set<number>();
  for (const other of others) {
    let index = 0;
    let offset = 0;
    while (index < cells.length && other.startsWith(cells[index], offset)) offset += cells[index++].length;

    const isSame = index === cells.length && offset === other.length;
    if (!isSame) found.add(Math.min(index, cells.length - 1));
  }

  return [...found];
}

/** The kept graphemes, with an ellipsis for each gap. */
function joinKept(cells: readonly string[], kept: ReadonlySet<number>, ellipsis: string): string {
  let result = "";
  let next = 0;
  for (const index of [...kept].sort((a, b) => a - b)) {
    result += (index > next ? ellipsis : "") + cells[index];
    next = index + 1;
  }

  return next < cells.length ? result + ellipsis : result;
}

/** Shortens an unstyled label to a width, and keeps the parts that tell it from the others. */
export function elide(label: string, others: readonly string[], width: number, ellipsis: string): string {
  if (widthOf(label) <= width) return label;

  const cells = graphemes(label.slice(0, MAX_LENGTH));
  const anchors = differences(cells, others).sort((a, b) => b - a);
  const upToLastDifference = cells.slice(0, (anchors[0] ?? 0) + CONTEXT).join("");
  if (widthOf(upToLastDifference + ellipsis) <= width) return truncate(label, width, ellipsis);

  // The kept parts grow outwards from each difference and from the start, for as long as the result fits.
  const kept = new Set<number>();
  const keep = (index: number) => {
    if (index < 0 || index >= cells.length || kept.has(index)) return true;

    kept.add(index);
    if (widthOf(joinKept(cells, kept, ellipsis)) <= width) return true;

    kept.delete(index);
    return false;
  };
  for (let reach = 0; reach < cells.length; reach++) {
    const behind = anchors.map((anchor) => anchor - Math.floor(reach / 2));
    const ahead = anchors.map((anchor) => anchor + reach);
    if (![...ahead, ...behind, Math.floor(reach / 2)].every(keep)) break;
  }

  return truncate(joinKept(cells, kept, ellipsis), width);
}
