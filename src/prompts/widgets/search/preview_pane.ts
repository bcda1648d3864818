import { type Item, itemToken } from "../../../options/choices.ts";
import type { Spec } from "../../../options/spec.ts";
import type { Size } from "../../../platform/host.ts";
import type { Key } from "../../../terminal/input/key.ts";
import { padEnd, truncate } from "../../../terminal/width.ts";
import { carryStyles } from "../../../terminal/wrap.ts";
import { gatherPreview, toPreviewLines } from "../../choices/preview_text.ts";
import type { Area, WidgetTools } from "../../widget.ts";
import { DeferredWork } from "../parts/deferred.ts";
import { clamp } from "../parts/number_steps.ts";

type Preview = NonNullable<Spec["preview"]>;

/** In a narrower area the pane goes under the list. */
const MIN_COLUMNS_SIDE_BY_SIDE = 70;
/** Under the list, it needs room for a rule and a line, beside the list's own. */
const MIN_ROWS_STACKED = 4;
/** The divider, with a space on each side. */
const DIVIDER_WIDTH = 3;

/** A highlight that only passes over a choice starts nothing. */
const START_DELAY_MS = 30;
const REDRAW_MS = 15;

/** Shows the preview of the highlighted choice, and cancels that of the one before. */
export class PreviewPane {
  readonly #preview: Preview;
  readonly #tools: WidgetTools;
  readonly #start: DeferredWork;
  readonly #redraw: DeferredWork;
  #choice: Item | undefined;
  #size: Size = { columns: 0, rows: 0 };
  #running: AbortController | undefined;
  #text = "";
  /** The text as it is drawn. It is worked out when it is first needed. */
  #lines: string[] | undefined;
  #top = 0;

  constructor(preview: Preview, tools: WidgetTools) {
    this.#preview = preview;
    this.#tools = tools;
    this.#start = new DeferredWork(tools, START_DELAY_MS, () => this.#run());
    this.#redraw = new DeferredWork(tools, REDRAW_MS, () => tools.redraw());
    tools.signal.addEventListener("abort", () => this.#running?.abort());
  }

  get canScroll(): boolean {
    return this.#allLines().length > this.#size.rows;
  }

  /** Scrolls, and says whether the key is one that does. */
  key({ name }: Key): boolean {
    if (name !== "alt+up" && name !== "alt+down") return false;

    const maxTop = Math.max(0, this.#allLines().length - this.#size.rows);
    this.#top = clamp(this.#top + (name === "alt+up" ? -1 : 1), 0, maxTop);
    return true;
  }

  /** Follows the highlight. A heading and "(none)" have no value, and so no preview. */
  follow(row: Item | undefined): void {
    const choice = row?.value === undefined ? undefined : row;
    const tokenOf = (item: Item | undefined) => item && itemToken(item);
    if (tokenOf(choice) === tokenOf(this.#choice)) return;

    this.#running?.abort();
    this.#start.cancel();
    this.#choice = choice;
    this.#top = 0;
    this.#setText("");

    if (choice) this.#start.schedule();
  }

  /** Draws the list with the pane. The pane has `listRows` lines if they fit, however few the matches are. */
  view(area: Area, listRows: number, viewList: (area: Area) => string[]): string[] {
    if (area.columns >= MIN_COLUMNS_SIDE_BY_SIDE) return this.#viewSideBySide(area, listRows, viewList);
    if (area.rows < MIN_ROWS_STACKED) return viewList(area);

    const { theme, columns } = area;
    const list = viewList({ ...area, rows: Math.min(listRows, Math.floor(area.rows / 2)) });
    const pane = this.#viewText({ columns, rows: Math.min(listRows, area.rows - list.length - 1) });

    return [...list, theme.muted(theme.symbols.line.repeat(columns)), ...pane];
  }

  #viewSideBySide(area: Area, listRows: number, viewList: (area: Area) => string[]): string[] {
    const { theme } = area;
    const listColumns = Math.floor((area.columns - DIVIDER_WIDTH) / 2);

    const list = viewList({ ...area, columns: listColumns });
    const rows = clamp(listRows, list.length, area.rows);
    const pane = this.#viewText({ columns: area.columns - listColumns - DIVIDER_WIDTH, rows });

    return pane.map((line, row) => {
      const left = padEnd(truncate(list[row] ?? "", listColumns), listColumns);
      return `${left} ${theme.muted(theme.symbols.rail)} ${line}`.trimEnd();
    });
  }

  /** Exactly `rows` lines. */
  #viewText(size: Size): string[] {
    this.#size = size;
    const lines = carryStyles(this.#allLines().slice(0, this.#top + size.rows));

    return Array.from({ length: size.rows }, (_, row) => truncate(lines[this.#top + row] ?? "", size.columns));
  }

  #allLines(): string[] {
    const keepsColours = this.#tools.theme.bold("x") !== "x";
    this.#lines ??= toPreviewLines(this.#text, { keepsColours });

    return this.#lines;
  }

  #setText(text: string): void {
    this.#text = text;
    this.#lines = undefined;
  }

  #run(): void {
    this.#running = new AbortController();

    gatherPreview(this.#preview, {
      ...this.#size,
      value: this.#choice?.value,
      signal: this.#running.signal,
      receive: (text) => {
        this.#setText(text);
        this.#redraw.schedule();
      },
    });
  }
}
