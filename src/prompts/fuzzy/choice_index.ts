// The choices of a search. More may arrive while it is in use.
import type { Item } from "../../options/choices.ts";
import type { Spec } from "../../options/spec.ts";
import { NO_MATCH } from "./costs.ts";
import { Matcher, WRONG_CASE_COST } from "./matcher.ts";
import { narrows, parseQuery, type Query } from "./query.ts";
import { Ranking, type Scorer, SLICE_BUDGET } from "./ranking.ts";
import { type SearchText, TextPacker } from "./search_text.ts";

/** Work is counted in characters read. Looking at a choice at all is worth this many. */
const WORK_PER_CHOICE = 32;
/** In characters. */
const BLOCK_SIZE = 1 << 16;

/** A list this short is ranked at once, with or without a warm-up. */
const MAX_COLD_CHOICES = 5000;
/** Slices of throwaway rankings get the matcher compiled. With only one query, the next would undo that. */
const TRIAL_SLICES = 16;
const TRIAL_QUERIES = ["est", "a", "ieese", "ro t"];

/** Ranks choices by how well they match a query. Creating it and appending to it do no matching. */
export class ChoiceIndex {
  readonly #items: Item[];
  readonly #filter: Spec["filter"];
  readonly #sorts: boolean;
  readonly #packer = new TextPacker(BLOCK_SIZE);
  /** The labels that have been made ready for searching, which are the first of the list. */
  readonly #labels: SearchText[] = [];
  readonly #hints = new Map<number, SearchText>();
  /** The mask of each label and its hint. Most choices are ruled out by this array alone. */
  readonly #masks: number[] = [];
  #last: { query: Query; ranking: Ranking } | undefined;
  #trials = 0;

  /** An option's own `filter` replaces fuzzy matching. With one, or without `sorts`, matches stay in list order. */
  constructor(items: readonly Item[] = [], filter?: Spec["filter"], sorts = true) {
    this.#items = items.slice();
    this.#filter = filter;
    this.#sorts = sorts;
  }

  /** All the choices, in list order. The array grows with `append`. */
  get items(): readonly Item[] {
    return this.#items;
  }

  /** Whether `warmUp` has work left. */
  get isCold(): boolean {
    const size = this.#items.length;
    if (this.#filter || size <= MAX_COLD_CHOICES) return false;

    return this.#trials < TRIAL_SLICES || this.#masks.length < size;
  }

  /** Does one slice of the work that would otherwise fall to the first query. */
  warmUp(): void {
    if (this.#trials < TRIAL_SLICES) {
      const query = parseQuery(TRIAL_QUERIES[this.#trials % TRIAL_QUERIES.length]);
      new Ranking(this.#items, this.#fuzzyScorer(query)).advance();
      this.#trials++;
      return;
    }

    let work = 0;
    while (work < SLICE_BUDGET && this.#masks.length < this.#items.length) work += this.#prepareNext();
  }

  /** Adds choices at the end. A ranking takes them in when it next advances, and keeps the work that it has done. */
  append(items: readonly Item[]): void {
    for (const item of items) this.#items.push(item);
  }

  /**
   * Starts a ranking, which does no work until it is advanced. To abandon it, stop advancing it. If the query extends
   * the one before, it passes over what that one had ruled out, whether it finished or not.
   */
  rank(text: string): Ranking {
    if (text === "") return new Ranking(this.#items);
    if (this.#filter) return new Ranking(this.#items, this.#filterScorer(text, this.#filter));

    const query = parseQuery(text);
    if (query.groups.length === 0) return new Ranking(this.#items);

    const wider = this.#last && narrows(query, this.#last.query) ? this.#last.ranking : undefined;
    const ranking = new Ranking(this.#items, this.#fuzzyScorer(query), wider);
    this.#last = { query, ranking };

    return ranking;
  }

  /** All the matches of a query at once, best first. */
  search(query: string): readonly Item[] {
    const ranking = this.rank(query);
    ranking.advance(Infinity);

    return ranking.slice();
  }

  #filterScorer(text: string, filter: NonNullable<Spec["filter"]>): Scorer {
    return (index, meter) => {
      const item = this.#items[index];
      meter.work += workOf(item);

      return !item.separator && filter(text, item) ? 0 : NO_MATCH;
    };
  }

  #fuzzyScorer(query: Query): Scorer {
    const matcher = new Matcher(query);
    const { mask } = query;
    const passes = 1 + (query.text.length >> 2);

    return (index, meter) => {
      while (this.#masks.length <= index) meter.work += this.#prepareNext();
      if ((this.#masks[index] & mask) !== mask) return NO_MATCH;

      const item = this.#items[index];
      if (item.separator) return NO_MATCH;

      meter.work += workOf(item) * passes;

      const cost = matcher.cost(item, this.#labels[index], item.hint ? this.#hints.get(index) : undefined);
      if (this.#sorts || cost === NO_MATCH) return cost;

      // Matches of equal cost stay in the order of the list.
      return cost < WRONG_CASE_COST ? 0 : WRONG_CASE_COST;
    };
  }

  /** Returns the work that it took. */
  #prepareNext(): number {
    const index = this.#labels.length;
    const item = this.#items[index];
    const label = this.#packer.pack(item.label);
    const hint = item.hint ? this.#packer.pack(item.hint) : undefined;

    this.#labels.push(label);
    this.#masks.push(label.mask | (hint?.mask ?? 0));
    if (hint) this.#hints.set(index, hint);

    return workOf(item);
  }
}

function workOf({ label, hint }: Item): number {
  return WORK_PER_CHOICE + label.length + (hint?.length ?? 0);
}
