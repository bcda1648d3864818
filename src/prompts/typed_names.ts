// Finds the answer that some typed text names.
import { quoted } from "../core/errors.ts";
import { phrase } from "../core/wording/phrase.ts";
import { type Item, itemToken } from "../options/choices.ts";
import { asBoolean } from "../options/parse/boolean.ts";
import { answerWords, findTypedAnswer } from "../options/parse/typed_boolean.ts";
import { sanitizeLine } from "../terminal/sanitize.ts";
import { foldText } from "./fuzzy/fold.ts";

/** The result of looking up typed text. */
export interface NameMatch<T> {
  /** The answer that it names; with a `problem`, the first of several. */
  readonly answer?: T;
  /** Why Enter must not accept it. */
  readonly problem?: string;
}

/** A choice with its label and token, both normalized. */
interface NamedChoice {
  readonly item: Item;
  readonly names: readonly string[];
}

/** Matches refusals such as "nah", "no way" and "yes no". */
const REFUSAL = /^n|\bno\b/;

/** Brings a name or typed text into the form in which the two are compared. */
function normalizeName(name: string): string {
  return foldText(sanitizeLine(name).normalize().trimStart());
}

/** Finds a choice by its label or value, or by the start of one, whatever the case and accents. */
export class ChoiceNames {
  readonly #items: readonly Item[];
  /** Built on first use, since a list may be long and most lists are never typed at. */
  readonly #choices: NamedChoice[] = [];
  /** How many of the items are in `#choices`. More may be added to a list that is still loading. */
  #namedCount = 0;
  /** The last search. Longer text need only look among its results. */
  #lastSearch: { prefix: string; found: NamedChoice[] } | undefined;

  /** Takes the rows of a list. */
  constructor(items: readonly Item[]) {
    this.#items = items;
  }

  /** Whether a name starts with this text. */
  startsName(text: string): boolean {
    return this.#startingWith(normalizeName(text)).length > 0;
  }

  /** The choice that the text names. A whole name wins over the start of a longer one. */
  match(text: string): NameMatch<Item> {
    const typed = text.trim();
    const best = this.#bestMatches(typed);
    if (best.length === 0) return { problem: phrase("fitsNoChoice", { value: quoted(typed) }) };

    const available = best.map(({ item }) => item).filter((item) => !item.disabled);
    if (available.length === 0) return { problem: phrase("choiceUnavailable", { value: quoted(best[0].item.label) }) };
    if (available.length === 1) return { answer: available[0] };

    return {
      answer: available[0],
      problem: phrase("fitsSeveralChoices", { value: quoted(typed), count: available.length }),
    };
  }

  /** Prefers the label exactly as typed, then a whole name, then the start of one. */
  #bestMatches(typed: string): readonly NamedChoice[] {
    const prefix = normalizeName(typed);
    const found = this.#startingWith(prefix);

    const exactLabels = found.filter(({ item }) => item.label === typed);
    if (exactLabels.length > 0) return exactLabels;

    const wholeNames = found.filter(({ names }) => names.includes(prefix));
    if (wholeNames.length > 0) return wholeNames;

    return found;
  }

  #startingWith(prefix: string): readonly NamedChoice[] {
    this.#nameNewItems();

    const last = this.#lastSearch;
    const candidates = last && prefix.startsWith(last.prefix) ? last.found : this.#choices;
    const found = candidates.filter(({ names }) => names.some((name) => name.startsWith(prefix)));
    this.#lastSearch = { prefix, found };

    return found;
  }

  #nameNewItems(): void {
    for (; this.#namedCount < this.#items.length; this.#namedCount++) {
      const item = this.#items[this.#namedCount];
      if (item.separator) continue;

      const choice = toNamedChoice(item);
      this.#choices.push(choice);
      this.#lastSearch?.found.push(choice);
    }
  }
}

function toNamedChoice(item: Item): NamedChoice {
  const names = item.value === undefined ? [item.label] : [item.label, itemToken(item)];
  return { item, names: names.map(normalizeName) };
}

/** Finds yes or no by its label, by the start of one, or by a usual word for it. */
export class BooleanNames {
  readonly #labels: { readonly yes: string; readonly no: string };

  /** Takes the labels as they are shown. */
  constructor(labels: { readonly yes: string; readonly no: string }) {
    this.#labels = labels;
  }

  /** Whether a label, or a word for either answer, starts with this text. */
  startsName(text: string): boolean {
    if (this.startsLabel(true, text) || this.startsLabel(false, text)) return true;

    const prefix = normalizeName(text);
    return [...answerWords(true), ...answerWords(false)].some((word) => normalizeName(word).startsWith(prefix));
  }

  /** Whether the label of one answer starts with this text. */
  startsLabel(answer: boolean, text: string): boolean {
    return this.#normalizedLabel(answer).startsWith(normalizeName(text));
  }

  /** The answer that the text names. Ambiguous text may be a no, and is never a yes. */
  match(text: string): NameMatch<boolean> {
    const answer = this.#findAnswer(normalizeName(text.trim()));
    if (answer !== undefined) return { answer };

    return {
      problem: phrase("notYesOrNo", { value: quoted(text.trim()), yes: this.#labels.yes, no: this.#labels.no }),
    };
  }

  #normalizedLabel(answer: boolean): string {
    return normalizeName(answer ? this.#labels.yes : this.#labels.no);
  }

  #findAnswer(word: string): boolean | undefined {
    if (word === this.#normalizedLabel(false)) return false;
    if (word === this.#normalizedLabel(true)) return true;

    const usualAnswer = findTypedAnswer(word) ?? asBoolean(word);
    if (usualAnswer === false) return false;

    const startsYes = this.startsLabel(true, word);
    const startsNo = this.startsLabel(false, word);
    if (startsYes && startsNo) return undefined;
    if (startsYes || startsNo) return startsYes;

    if (usualAnswer === true) return true;

    const startsWordFor = (answer: boolean) => answerWords(answer).some((one) => normalizeName(one).startsWith(word));
    const startsYesWord = startsWordFor(true);
    if (startsYesWord) return startsWordFor(false) ? undefined : true;

    // What looks like a refusal may be the label for yes, mistyped.
    if (this.startsLabel(true, "n")) return undefined;

    return REFUSAL.test(word) || startsWordFor(false) ? false : undefined;
  }
}
