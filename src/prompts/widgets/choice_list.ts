import { type Item, itemFinder } from "../../options/choices.ts";
import type { Spec } from "../../options/spec.ts";
import type { Key } from "../../terminal/input/keys.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { padEnd, truncate, widthOf, wrap } from "../../terminal/width.ts";
import type { Question } from "../prompter.ts";
import type { Area } from "../widget.ts";
import { elide } from "./elide.ts";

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
  /** Styles the part of a label that is shown. */
  paint?(label: string): string;
}

const MOST_WRAPPED_ROWS = 4;
/** Labels are told apart from those of this many rows above and below the ones in view. */
const COMPARED_ROWS = 20;

/** A label on at most `rows` lines. What does not fit gives way to the parts that tell it from the others. */
function fitLabel(label: string, others: readonly string[], { columns, rows, theme }: Area): string[] {
  const { ellipsis } = theme.symbols;

  // Wrapping at spaces leaves the ends of lines empty, so the first try may be too long.
  for (let width = columns * rows; width > columns; width -= Math.ceil(columns / 2)) {
    const lines = wrap(elide(label, others, width, ellipsis), columns);
    if (lines.length <= rows) return lines;
  }

  return [elide(label, others, columns, ellipsis)];
}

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

  /** The nth choice as shown, counting from 1, if it can be picked. */
  numbered(number: number): Item | undefined {
    const row = this.#rows.find((row) => isChoice(row) && --number === 0);
    return row?.disabled ? undefined : row;
  }

  /** Gives a function that puts the highlight back where it is now. */
  snapshot(): () => void {
    const at = this.#at;
    return () => this.#at = at;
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

  /** `area.rows` is the number of lines that the row may take if it is highlighted, so that a long label can be read. */
  #viewRow(row: Item, active: boolean, area: Area, look: RowLook, neighbours: readonly string[]): RowView {
    const { theme, columns, focused } = area;
    const { symbols, muted } = theme;
    const label = sanitizeLine(row.label);
    if (row.separator) {
      const line = symbols.line.repeat(2);
      return { text: muted(label ? `  ${line} ${label} ${line}` : `  ${line}${line}`) };
    }
    if (isHeading(row) && row.disabled) {
      return { text: `  ${theme.bold(elide(label, neighbours, columns - 2, symbols.ellipsis))}` };
    }

    const lit = active && focused;
    const pointer = lit ? theme.primary(symbols.pointer) : " ".repeat(widthOf(symbols.pointer));
    const indent = this.#grouped && row.group !== undefined ? "  " : "";
    const lead = `${pointer} ${indent}${look.mark(row, active)} `;

    const paint = (part: string) => {
      const painted = look.paint?.(part) ?? part;
      const weighted = isHeading(row) ? theme.bold(painted) : painted;
      if (row.disabled) return muted(weighted);
      return lit ? theme.primary(weighted) : weighted;
    };
    const room = { ...area, columns: Math.max(2, columns - widthOf(lead)), rows: lit ? area.rows : 1 };
    const [first, ...rest] = fitLabel(label, neighbours, room).map(paint);
    if (rest.length === 0) return { text: lead + first, remark: remarkOf(row) };

    return { text: lead + first, more: rest.map((line) => " ".repeat(widthOf(lead)) + line) };
  }

  #labelsInAndNearView(room: number): string[] {
    const near = this.#rows.slice(Math.max(0, this.#top - COMPARED_ROWS), this.#top + room + COMPARED_ROWS);
    return near.map((row) => sanitizeLine(row.label));
  }

  view(area: Area, look: RowLook): string[] {
    const { theme, columns, rows } = area;
    const page = Math.max(1, this.#spec.pageSize ?? 10);
    const scrolls = this.#rows.length > Math.min(page, rows);
    const room = Math.min(page, scrolls && rows > 2 ? rows - 1 : rows);
    this.#scroll(room);
    const spare = Math.min(MOST_WRAPPED_ROWS - 1, rows - Math.min(room, this.#rows.length) - Number(scrolls));
    const rowArea = { ...area, rows: 1 + Math.max(0, spare) };
    const neighbours = this.#labelsInAndNearView(room);
    const visible = this.#rows.slice(this.#top, this.#top + room).map((row, index) => {
      const active = this.#top + index === this.#at && !row.disabled;
      return this.#viewRow(row, active, rowArea, look, neighbours);
    });
    const widest = Math.max(0, ...visible.filter(({ remark }) => remark).map(({ text }) => widthOf(text)));
    const remarkColumn = Math.min(Math.floor(columns * 0.6), widest);
    const lines = visible
      .flatMap(({ text, remark, more = [] }) =>
        // With no room for the remark, its ellipsis would take the place of the label's end.
        remark && widthOf(text) + 2 + widthOf(theme.symbols.ellipsis) < columns
          ? [`${padEnd(text, remarkColumn)}  ${theme.muted(sanitizeLine(remark))}`]
          : [text, ...more]
      )
      .map((line) => truncate(line, columns, theme.symbols.ellipsis));
    return scrolls && lines.length < rows ? [...lines, theme.muted(`  ${this.#position()}`)] : lines;
  }
}

export function radioMark({ theme }: Area): RowLook["mark"] {
  return (_, active) => active ? theme.success(theme.symbols.radioOn) : theme.muted(theme.symbols.radioOff);
}
