// Finds the characters of a label to underline.
import { graphemes } from "../../terminal/width.ts";
import { Aligner } from "./aligner.ts";
import { NO_MATCH } from "./costs.ts";
import { plainText } from "./fold.ts";
import { parseQuery } from "./query.ts";
import { toSearchText } from "./search_text.ts";

/** Where the graphemes start that a query matches in a sanitized label. Each term counts by itself. */
export function matchPositions(label: string, query: string): Set<number> {
  const text = toSearchText(label);
  const aligner = new Aligner();
  const matched = new Set<number>();

  for (const { kind, isNegated, typed, anyCase } of parseQuery(query).groups.flat()) {
    if (isNegated) continue;

    const cost = aligner.align(text, kind, typed, matched);
    if (cost === NO_MATCH && typed !== anyCase) aligner.align(text, kind, anyCase, matched);
  }

  return matched.size === 0 ? matched : toLabelPositions(label, matched);
}

/** The text that was searched is shorter than the label by each accent that followed its letter. */
function toLabelPositions(label: string, matched: ReadonlySet<number>): Set<number> {
  const positions = new Set<number>();
  let inLabel = 0;
  let inText = 0;

  for (const grapheme of graphemes(label)) {
    for (const end = inText + plainText(grapheme).length; inText < end; inText++) {
      if (matched.has(inText)) positions.add(inLabel);
    }
    inLabel += grapheme.length;
  }

  return positions;
}
