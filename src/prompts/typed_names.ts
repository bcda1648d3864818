// Which answer some typed text names.
import { quoted } from "../core/errors.ts";
import { type Item, tokenOf } from "../options/choices.ts";
import { asBoolean } from "../options/scalars.ts";
import { sanitizeLine } from "../terminal/sanitize.ts";
import { fold } from "./fuzzy.ts";

/** What typed text comes to. */
export interface NameMatch<T> {
  /** The answer that it names; with a `problem`, the first of several. */
  readonly answer?: T;
  /** Why Enter must not accept it. */
  readonly problem?: string;
}

const YES_WORDS = ["yes", "yeah", "yep", "yup"];

function comparable(name: string): string {
  return fold(sanitizeLine(name).normalize().trimStart());
}

/** Finds a choice by its label or value, or by the start of one, whatever the case and accents. */
export class ChoiceNames {
  readonly #items: readonly Item[];
  #entries: readonly { item: Item; names: string[] }[] | undefined;
  /** The last search. Longer text need only look among its results. */
  #last: { start: string; found: readonly { item: Item; names: string[] }[] } | undefined;

  /** Takes the rows of a list. */
  constructor(items: readonly Item[]) {
    this.#items = items;
  }

  /** Whether a name starts with this text. */
  startsName(text: string): boolean {
    return this.#startingWith(comparable(text)).length > 0;
  }

  /** The choice that the text names. A whole name wins over the start of a longer one. */
  match(text: string): NameMatch<Item> {
    const typed = text.trim();
    const start = comparable(typed);
    const found = this.#startingWith(start);
    const [best] = [
      found.filter(({ item }) => item.label === typed),
      found.filter(({ names }) => names.includes(start)),
      found,
    ].filter((entries) => entries.length > 0);
    if (!best) return { problem: `${quoted(typed)} fits no choice` };

    const available = best.map(({ item }) => item).filter((item) => !item.disabled);
    if (available.length === 0) return { problem: `${quoted(best[0].item.label)} is unavailable` };
    if (available.length === 1) return { answer: available[0] };

    return { answer: available[0], problem: `${quoted(typed)} fits ${available.length} choices` };
  }

  #startingWith(start: string): readonly { item: Item; names: string[] }[] {
    this.#entries ??= this.#items.filter((item) => !item.separator).map((item) => {
      const names = item.value === undefined ? [item.label] : [item.label, tokenOf(item)];
      return { item, names: names.map(comparable) };
    });

    const pool = this.#last && start.startsWith(this.#last.start) ? this.#last.found : this.#entries;
    const found = pool.filter(({ names }) => names.some((name) => name.startsWith(start)));
    this.#last = { start, found };

    return found;
  }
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
    return this.startsLabel(true, text) || this.startsLabel(false, text) ||
      [...YES_WORDS, "no"].some((word) => word.startsWith(comparable(text)));
  }

  /** Whether the label of one answer starts with this text. */
  startsLabel(answer: boolean, text: string): boolean {
    return this.#labelOf(answer).startsWith(comparable(text));
  }

  /** The answer that the text names. Text that is in doubt may be a no, and is never a yes. */
  match(text: string): NameMatch<boolean> {
    const answer = this.#answerFor(comparable(text.trim()));
    if (answer !== undefined) return { answer };

    return { problem: `${quoted(text.trim())} is not ${this.#labels.yes} or ${this.#labels.no}` };
  }

  #labelOf(answer: boolean): string {
    return comparable(answer ? this.#labels.yes : this.#labels.no);
  }

  #answerFor(word: string): boolean | undefined {
    if (word === this.#labelOf(false)) return false;
    if (word === this.#labelOf(true)) return true;
    if (asBoolean(word) === false) return false;

    const startsYes = this.startsLabel(true, word);
    const startsNo = this.startsLabel(false, word);
    if (startsYes && startsNo) return undefined;
    if (startsYes || startsNo) return startsYes;

    if (asBoolean(word) || YES_WORDS.some((yes) => yes.startsWith(word))) return true;

    // "nah", "no way" and "yes no" are refusals, unless they may be the other label mistyped.
    const refuses = /^n|\bno\b/.test(word) && !this.startsLabel(true, "n");
    return refuses ? false : undefined;
  }
}
