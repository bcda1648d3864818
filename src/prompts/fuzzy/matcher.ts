// Matches one choice against a whole query.
import type { Item } from "../../options/choices.ts";
import { Aligner } from "./aligner.ts";
import { lengthCost, NO_MATCH } from "./costs.ts";
import { lowerCase } from "./fold.ts";
import type { Query, Term } from "./query.ts";
import type { SearchText } from "./search_text.ts";

const TYPED_IN_FULL_COST = 0;
/** A query that only leaves choices out gives the rest one cost, so they stay in list order. */
const UNRANKED_COST = 1;
/** A label that lacks an accent of the query comes after those that have it. */
const MISSING_ACCENT_COST = 1 << 16;
/** A term that is only in the hint costs more than any match in a label. */
const HINT_COST = 1 << 20;
/** A cost from here up is that of a match that ignores the capitals of the query. */
export const WRONG_CASE_COST = 1 << 29;

export class Matcher {
  readonly #query: Query;
  readonly #aligner = new Aligner();

  constructor(query: Query) {
    this.#query = query;
  }

  /** The cost of a choice, or `NO_MATCH`. It takes the label and the hint made ready for searching. */
  cost(item: Item, label: SearchText, hint: SearchText | undefined): number {
    const query = this.#query;

    // A label such as "!important" or "^1.2.0" must be found by typing it.
    if (item.label === query.text) return TYPED_IN_FULL_COST;

    const cost = this.#totalCost(item, label, hint, true);
    if (cost !== NO_MATCH || !query.hasCapitals) return cost;

    const costInAnyCase = this.#totalCost(item, label, hint, false);
    return costInAnyCase === NO_MATCH ? NO_MATCH : WRONG_CASE_COST + costInAnyCase;
  }

  #totalCost(item: Item, label: SearchText, hint: SearchText | undefined, heedsCase: boolean): number {
    const { groups, isOnlyNegated } = this.#query;
    let total = 0;

    for (let nth = 0; nth < groups.length; nth++) {
      const cost = this.#groupCost(groups[nth], label, hint, heedsCase);
      if (cost === NO_MATCH) return NO_MATCH;

      total += cost;
    }

    if (isOnlyNegated) return UNRANKED_COST;

    return Math.min(total + lengthCost(label) + this.#accentCost(item), WRONG_CASE_COST - 1);
  }

  #accentCost(item: Item): number {
    const { accented } = this.#query;
    if (accented.length === 0) return 0;

    const label = lowerCase(item.label.normalize());
    return accented.every((letter) => label.includes(letter)) ? 0 : MISSING_ACCENT_COST;
  }

  #groupCost(group: readonly Term[], label: SearchText, hint: SearchText | undefined, heedsCase: boolean): number {
    let best = NO_MATCH;

    for (let nth = 0; nth < group.length; nth++) {
      const cost = this.#termCost(group[nth], label, hint, heedsCase);
      if (cost === NO_MATCH) continue;

      if (best === NO_MATCH || cost < best) best = cost;
    }

    return best;
  }

  #termCost(term: Term, label: SearchText, hint: SearchText | undefined, heedsCase: boolean): number {
    const { kind, isNegated } = term;
    const pattern = heedsCase || isNegated ? term.typed : term.anyCase;
    let cost = this.#aligner.align(label, kind, pattern);

    // Scattered letters can be found in almost any sentence, so a hint must have the term unbroken.
    if (cost === NO_MATCH && hint && (kind === "fuzzy" || kind === "exact")) {
      const isInHint = this.#aligner.align(hint, "exact", pattern) !== NO_MATCH;
      if (isInHint) cost = HINT_COST;
    }

    if (!isNegated) return cost;
    return cost === NO_MATCH ? 0 : NO_MATCH;
  }
}
