import { type Item, itemFinder } from "../../options/choices.ts";
import type { Spec } from "../../options/spec.ts";
import { harmlessLine } from "../../terminal/harmless.ts";
import type { Key } from "../../terminal/keys.ts";
import { padEnd, truncate, widthOf } from "../../terminal/width.ts";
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
  let members: Item[] = [];
  return items.flatMap((item, index) => {
    const starts = item.group !== undefined && item.group !== items[index - 1]?.group;
    if (starts) members = [];
    if (item.group !== undefined && !item.disabled) members.push(item);
    return starts ? [{ value: undefined, label: item.group, members, disabled: !tickable } as Heading, item] : [item];
  });
}

/** The choices that stand for a value or a list of values. */
export function itemsFor(values: unknown, items: readonly Item[], plural: boolean): Item[] {
  if (values === undefined) return [];
  const find = itemFinder(items);
  return (plural && Array.isArray(values) ? values : [values]).flatMap((value) => find(value) ?? [])
    .filter((item) => !item.disabled);
}

export interface RowLook {
  /** The radio button or tick box. */
  mark(row: Item, active: boolean): string;
  /** The label, when it needs more than making harmless. */
  label?(row: Item): string;
}

/** A highlight in a scrolling list, for every widget that picks. */
export class ChoiceList {
  readonly #spec: Spec;
  #rows: readonly Item[] = [];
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
    this.#top = 0;
    this.#at = Math.max(0, start ? rows.indexOf(start) : 0);
    this.#seek(this.#at, 1, false);
  }

  /** Highlights the nth choice as shown, counting from 1. */
  goToNumber(number: number): boolean {
    const at = this.#rows.findIndex((row) => !row.separator && !isHeading(row) && --number === 0);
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

  view({ theme, columns, rows, focused }: Area, look: RowLook): string[] {
    const { symbols, muted } = theme;
    const count = this.#rows.length;
    const page = Math.max(1, this.#spec.pageSize ?? 10);
    const scrolls = count > Math.min(page, rows);
    const room = Math.min(page, scrolls && rows > 2 ? rows - 1 : rows);
    const margin = room > 2 ? 1 : 0;
    this.#top = Math.min(Math.max(this.#top, this.#at + margin - room + 1), this.#at - margin, count - room);
    this.#top = Math.max(0, this.#top);

    const visible = this.#rows.slice(this.#top, this.#top + room).map((row, index) => {
      const active = this.#top + index === this.#at && !row.disabled;
      const label = truncate(look.label?.(row) ?? harmlessLine(row.label), columns, symbols.ellipsis);
      if (row.separator) {
        return { text: muted(`  ${symbols.line.repeat(2)}${label && ` ${label} `}${symbols.line.repeat(2)}`) };
      }
      if (isHeading(row) && row.disabled) return { text: `  ${theme.bold(label)}` };
      const pointer = active && focused ? theme.primary(symbols.pointer) : " ".repeat(widthOf(symbols.pointer));
      const indent = row.group === undefined ? "" : "  ";
      const painted = row.disabled ? muted(label) : active && focused ? theme.primary(label) : label;
      const remark = row.disabled ? `(${row.disabled === true ? "unavailable" : row.disabled})` : row.hint;
      return {
        text: `${pointer} ${indent}${look.mark(row, active)} ${isHeading(row) ? theme.bold(painted) : painted}`,
        remark,
      };
    });
    const column = Math.min(
      columns * 0.6,
      Math.max(0, ...visible.map(({ text, remark }) => remark ? widthOf(text) : 0)),
    );
    const lines = visible.map(({ text, remark }) =>
      truncate(remark ? `${padEnd(text, column)}  ${muted(harmlessLine(remark))}` : text, columns, symbols.ellipsis)
    );
    return scrolls && lines.length < rows ? [...lines, muted(`  ${this.#at + 1} of ${count}`)] : lines;
  }
}

export function radioMark({ theme }: Area): RowLook["mark"] {
  return (_, active) => active ? theme.success(theme.symbols.radioOn) : theme.muted(theme.symbols.radioOff);
}
