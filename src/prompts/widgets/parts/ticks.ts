import { createItemFinder, type Item, itemToken, searchSettings } from "../../../options/choices.ts";
import { splitList } from "../../../options/parse/list.ts";
import type { Question } from "../../prompter.ts";
import { findPickable, isHeading } from "./rows.ts";

/** The ticked choices of a multiselect. They are kept by token, so a tick survives filtering and newly fetched choices. */
export class Ticks {
  readonly #question: Question;
  #ticked = new Map<string, Item>();
  /** The starting values whose choices have not arrived yet. */
  #awaited: unknown[] = [];
  /** How many of the question's choices have been taken in. */
  #offeredCount: number;
  #isTouched = false;

  constructor(question: Question) {
    const { spec, items, arriving } = question;
    this.#question = question;
    this.#offeredCount = items.length;

    // The choices of a lookup have not been fetched yet, and typed text has none, so the values stand in for them.
    const start = question.initial ?? question.fallback;
    const needsStandIns = (spec.lookup || searchSettings(spec).acceptQuery) && Array.isArray(start);
    const standIns = needsStandIns ? start.map((value) => ({ value, label: `${value}` })) : [];

    this.#setValues(start, standIns);
    if (arriving && !needsStandIns) this.#awaited = findMissing([start ?? []].flat(), items);
  }

  /** Whether the ticks are still the starting ones, and some of those have not arrived. */
  get awaitsStart(): boolean {
    return this.#awaited.length > 0 && !this.#isTouched;
  }

  /** The choices that have been taken in. */
  offered(): readonly Item[] {
    return this.#question.items.slice(0, this.#offeredCount);
  }

  /** Takes in the choices that have arrived, and ticks the starting ones among them. */
  grow(): void {
    const { items, arriving } = this.#question;
    const from = this.#offeredCount;
    this.#offeredCount = items.length;
    if (this.#awaited.length === 0) return;

    this.#tickAwaited(items.slice(from));
    if (arriving?.feed.isLoading) return;

    // A text that has turned out to be no choice may name several.
    this.#awaited = this.#awaited.flatMap((value) => typeof value === "string" ? splitList(value) : []);
    this.#tickAwaited(items);
    this.#awaited = [];
  }

  get size(): number {
    return this.#ticked.size;
  }

  /** Whether a choice is ticked, or all the choices under a heading. */
  has(row: Item): boolean {
    if (isHeading(row)) return row.members.every((item) => this.has(item));

    return this.#ticked.has(itemToken(row));
  }

  /** The ticked values: in the order of the list, or in that of ticking if some came from a lookup. */
  values(): unknown[] {
    const listed = this.#question.items.filter((item) => !item.separator && this.has(item));
    const items = listed.length === this.size ? listed : [...this.#ticked.values()];

    return items.map((item) => item.value);
  }

  /** Ticks all the rows, or unticks them if all were ticked. */
  toggle(rows: readonly Item[]): void {
    const items = pickableChoices(rows);
    const areAllTicked = items.every((item) => this.has(item));

    this.#update(items, () => !areAllTicked);
  }

  /** Flips the tick of each row. */
  invert(rows: readonly Item[]): void {
    this.#update(pickableChoices(rows), (item) => !this.has(item));
  }

  /** Returns a function that puts the ticks back as they are now. */
  snapshot(): () => void {
    const entries = [...this.#ticked];

    return () => {
      this.#ticked = new Map(entries);
    };
  }

  #tickAwaited(items: readonly Item[]): void {
    for (const item of findPickable(this.#awaited, items)) this.#ticked.set(itemToken(item), item);

    this.#awaited = findMissing(this.#awaited, items);
  }

  /** Changes ticks, and then gives the option's `onToggle` the last word. */
  #update(items: readonly Item[], shouldTick: (item: Item) => boolean): void {
    const { onToggle } = this.#question.spec;
    const before = onToggle ? this.values() : [];

    this.#isTouched = true;
    for (const item of items) {
      if (shouldTick(item)) this.#ticked.set(itemToken(item), item);
      else this.#ticked.delete(itemToken(item));
    }

    if (onToggle) this.#setValues(onToggle(this.values(), before), [...this.#ticked.values()]);
  }

  /** Ticks just these values, which are looked up among the question's choices and `extraItems`. */
  #setValues(values: unknown, extraItems: readonly Item[]): void {
    const list = values === undefined ? [] : [values].flat();
    const items = findPickable(list, [...this.#question.items, ...extraItems]);

    this.#ticked = new Map(items.map((item) => [itemToken(item), item]));
  }
}

function findMissing(values: readonly unknown[], items: readonly Item[]): unknown[] {
  const find = createItemFinder(items);

  return values.filter((value) => !find(value));
}

/** The choices among some rows that can be picked, with a heading's members in its place. */
function pickableChoices(rows: readonly Item[]): Item[] {
  return rows.flatMap((row) => isHeading(row) ? row.members : [row]).filter((item) => !item.disabled);
}
