import { type Item, itemFinder } from "../../options/choices.ts";
import type { Spec } from "../../options/spec.ts";
import { harmlessLine } from "../../terminal/harmless.ts";
import type { Key } from "../../terminal/keys.ts";
import { padEnd, truncate, widthOf, wrap } from "../../terminal/width.ts";
import type { Question } from "../prompter.ts";
import type { Area } from "../widget.ts";

/** A row that heads a group of choices. */
export interface Heading extends Item {
  readonly members: readonly Item[];
}

export function isHeading(row: Item): row is Heading {
  return "members" in row;
}

/** The choices with a heading before each group. Only a heading that can be ticked takes the highlight. */
export function withHeadings(items: readonly Item[], tickable: boolean): readonly Item[] {
  if (!items.some((item) => item.group)) return items;
  const rows: Item[] = [];
  let heading = { value: undefined, label: "", members: [] as Item[], disabled: true };
  for (const [index, item] of items.entries()) {
    if (item.group !== undefined && item.group !== items[index - 1]?.group) {
      heading = { value: undefined, label: item.group, members: [], disabled: true };
      rows.push(heading);
    }
    if (item.group !== undefined && !item.disabled) {
      heading.members.push(item);
      heading.disabled = !tickable;
    }
    rows.push(item);
  }
  return rows;
}

function isChoice(row: Item): boolean {
  return !row.separator && !isHeading(row);
}

function remarkOf({ disabled, hint }: Item): string | undefined {
  if (!disabled) return hint;
  return disabled === true ? "(unavailable)" : `(${disabled})`;
}

/** The choices that stand for a value or a list of values. */
export function itemsFor(values: unknown, items: readonly Item[], plural: boolean): Item[] {
  if (values === undefined) return [];
  const find = itemFinder(items);
  return (plural && Array.isArray(values) ? values : [values]).flatMap((value) => find(value) ?? [])
    .filter((item) => !item.disabled);
}

const NONE: Item = Object.freeze({ value: undefined, label: "(none)" });

/** The rows of a list from which one is picked, and the row to start on. An optional one ends with "(none)". */
export function rowsToPickFrom(
  { spec, initial, fallback }: Question,
  items: readonly Item[],
): [readonly Item[], Item?] {
  const rows = withHeadings(items, false);
  const [start] = itemsFor(initial ?? fallback, items, false);
  if (spec.required !== false || fallback !== undefined) return [rows, start];
  return [[...rows, NONE], initial === null ? NONE : start];
}

interface RowView {
  readonly text: string;
  readonly remark?: string;
  /** The rest of a label that is wrapped. */
  readonly more?: readonly string[];
}

export interface RowLook {
  /** The radio button or tick box. */
  mark(row: Item, active: boolean): string;
  /** The label, when it needs more than making harmless. */
  label?(row: Item): string;
}

const MOST_WRAPPED_ROWS = 4;
const MOST_WRAPPED_CELLS = 2000;

/** A highlight in a scrolling list, for every widget that picks. */
export class ChoiceList {
  readonly #spec: Spec;
  #rows: readonly Item[] = [];
  #grouped = false;
  #at = 0;
  #top = 0;

  constructor(spec: Spec, rows: readonly Item[], start?: Item) {
    this.#spec = spec;
    this.show(rows, start);
  }

  get current(): Item | undefined {
    return this.#rows[this.#at]?.disabled ? undefined : this.#rows[this.#at];
  }

  show(rows: readonly Item[], start?: Item): void {
    this.#rows = rows;
    this.#grouped = rows.some(isHeading);
    this.#top = 0;
    this.#at = Math.max(0, start ? rows.indexOf(start) : 0);
    this.#seek(this.#at, 1, false);
  }

  goTo(row: Item | undefined): void {
    if (row && !row.disabled) this.#at = Math.max(0, this.#rows.indexOf(row));
  }

  /** Highlights the nth choice as shown, counting from 1. */
  goToNumber(number: number): boolean {
    const at = this.#rows.findIndex((row) => isChoice(row) && --number === 0);
    if (at >= 0 && !this.#rows[at].disabled) this.#at = at;
    return at === this.#at;
  }

  #seek(from: number, direction: number, wraps: boolean): boolean {
    const count = this.#rows.length;
    for (let tried = 0, at = from; tried < count; tried++, at += direction) {
      if (wraps) at = (at + count) % count;
      if (!this.#rows[at] || this.#rows[at].disabled) continue;
      this.#at = at;
      return true;
    }
    return false;
  }

  /** Moves the highlight. `letters` adds j and k, for widgets with no text field. */
  key({ name, text }: Key, letters: boolean): boolean {
    const pressed = letters && name === "char" ? text : name;
    const jump = (to: number, direction: number) => {
      const at = Math.max(0, Math.min(this.#rows.length - 1, to));
      return this.#seek(at, direction, false) || this.#seek(at, -direction, false);
    };
    const page = this.#spec.pageSize ?? 10;
    if (["up", "k", "ctrl+p"].includes(pressed)) this.#seek(this.#at - 1, -1, this.#spec.loop !== false);
    else if (["down", "j", "ctrl+n"].includes(pressed)) this.#seek(this.#at + 1, 1, this.#spec.loop !== false);
    else if (pressed === "pageup") jump(this.#at - page, -1);
    else if (pressed === "pagedown") jump(this.#at + page, 1);
    else if (letters && pressed === "home") jump(0, 1);
    else if (letters && pressed === "end") jump(Infinity, -1);
    else return false;
    return true;
  }

  /** Scrolls so that the highlight is in view, with a row beyond it where there is room. */
  #scroll(room: number): void {
    const margin = room > 2 ? 1 : 0;
    const lowest = this.#at + margin - room + 1;
    const highest = Math.min(this.#at - margin, this.#rows.length - room);
    this.#top = Math.max(0, Math.min(Math.max(this.#top, lowest), highest));
  }

  #position(): string {
    let [nth, count] = [0, 0];
    this.#rows.forEach((row, index) => {
      if (isChoice(row)) count++;
      if (index === this.#at) nth = count + Number(isHeading(row));
    });
    return `${nth} of ${count}`;
  }

  /** `spare` is the number of further lines that the highlighted row may take, so that a long label can be read. */
  #viewRow(row: Item, active: boolean, area: Area, look: RowLook, spare: number): RowView {
    const { theme, columns, focused } = area;
    const { symbols, muted } = theme;
    const most = active ? MOST_WRAPPED_CELLS : columns;
    let label = truncate(look.label?.(row) ?? harmlessLine(row.label), most, symbols.ellipsis);
    if (row.separator) {
      const line = symbols.line.repeat(2);
      return { text: muted(label ? `  ${line} ${label} ${line}` : `  ${line}${line}`) };
    }
    if (isHeading(row)) label = theme.bold(label);
    if (isHeading(row) && row.disabled) return { text: `  ${label}` };
    const lit = active && focused;
    if (row.disabled) label = muted(label);
    else if (lit) label = theme.primary(label);
    const pointer = lit ? theme.primary(symbols.pointer) : " ".repeat(widthOf(symbols.pointer));
    const indent = this.#grouped && row.group !== undefined ? "  " : "";
    const lead = `${pointer} ${indent}${look.mark(row, active)} `;
    const [first, ...rest] = lit && spare > 0 ? wrap(label, columns - widthOf(lead)) : [label];
    if (rest.length === 0) return { text: lead + first, remark: remarkOf(row) };
    // The end of a path or an address is what tells it from its neighbours.
    const more = rest.slice(-spare).map((line) => " ".repeat(widthOf(lead)) + line);
    return { text: lead + first + (rest.length > spare ? symbols.ellipsis : ""), more };
  }

  view(area: Area, look: RowLook): string[] {
    const { theme, columns, rows } = area;
    const page = Math.max(1, this.#spec.pageSize ?? 10);
    const scrolls = this.#rows.length > Math.min(page, rows);
    const room = Math.min(page, scrolls && rows > 2 ? rows - 1 : rows);
    this.#scroll(room);
    const spare = Math.min(MOST_WRAPPED_ROWS - 1, rows - Math.min(room, this.#rows.length) - Number(scrolls));
    const visible = this.#rows.slice(this.#top, this.#top + room)
      .map((row, index) => this.#viewRow(row, this.#top + index === this.#at && !row.disabled, area, look, spare));
    const widest = Math.max(0, ...visible.filter(({ remark }) => remark).map(({ text }) => widthOf(text)));
    const remarkColumn = Math.min(Math.floor(columns * 0.6), widest);
    const lines = visible
      .flatMap(({ text, remark, more = [] }) =>
        remark ? [`${padEnd(text, remarkColumn)}  ${theme.muted(harmlessLine(remark))}`] : [text, ...more]
      )
      .map((line) => truncate(line, columns, theme.symbols.ellipsis));
    return scrolls && lines.length < rows ? [...lines, theme.muted(`  ${this.#position()}`)] : lines;
  }
}

export function radioMark({ theme }: Area): RowLook["mark"] {
  return (_, active) => active ? theme.success(theme.symbols.radioOn) : theme.muted(theme.symbols.radioOff);
}
