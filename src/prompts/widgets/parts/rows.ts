// Turns choices into the rows of a list. A row is a choice, a separator or the heading of a group.
import { phrase } from "../../../core/wording/phrase.ts";
import { createItemFinder, type Item } from "../../../options/choices.ts";
import type { ChoiceFeed } from "../../choices/feed.ts";
import type { Question } from "../../prompter.ts";

/** A row that heads a group of choices. */
export interface Heading extends Item {
  /** The choices of the group that can be picked. */
  readonly members: readonly Item[];
}

export interface ListContent {
  readonly rows: readonly Item[];
  /** The row to highlight. Without one, it is the first that can be picked. */
  readonly start?: Item;
  /** The row to highlight may be among the choices that are still to arrive. */
  readonly awaitsStart?: boolean;
  /** Adds rows for the choices that have arrived since. */
  grow?(): void;
}

/** A heading while its group is being gathered. */
interface OpenHeading extends Heading {
  readonly members: Item[];
  disabled: boolean;
}

interface RowSettings {
  /** If not, headings are disabled, so the highlight passes over them. */
  readonly canTickHeadings?: boolean;
  /** The list ends with "(none)". */
  readonly offersNone?: boolean;
  readonly startsOnNone?: boolean;
  /** The value whose row is highlighted at the start. */
  readonly startValue?: unknown;
  /** What is adding to the choices. */
  readonly feed?: ChoiceFeed;
}

const NONE_ROW: Item = Object.freeze({
  value: undefined,
  get label() {
    return phrase("noChoice");
  },
});

export function isHeading(row: Item): row is Heading {
  return "members" in row;
}

export function isNoneRow(row: Item | undefined): boolean {
  return row === NONE_ROW;
}

export function isChoice(row: Item): boolean {
  return !row.separator && !isHeading(row);
}

/** Finds the choices that have these values, and leaves out those that cannot be picked. */
export function findPickable(values: readonly unknown[], items: readonly Item[]): Item[] {
  const find = createItemFinder(items);
  return values.flatMap((value) => find(value) ?? []).filter((item) => !item.disabled);
}

/** The rows of a list from which one choice is picked. An optional one with no default ends with "(none)". */
export function singlePickRows({ spec, initial, fallback, arriving }: Question, items: readonly Item[]): ListContent {
  const offersNone = spec.required === false && fallback === undefined;

  return new ChoiceRows(items, {
    offersNone,
    startsOnNone: offersNone && initial === null,
    startValue: initial ?? fallback,
    feed: arriving?.feed,
  });
}

/** The rows of a list in which several choices are ticked. Ticking a heading ticks its group. */
export function multiPickRows(items: readonly Item[]): ListContent {
  return new ChoiceRows(items, { canTickHeadings: true });
}

/** The rows for some choices, with a heading before each group. */
class ChoiceRows implements ListContent {
  readonly rows: Item[] = [];
  start: Item | undefined;
  readonly #items: readonly Item[];
  readonly #settings: RowSettings;
  #takenCount = 0;
  #heading: OpenHeading | undefined;

  constructor(items: readonly Item[], settings: RowSettings) {
    this.#items = items;
    this.#settings = settings;

    if (settings.offersNone) this.rows.push(NONE_ROW);
    if (settings.startsOnNone) this.start = NONE_ROW;
    this.grow();
  }

  get awaitsStart(): boolean {
    const { startValue, feed } = this.#settings;

    return startValue !== undefined && !this.start && Boolean(feed?.isLoading);
  }

  grow(): void {
    const { offersNone, startValue } = this.#settings;
    const arrived = this.#items.slice(this.#takenCount);
    this.#takenCount = this.#items.length;

    if (offersNone) this.rows.pop();
    for (const item of arrived) this.#add(item);
    if (offersNone) this.rows.push(NONE_ROW);

    if (startValue !== undefined) this.start ??= findPickable([startValue], arrived).at(0);
  }

  #add(item: Item): void {
    if (!item.group) {
      this.#heading = undefined;
    } else if (item.group !== this.#heading?.label) {
      this.#heading = { value: undefined, label: item.group, members: [], disabled: true };
      this.rows.push(this.#heading);
    }

    if (this.#heading && !item.disabled) {
      this.#heading.members.push(item);
      this.#heading.disabled = !this.#settings.canTickHeadings;
    }

    this.rows.push(item);
  }
}
