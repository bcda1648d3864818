import { phrase } from "../../../core/wording/phrase.ts";
import type { Item } from "../../../options/choices.ts";
import type { Spec } from "../../../options/spec.ts";
import type { Key } from "../../../terminal/input/key.ts";
import { sanitizeLine } from "../../../terminal/sanitize.ts";
import type { Theme } from "../../../terminal/theme/types.ts";
import type { KeyHint } from "../../driven_widget.ts";
import type { Ranking } from "../../fuzzy/ranking.ts";
import type { Area } from "../../widget.ts";
import { clamp } from "./number_steps.ts";
import { Outline } from "./outline.ts";
import { alignRows, renderRow, type RowContext, type RowStyle } from "./row_view.ts";
import { isChoice, isNoneRow, type ListContent } from "./rows.ts";

type Direction = 1 | -1;

const DEFAULT_PAGE_SIZE = 10;
const NO_ROW = -1;
/** The most lines that the highlighted row may take beyond its first. */
const MAX_EXTRA_LINES = 3;
/** Labels are told apart from those of this many rows above and below the ones in view. */
const NEARBY_ROWS = 20;

/** Keys that move the highlight only in a widget with no text field. */
const TEXT_FIELD_KEYS = ["j", "k", "home", "end"];

/** The hint for the arrows that move the highlight. */
export function moveHint(theme: Theme): KeyHint {
  return { keys: theme.symbols.upDown, action: phrase("hintMove"), isObvious: true };
}

/** A highlight in a scrolling list, for every widget that picks. */
export class ChoiceList {
  readonly pageSize: number;
  readonly #loops: boolean;
  #content: ListContent = { rows: [] };
  /** The content's rows, or the matches of a query in their place. */
  #rows: readonly Item[] | Ranking = [];
  #outline = new Outline();
  /** The index of the highlighted row. */
  #cursor = 0;
  /** The index of the first row in view. */
  #top = 0;
  #isPinned = false;

  constructor(spec: Spec, content: ListContent) {
    this.pageSize = spec.pageSize ?? DEFAULT_PAGE_SIZE;
    this.#loops = spec.loop !== false;
    this.setContent(content);
  }

  /** The highlighted row. There is none if no row can be picked. */
  get current(): Item | undefined {
    return this.#canPick(this.#cursor) ? this.#rowAt(this.#cursor) : undefined;
  }

  get rowCount(): number {
    return this.#rows.length;
  }

  /** Whether the user has put the highlight where it is. It then stays on that choice, whatever is added. */
  get isPinned(): boolean {
    return this.#isPinned;
  }

  /** Whether nothing is highlighted, because the row to start on has not arrived. */
  get awaitsStart(): boolean {
    return this.#cursor === NO_ROW;
  }

  setContent(content: ListContent): void {
    this.#show(content, content.rows);
    this.#outline.update(content.rows);
    this.#goToStart();
  }

  /** Shows the matches of a query, of which more may be found. */
  setRanking(ranking: Ranking): void {
    this.#show({ rows: [] }, ranking);
    this.#goToStart();
  }

  /** Takes in the choices that have arrived for the content. */
  grow(): void {
    const content = this.#content;
    if (!content.grow) return;

    const wasOnNone = isNoneRow(this.current);
    content.grow();
    this.#outline.update(content.rows);

    if (!this.#isPinned) this.#goToStart();
    else if (wasOnNone) this.#cursor = content.rows.length - 1;
  }

  /** Lets the ranking find more matches. A pinned highlight keeps its choice and its line; any other is on the best. */
  rankMore(ranking: Ranking, advance: () => void): void {
    const index = this.#isPinned ? ranking.indexAt(this.#cursor) : undefined;
    advance();

    const position = index === undefined ? undefined : ranking.positionOf(index);
    if (position === undefined) return this.#goToStart();

    this.#top += position - this.#cursor;
    this.#cursor = position;
  }

  pin(): void {
    if (this.current) this.#isPinned = true;
  }

  unpin(): void {
    this.#isPinned = false;
  }

  /** Highlights a row of the content, if there is one and it can be picked. */
  goTo(row: Item | undefined): void {
    if (row && !row.disabled) this.goToIndex(Math.max(0, this.#content.rows.indexOf(row)));
  }

  goToIndex(index: number): void {
    this.#cursor = index;
    this.pin();
  }

  /** The choice that a digit from 1 to 9 stands for, if it can be picked. */
  choiceForDigit(char: string): Item | undefined {
    if (!/^[1-9]$/.test(char)) return undefined;

    let number = 0;
    for (const row of this.#content.rows) {
      if (isChoice(row)) number++;
      if (number === Number(char)) return row.disabled ? undefined : row;
    }

    return undefined;
  }

  /** Whether a character is `j`, `k`, Space, or the number of a choice that can be picked. */
  isShortcut(char: string): boolean {
    return /[jk ]/.test(char) || this.choiceForDigit(char) !== undefined;
  }

  /** Returns a function that puts the highlight back where it is now. */
  snapshot(): () => void {
    const cursor = this.#cursor;

    return () => {
      this.#cursor = cursor;
    };
  }

  /** Moves the highlight, and says whether the key is one that does. `allKeys` adds j, k, Home and End. */
  key({ name, text }: Key, { allKeys }: { allKeys: boolean }): boolean {
    const pressed = name === "char" ? text : name;
    if (!allKeys && TEXT_FIELD_KEYS.includes(pressed)) return false;

    const hasMoved = this.#move(pressed);
    if (hasMoved) this.pin();

    return hasMoved;
  }

  #move(pressed: string): boolean {
    switch (pressed) {
      case "up":
      case "k":
      case "ctrl+p":
      case "ctrl+k":
      case "shift+tab":
        this.#step(-1);
        return true;
      case "down":
      case "j":
      case "ctrl+n":
      case "ctrl+j":
      case "tab":
        this.#step(1);
        return true;
      case "pageup":
        this.#jump(this.#cursor - this.pageSize, -1);
        return true;
      case "pagedown":
        this.#jump(this.#cursor + this.pageSize, 1);
        return true;
      case "home":
        this.#jump(0, 1);
        return true;
      case "end":
        this.#jump(this.#rows.length - 1, -1);
        return true;
      default:
        return false;
    }
  }

  view(area: Area, style: RowStyle): string[] {
    const pageSize = Math.max(1, this.pageSize);
    const scrolls = this.#rows.length > Math.min(pageSize, area.rows);
    const reservesPositionLine = scrolls && area.rows > 2;
    const height = Math.min(pageSize, reservesPositionLine ? area.rows - 1 : area.rows);

    this.#scrollToCursor(height);
    const visible = this.#rows.slice(this.#top, this.#top + height);

    const unusedLines = area.rows - visible.length - (scrolls ? 1 : 0);
    const context: RowContext = {
      area: { ...area, rows: 1 + clamp(unusedLines, 0, MAX_EXTRA_LINES) },
      style,
      nearbyLabels: this.#nearbyLabels(height),
      isGrouped: this.#outline.hasHeadings,
    };
    const rendered = visible.map((row, offset) => {
      const isCurrent = this.#top + offset === this.#cursor && !row.disabled;
      return renderRow(row, isCurrent, context);
    });

    const lines = alignRows(rendered, area);
    if (scrolls && lines.length < area.rows) lines.push(area.theme.muted(`  ${this.#positionText()}`));

    return lines;
  }

  #show(content: ListContent, rows: readonly Item[] | Ranking): void {
    this.#content = content;
    this.#rows = rows;
    this.#outline = new Outline();
    this.#top = 0;
    this.#isPinned = false;
  }

  #goToStart(): void {
    const { rows, start, awaitsStart } = this.#content;
    if (awaitsStart) {
      this.#cursor = NO_ROW;
      return;
    }

    this.#cursor = start ? Math.max(0, rows.indexOf(start)) : 0;
    this.#seek(this.#cursor, 1);
  }

  #rowAt(index: number): Item | undefined {
    return index < 0 ? undefined : this.#rows.slice(index, index + 1)[0];
  }

  #canPick(index: number): boolean {
    const row = this.#rowAt(index);
    return row !== undefined && !row.disabled;
  }

  /** Moves to the first row that can be picked, from an index to one end of the list. Says whether there was one. */
  #seek(from: number, direction: Direction): boolean {
    for (let index = from; index >= 0 && index < this.#rows.length; index += direction) {
      if (!this.#canPick(index)) continue;

      this.#cursor = index;
      return true;
    }

    return false;
  }

  /** Moves to the next row that can be picked, round the end of the list if it loops. */
  #step(direction: Direction): void {
    const hasMoved = this.#seek(this.#cursor + direction, direction);
    if (hasMoved || !this.#loops) return;

    const otherEnd = direction === 1 ? 0 : this.#rows.length - 1;
    this.#seek(otherEnd, direction);
  }

  /** Moves to a row, or to the nearest that can be picked: beyond it if there is one, and else before it. */
  #jump(target: number, direction: Direction): void {
    const index = clamp(target, 0, this.#rows.length - 1);
    const hasMoved = this.#seek(index, direction);
    if (!hasMoved) this.#seek(index, direction === 1 ? -1 : 1);
  }

  /** Scrolls so that the highlight is in view, with a row beyond it where there is room. */
  #scrollToCursor(height: number): void {
    const margin = height > 2 ? 1 : 0;
    const minTop = this.#cursor + margin - height + 1;
    const maxTop = Math.min(this.#cursor - margin, this.#rows.length - height);

    const scrolledDown = Math.max(this.#top, minTop);
    this.#top = clamp(scrolledDown, 0, maxTop);
  }

  #nearbyLabels(height: number): string[] {
    const nearby = this.#rows.slice(Math.max(0, this.#top - NEARBY_ROWS), this.#top + height + NEARBY_ROWS);
    return nearby.map((row) => sanitizeLine(row.label));
  }

  /** Such as "3 of 40". */
  #positionText(): string {
    return phrase("position", this.#outline.positionOf(this.#cursor, this.#rows.length));
  }
}
