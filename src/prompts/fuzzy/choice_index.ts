// The choices of a search. More may arrive while it is in use.
import type { Item } from "../../options/choices.ts";
import type { Spec } from "../../options/spec.ts";
import { choiceCost, NO_MATCH, splitQuery } from "./cost.ts";
import { foldText } from "./fold.ts";
import { Ranking } from "./ranking.ts";

/** Ranks choices by how well they match a query. Creating it and appending to it do no matching. */
export class ChoiceIndex {
  readonly #items: Item[];
  readonly #filter: Spec["filter"];

  /** An option's own `filter` replaces fuzzy matching, and keeps the order of the list. */
  constructor(items: readonly Item[] = [], filter?: Spec["filter"]) {
    this.#items = items.slice();
    this.#filter = filter;
  }

  /** All the choices, in list order. The array grows with `append`. */
  get items(): readonly Item[] {
    return this.#items;
  }

  /** Adds choices at the end. A ranking takes them in when it next advances, and keeps the work that it has done. */
  append(items: readonly Item[]): void {
    for (const item of items) this.#items.push(item);
  }

  /** Starts a ranking, which does no work until it is advanced. To abandon it, stop advancing it. */
  rank(query: string): Ranking {
    const items = this.#items;
    const filter = this.#filter;
    const words = splitQuery(query);

    if (filter ? query === "" : words.length === 0) return new Ranking(items, undefined);

    return new Ranking(items, (index) => {
      const item = items[index];
      if (item.separator) return NO_MATCH;
      if (filter) return filter(query, item) ? 0 : NO_MATCH;

      return choiceCost(item, foldText(item.label), words);
    });
  }

  /** All the matches of a query at once, best first. */
  search(query: string): readonly Item[] {
    const ranking = this.rank(query);
    ranking.advance(Infinity);

    return ranking.slice();
  }
}
