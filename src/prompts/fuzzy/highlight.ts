import { NO_MATCH, splitQuery, wordCost } from "./cost.ts";
import { foldText } from "./fold.ts";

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
