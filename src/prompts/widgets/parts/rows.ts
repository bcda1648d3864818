// Turns choices into the rows of a list. A row is a choice, a separator or the heading of a group.
import { phrase } from "../../../core/wording/phrase.ts";
import { createItemFinder, type Item } from "../../../options/choices.ts";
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

export function isChoice(row: Item): boolean {
  return !row.separator && !isHeading(row);
}

/** Finds the choices that have these values, and leaves out those that cannot be picked. */
export function findPickable(values: readonly unknown[], items: readonly Item[]): Item[] {
  const find = createItemFinder(items);
  return values.flatMap((value) => find(value) ?? []).filter((item) => !item.disabled);
}

/** The rows of a list from which one choice is picked. An optional one with no default ends with "(none)". */
export function singlePickRows({ spec, initial, fallback }: Question, items: readonly Item[]): ListContent {
  const rows = addHeadings(items, { canTickHeadings: false });
  const startValue = initial ?? fallback;
  const start = startValue === undefined ? undefined : findPickable([startValue], items).at(0);

  const offersNone = spec.required === false && fallback === undefined;
  if (!offersNone) return { rows, start };

  return { rows: [...rows, NONE_ROW], start: initial === null ? NONE_ROW : start };
}

/** The rows of a list in which several choices are ticked. Ticking a heading ticks its group. */
export function multiPickRows(items: readonly Item[]): ListContent {
  return { rows: addHeadings(items, { canTickHeadings: true }) };
}

/** Puts a heading before each group. A heading that cannot be ticked is disabled, so the highlight passes over it. */
function addHeadings(items: readonly Item[], { canTickHeadings }: { canTickHeadings: boolean }): readonly Item[] {
  if (!items.some((item) => item.group)) return items;

  const rows: Item[] = [];
  let heading: { value: undefined; label: string; members: Item[]; disabled: boolean } | undefined;

  for (const item of items) {
    if (item.group === undefined) {
      heading = undefined;
    } else if (item.group !== heading?.label) {
      heading = { value: undefined, label: item.group, members: [], disabled: true };
      rows.push(heading);
    }

    if (heading && !item.disabled) {
      heading.members.push(item);
      heading.disabled = !canTickHeadings;
    }

    rows.push(item);
  }

  return rows;
}
