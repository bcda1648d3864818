import type { Item } from "../../../options/choices.ts";
import { ChoiceIndex } from "../../fuzzy/choice_index.ts";
import type { Ranking } from "../../fuzzy/ranking.ts";
import type { Question } from "../../prompter.ts";
import type { WidgetTools } from "../../widget.ts";
import type { ChoiceList } from "../parts/choice_list.ts";
import { DeferredWork } from "../parts/deferred.ts";
import type { ListContent } from "../parts/rows.ts";
import { type Matches, unfilteredRows } from "./matches.ts";

/** The slices of ranking between two looks at the keyboard. Each takes a few milliseconds. */
const SLICES_AT_ONCE = 4;
/** While ranking goes on, what it has found is drawn this often. */
const REDRAW_MS = 50;

/** The matches among a question's own choices. A long list is ranked between keys, a little at a time. */
export class RankedMatches implements Matches {
  readonly #question: Question;
  readonly #list: ChoiceList;
  readonly #index: ChoiceIndex;
  readonly #unfiltered: ListContent;
  readonly #nextStep: DeferredWork;
  readonly #nextWarmUp: DeferredWork;
  /** There is none for an empty query. */
  #ranking: Ranking | undefined;
  #hasSearched = false;

  constructor(question: Question, list: ChoiceList, tools: WidgetTools) {
    this.#question = question;
    this.#list = list;
    this.#index = new ChoiceIndex(question.items, question.spec.filter, question.spec.sort);
    this.#unfiltered = unfilteredRows(question, question.items);

    const laterRedraw = new DeferredWork(tools, REDRAW_MS, () => tools.redraw());
    this.#nextStep = new DeferredWork(tools, 0, () => {
      this.#step();

      if (this.isBusy) laterRedraw.schedule();
      else tools.redraw();
    });
    this.#nextWarmUp = new DeferredWork(tools, 0, () => this.#warmUp());
  }

  get isBusy(): boolean {
    return this.#ranking?.isDone === false;
  }

  search(query: string): void {
    const isFirstQuery = !this.#hasSearched;
    this.#hasSearched = true;
    this.#ranking = query === "" ? undefined : this.#index.rank(query);

    if (this.#ranking) {
      this.#list.setRanking(this.#ranking);
      this.#step();
      if (isFirstQuery) this.#goToDefault(this.#ranking);
    } else {
      this.#unfiltered.grow?.();
      this.#list.setContent(this.#unfiltered);
      this.#scheduleWarmUp();
    }
  }

  finish(): undefined {
    const ranking = this.#ranking;
    if (ranking) this.#list.rankMore(ranking, () => ranking.advance(Infinity));
  }

  grow(): void {
    this.#index.append(this.#question.items.slice(this.#index.items.length));
    this.#list.grow();
    this.#step();
    this.#scheduleWarmUp();
  }

  all(): readonly Item[] {
    return this.#ranking?.slice() ?? this.#index.items;
  }

  /** A starting query does not hide which choice is the default, or the earlier answer. */
  #goToDefault(ranking: Ranking): void {
    const { start } = this.#unfiltered;
    const index = start ? this.#index.items.indexOf(start) : -1;
    const position = index < 0 ? undefined : ranking.positionOf(index);

    if (position !== undefined) this.#list.goToIndex(position);
  }

  #scheduleWarmUp(): void {
    if (!this.#ranking && this.#index.isCold) this.#nextWarmUp.schedule();
  }

  /** Readies a long list while the user is still reading the question. */
  #warmUp(): void {
    if (!this.#ranking) this.#index.warmUp();
    this.#scheduleWarmUp();
  }

  #step(): void {
    const ranking = this.#ranking;
    if (!ranking || ranking.isDone) return;

    this.#list.rankMore(ranking, () => {
      for (let count = 0; count < SLICES_AT_ONCE; count++) ranking.advance();
    });
    if (!ranking.isDone) this.#nextStep.schedule();
  }
}
