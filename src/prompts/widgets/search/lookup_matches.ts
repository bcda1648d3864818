import { createItemFinder, type Item, itemToken, toItems } from "../../../options/choices.ts";
import { messageOf } from "../../../platform/error_text.ts";
import type { Question } from "../../prompter.ts";
import type { WidgetTools } from "../../widget.ts";
import type { ChoiceList } from "../parts/choice_list.ts";
import { type Matches, unfilteredRows } from "./matches.ts";

/** A call of the option's `lookup` that has not replied yet. */
interface PendingLookup {
  readonly controller: AbortController;
  /** Settles once the reply is in the list. */
  readonly done: Promise<void>;
}

/** The matches that an option's `lookup` fetches. The last reply stays in the list until the next one comes. */
export class LookupMatches implements Matches {
  error: string | undefined;
  readonly #question: Question;
  readonly #list: ChoiceList;
  readonly #tools: WidgetTools;
  #items: readonly Item[] = [];
  #pending: PendingLookup | undefined;

  constructor(question: Question, list: ChoiceList, tools: WidgetTools) {
    this.#question = question;
    this.#list = list;
    this.#tools = tools;
  }

  get isBusy(): boolean {
    return this.#pending !== undefined;
  }

  search(query: string): void {
    this.#pending?.controller.abort();
    this.#list.unpin();

    const controller = new AbortController();
    const signal = AbortSignal.any([controller.signal, this.#tools.signal]);
    const done = this.#fetch(query, signal).then(
      (items) => this.#showReply(query, signal, items),
      (error) => this.#showReply(query, signal, [], messageOf(error)),
    );

    this.#pending = { controller, done };
  }

  finish(): Promise<void> | undefined {
    return this.#pending?.done;
  }

  all(): readonly Item[] {
    return this.#items;
  }

  async #fetch(query: string, signal: AbortSignal): Promise<Item[]> {
    return toItems(await this.#question.spec.lookup!(query, signal));
  }

  #showReply(query: string, signal: AbortSignal, items: readonly Item[], error?: string): void {
    if (signal.aborted) return;

    this.#pending = undefined;
    this.#items = items;
    this.error = error;

    // The user may have moved to a choice while the reply was on its way.
    const movedTo = this.#list.isPinned ? this.#list.current : undefined;
    this.#list.setContent(query === "" ? unfilteredRows(this.#question, items) : { rows: items });
    if (movedTo) this.#list.goTo(createItemFinder(items)(itemToken(movedTo)));

    this.#tools.redraw();
  }
}
