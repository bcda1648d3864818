import { type Item, itemFinder, toItems } from "../../options/choices.ts";
import { splitList } from "../../options/validate.ts";
import { messageOf } from "../../platform/error_text.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { filterOf } from "../fuzzy.ts";
import type { Question } from "../prompter.ts";
import { listing, MOST_LISTED } from "./wording.ts";

/** The numbered choices of one plain question, and what a typed line means among them. */
export class PlainChoices {
  readonly #question: Question;
  readonly #signal: AbortSignal;
  readonly #filter: (query: string) => readonly Item[];
  /** The choices listed last, which the numbers refer to. */
  #numbered: readonly Item[] = [];

  constructor(question: Question, signal: AbortSignal = new AbortController().signal) {
    this.#question = question;
    this.#signal = signal;
    this.#filter = filterOf(question);
  }

  /** The matches of a query, as text to show. Empty if there are none, and then the numbers keep their meaning. */
  async list(query: string): Promise<string> {
    const { lookup } = this.#question.spec;
    try {
      const found = lookup ? toItems(await lookup(query, this.#signal)) : this.#filter(query);
      if (found.length > 0) this.#numbered = found.filter((item) => !item.separator);
      return listing(found);
    } catch (error) {
      this.#signal.throwIfAborted();
      return `Error: ${sanitizeLine(messageOf(error))}\n`;
    }
  }

  isSearch(text: string): boolean {
    const { spec, items } = this.#question;
    const searchable = spec.lookup !== undefined || spec.widget === "search" || items.length > MOST_LISTED;
    return searchable && !this.#find(text) && this.#wordsOf(text).length === 1;
  }

  /** The answer that a line stands for. A word that names no choice is left for the validator to explain. */
  answerFor(text: string): unknown {
    const { spec, initial, fallback } = this.#question;
    const picks = this.#wordsOf(text).map((word) => ({ word, item: this.#find(word) }));
    const values = picks.map(({ word, item }) => item ? item.value : word);
    if (spec.type === "select") return values[0];
    if (!spec.onToggle || picks.some(({ item }) => !item)) return values;
    return spec.onToggle(values, [initial ?? fallback ?? []].flat());
  }

  #wordsOf(text: string): string[] {
    if (this.#question.spec.type === "select" || this.#find(text)) return [text];
    if (text === "-") return [];
    return splitList(text.replace(/(?<=\d) +(?=\d)/g, ",")).map(String);
  }

  #find(word: string): Item | undefined {
    const isListedNumber = /^\d+$/.test(word) && Number(word) <= MOST_LISTED;
    const numbered = isListedNumber ? this.#numbered[Number(word) - 1] : undefined;
    if (numbered) return numbered;
    const all = this.#numbered.concat(this.#question.items);
    const isNamed = ({ separator, label, key }: Item) =>
      !separator && (key === word || label.toLowerCase() === word.toLowerCase());
    return itemFinder(all)(word) ?? all.find(isNamed);
  }
}
