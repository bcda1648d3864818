import { type Item, tokenOf } from "../../options/choices.ts";
import type { Question } from "../prompter.ts";
import type { Area, Widget, WidgetTools } from "../widget.ts";
import { ChoiceList, isHeading, itemsFor, type RowLook, withHeadings } from "./choice_list.ts";

/** What is ticked. It is kept by token, so a tick survives filtering and newly fetched choices. */
export class Ticks {
  readonly #question: Question;
  #ticked = new Map<string, Item>();

  constructor(question: Question) {
    this.#question = question;
    const start = question.initial ?? question.fallback;
    const known = question.spec.lookup && Array.isArray(start)
      ? start.map((value) => ({ value, label: `${value}` }))
      : [];
    this.#set(itemsFor(start, [...question.items, ...known], true));
  }

  get size(): number {
    return this.#ticked.size;
  }

  #set(items: readonly Item[]): void {
    this.#ticked = new Map(items.map((item) => [tokenOf(item), item]));
  }

  has(row: Item): boolean {
    return isHeading(row) ? row.members.every((item) => this.has(item)) : this.#ticked.has(tokenOf(row));
  }

  /** The ticked values, in the order of the list. */
  values(): unknown[] {
    const listed = this.#question.items.filter((item) => !item.separator && this.has(item));
    return (listed.length === this.size ? listed : [...this.#ticked.values()]).map((item) => item.value);
  }

  /** Ticks them all, or unticks them if all were ticked. `invert` flips each one instead. */
  toggle(rows: readonly Item[], invert = false): void {
    const { onToggle } = this.#question.spec;
    const before = onToggle && this.values();
    const items = rows.flatMap((row) => isHeading(row) ? row.members : [row]).filter((item) => !item.disabled);
    const all = items.every((item) => this.has(item));
    for (const item of items) {
      if (invert ? this.has(item) : all) this.#ticked.delete(tokenOf(item));
      else this.#ticked.set(tokenOf(item), item);
    }
    if (before) {
      this.#set(itemsFor(onToggle(this.values(), before), [...this.#question.items, ...this.#ticked.values()], true));
    }
  }

  mark({ theme }: Area): RowLook["mark"] {
    return (row) => this.has(row) ? theme.success(theme.symbols.checkOn) : theme.muted(theme.symbols.checkOff);
  }
}

export function multiselectWidget(question: Question, { theme }: WidgetTools): Widget {
  const list = new ChoiceList(question.spec, withHeadings(question.items, true));
  const ticks = new Ticks(question);
  return {
    keys: [`${theme.symbols.upDown} move`, "space tick", "a all", "i invert"],
    value: () => ticks.values(),
    key(key) {
      const char = key.name === "char" ? key.text : "";
      if (char === "a" || char === "i") ticks.toggle(question.items, char === "i");
      else if (char === " " || (/[1-9]/.test(char) && list.goToNumber(Number(char)))) {
        ticks.toggle(list.current ? [list.current] : []);
      } else return list.key(key, true);
      return true;
    },
    view: (area) => list.view(area, { mark: ticks.mark(area) }),
  };
}
