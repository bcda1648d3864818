import { quoted } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { createItemFinder, type Item, searchSettings, toItems } from "../../options/choices.ts";
import { isPlural } from "../../options/types/mod.ts";
import { splitList } from "../../options/parse/list.ts";
import { messageOf } from "../../platform/error_text.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { ChoiceIndex } from "../fuzzy/choice_index.ts";
import type { Question } from "../prompter.ts";
import { formatPreview } from "./preview.ts";
import { formatChoices, MAX_LISTED_CHOICES } from "./wording.ts";

const NONE_MARK = "-";
const PREVIEW_MARK = "?";
/** How long the first choices wait for others, so that a quick command's are all numbered. */
const GATHER_MS = 2000;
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
    this.#index = new ChoiceIndex(question.items, question.spec.filter, question.spec.sort);
  }

  /** Returns the first list to show: the matches of the option's `query`, or else all the choices. */
  async introduce(): Promise<string> {
    const { query = "", preview } = searchSettings(this.#question.spec);
    await this.#awaitFirstChoices();

    const matches = query === "" ? "" : await this.#search(query);
    const heading = matches === "" ? "" : `${sanitizeLine(phrase("plainMatchesOf", { query: quoted(query) }))}\n`;
    const noMatches = query !== "" && matches === "" ? `${phrase("fitsNoChoice", { value: quoted(query) })}\n` : "";
    const list = matches || await this.#search("");

    return heading + noMatches + list + (preview ? `${phrase("plainPreview")}\n` : "");
  }

  /** Returns the text to show for a line that is no answer: a preview, or matches. For an answer it is empty. */
  async respondTo(text: string): Promise<string> {
    const { spec, arriving } = this.#question;
    const { preview, acceptQuery } = searchSettings(spec);

    const asksForPreview = preview && text.startsWith(PREVIEW_MARK) && !this.#findChoice(text);
    const previewed = asksForPreview ? this.#findChoice(text.slice(PREVIEW_MARK.length).trim()) : undefined;
    if (preview && previewed) return await formatPreview(preview, previewed, this.#signal);

    arriving?.assertUsable();
    const matches = this.#isQuery(text) ? await this.#search(text) : "";
    if (matches !== "" || acceptQuery) return matches;

    // The validator would wait for an unknown name to arrive.
    const isUnknownSoFar = arriving?.feed.isLoading && !this.#splitNames(text).every((name) => this.#findChoice(name));
    return isUnknownSoFar ? `${phrase("noMatches")}\n${this.#describeLoading()}` : "";
  }

  /** Returns the matches of a query as text to show. With none it is empty, and the numbers keep their meaning. */
  async #search(query: string): Promise<string> {
    const { lookup } = this.#question.spec;
    this.#index.append(this.#question.items.slice(this.#index.items.length));

    try {
      const matches = lookup ? toItems(await lookup(query, this.#signal)) : this.#index.search(query);
      if (matches.length > 0) this.#listed = matches.filter((item) => !item.separator);

      return matches.length > 0 ? formatChoices(matches) + this.#describeLoading() : "";
    } catch (error) {
      this.#signal.throwIfAborted();
      return `${phrase("plainError", { message: sanitizeLine(messageOf(error)) })}\n`;
    }
  }

  async #awaitFirstChoices(): Promise<void> {
    const { items, arriving } = this.#question;
    if (!arriving) return;

    await arriving.feed.until(() => items.length > 0);
    await arriving.feed.until(() => items.length > MAX_LISTED_CHOICES, GATHER_MS);
    arriving.assertUsable();
  }

  /** A line that says why the list is not whole, if it is not. */
  #describeLoading(): string {
    const feed = this.#question.arriving?.feed;
    if (feed?.isLoading) return `${phrase("plainStillLoading")}\n`;
    if (!feed?.failure) return "";

    return `${phrase("choicesIncomplete", { message: sanitizeLine(messageOf(feed.failure.error)) })}\n`;
  }

  /** Whether a line is something to search for, and not an answer. */
  #isQuery(text: string): boolean {
    const { spec, items, arriving } = this.#question;
    const isLong = arriving !== undefined || items.length > MAX_LISTED_CHOICES;
    const isSearchable = spec.lookup !== undefined || spec.widget === "search" || isLong;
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
