import { phrase } from "../../core/wording/phrase.ts";
import { createItemFinder, type Item, toItems } from "../../options/choices.ts";
import { isPlural } from "../../options/types/mod.ts";
import { splitList } from "../../options/parse/list.ts";
import { messageOf } from "../../platform/error_text.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { ChoiceIndex } from "../fuzzy/choice_index.ts";
import type { Question } from "../prompter.ts";
import { formatChoices, MAX_LISTED_CHOICES } from "./wording.ts";

const NONE_MARK = "-";
const DIGITS = /^\d+$/;
const SPACES_BETWEEN_DIGITS = /(?<=\d) +(?=\d)/g;

/** The numbered choices of one plain question, and what a typed line means among them. */
export class PlainChoices {
  readonly #question: Question;
  readonly #signal: AbortSignal;
  readonly #index: ChoiceIndex;
  /** The choices listed last, which the numbers refer to. */
  #listed: readonly Item[] = [];

  constructor(question: Question, signal: AbortSignal = new AbortController().signal) {
    this.#question = question;
    this.#signal = signal;
    this.#index = new ChoiceIndex(question.items, question.spec.filter);
  }

  /** Returns the matches of a query as text to show. With none it is empty, and the numbers keep their meaning. */
  async search(query: string): Promise<string> {
    const { lookup } = this.#question.spec;

    try {
      const matches = lookup ? toItems(await lookup(query, this.#signal)) : this.#index.search(query);
      if (matches.length > 0) this.#listed = matches.filter((item) => !item.separator);

      return formatChoices(matches);
    } catch (error) {
      this.#signal.throwIfAborted();
      return `${phrase("plainError", { message: sanitizeLine(messageOf(error)) })}\n`;
    }
  }

  /** Whether a line is something to search for, and not an answer. */
  isQuery(text: string): boolean {
    const { spec, items } = this.#question;
    const isSearchable = spec.lookup !== undefined || spec.widget === "search" || items.length > MAX_LISTED_CHOICES;
    if (!isSearchable || this.#findChoice(text)) return false;

    return this.#splitNames(text).length === 1;
  }

  /** Returns the answer that a line stands for. A name that fits no choice is left for the validator to explain. */
  parseAnswer(text: string): unknown {
    const { spec, initial, fallback } = this.#question;
    const picks = this.#splitNames(text).map((name) => ({ name, item: this.#findChoice(name) }));
    const values = picks.map(({ name, item }) => item ? item.value : name);
    if (!isPlural(spec)) return values[0];

    const areAllKnown = picks.every(({ item }) => item !== undefined);
    if (!spec.onToggle || !areAllKnown) return values;

    const previous = [initial ?? fallback ?? []].flat();
    return spec.onToggle(values, previous);
  }

  /** Commas divide names, and so do spaces between numbers. A line that names a choice as a whole is not divided. */
  #splitNames(text: string): string[] {
    if (!isPlural(this.#question.spec) || this.#findChoice(text)) return [text];
    if (text === NONE_MARK) return [];

    return splitList(text.replace(SPACES_BETWEEN_DIGITS, ",")).map(String);
  }

  /** Finds a choice by its number, else by its value, else by its key or label. */
  #findChoice(name: string): Item | undefined {
    const numbered = this.#findByNumber(name);
    if (numbered) return numbered;

    const known = this.#listed.concat(this.#question.items);
    const byValue = createItemFinder(known)(name);
    if (byValue) return byValue;

    return known.find((item) => hasKeyOrLabel(item, name));
  }

  #findByNumber(name: string): Item | undefined {
    if (!DIGITS.test(name) || Number(name) > MAX_LISTED_CHOICES) return undefined;

    return this.#listed[Number(name) - 1];
  }
}

function hasKeyOrLabel({ separator, key, label }: Item, name: string): boolean {
  if (separator) return false;

  return key === name || label.toLowerCase() === name.toLowerCase();
}
