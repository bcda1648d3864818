// Lays out an open prompt. From the top: a spacer, the header, the title, the hint, the body and the footer.
import { phrase } from "../../core/wording/phrase.ts";
import type { Size } from "../../platform/host.ts";
import { sanitize } from "../../terminal/sanitize.ts";
import { CARET } from "../../terminal/styles.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import { displayWidth, truncate } from "../../terminal/width.ts";
import { wrap } from "../../terminal/wrap.ts";
import type { FrameState, OpenField } from "./frame_state.ts";
import { renderKeyHints } from "./key_hints.ts";
import { renderPage } from "./page.ts";
import { GUTTER_WIDTH, renderBesideRail } from "./rail.ts";

const MIN_TEXT_WIDTH = 2;
/** The rows that a body keeps, if it has a use for them, however long the text around it is. */
const MIN_BODY_ROWS = 3;
const MIN_ROWS_FOR_FOOTER = 3;
/** In a lower window, no row is left empty for the look of it. */
const MIN_ROWS_FOR_SPACING = 13;

/** Returns the lines of an open prompt. In a small window the other parts give way, and the focused widget stays. */
export function renderFrame(state: FrameState, theme: Theme, size: Size): string[] {
  return new Frame(state, theme, size).render();
}

class Frame {
  readonly #state: FrameState;
  readonly #theme: Theme;
  readonly #size: Size;
  readonly #field: OpenField;
  readonly #message: string;
  /** The width beside the rail. */
  readonly #columns: number;
  /** Colours the rail and the feedback by the state of the focused field. */
  readonly #color: (text: string) => string;

  constructor(state: FrameState, theme: Theme, size: Size) {
    this.#state = state;
    this.#theme = theme;
    this.#size = size;
    this.#field = state.fields[state.focus];
    this.#message = sanitize(state.turn.title ?? this.#field.question.message);
    this.#columns = Math.max(MIN_TEXT_WIDTH, size.columns - GUTTER_WIDTH);
    this.#color = theme[this.#field.feedback?.level ?? "primary"];
  }

  render(): string[] {
    const { rows } = this.#size;
    const { title, footer, minBodyRows } = this.#fitTitleAndFooter();

    let freeRows = rows - title.length - footer.length;
    const includeIfRoom = (lines: string[]): string[] => {
      if (freeRows - lines.length < minBodyRows) return [];

      freeRows -= lines.length;
      return lines;
    };

    // The optional parts take their rows in order of importance.
    const hint = includeIfRoom(this.#hint());
    const header = includeIfRoom(this.#header());
    const spacer = includeIfRoom(this.#spacer());

    const leavesRowEmpty = rows >= MIN_ROWS_FOR_SPACING && freeRows > MIN_BODY_ROWS;
    const bodyRows = leavesRowEmpty ? freeRows - 1 : freeRows;
    const body = this.#body(Math.max(1, bodyRows));

    // A widget with nothing to draw, such as a pause, has the cursor after its question.
    const question = body.length === 0 ? title.with(-1, title.at(-1) + CARET) : title;

    return [...spacer, ...header, ...question, ...hint, ...body, ...footer].slice(-rows);
  }

  /** The title and the footer may each take a third of the window, and beyond that what the other parts leave. */
  #fitTitleAndFooter(): { title: string[]; footer: string[]; minBodyRows: number } {
    const { rows } = this.#size;
    const third = Math.floor(rows / 3);
    const wholeTitleRows = wrap(this.#message, this.#columns).length;
    const wholeFooterRows = this.#footer(rows).length;

    // A list scrolls to suit the rows that it is given, so the body is measured only where text competes for them.
    const hasTallText = Math.max(wholeTitleRows, wholeFooterRows) > third;
    const minBodyRows = hasTallText ? this.#body(MIN_BODY_ROWS).length : MIN_BODY_ROWS;

    const footer = this.#footer(Math.max(third, rows - wholeTitleRows - minBodyRows));
    const title = this.#title(Math.max(third, rows - footer.length - minBodyRows));

    return { title, footer, minBodyRows };
  }

  #spacer(): string[] {
    const isWanted = this.#state.hasLinesAbove && this.#size.rows >= MIN_ROWS_FOR_SPACING;
    return isWanted ? [this.#mutedRail()] : [];
  }

  #header(): string[] {
    const { header } = this.#state.turn;
    return header ? renderBesideRail(this.#mutedRail(), header, this.#theme, this.#size.columns) : [];
  }

  #title(rows: number): string[] {
    const { symbols, bold } = this.#theme;
    const mark = this.#color(this.#field.feedback ? symbols.warn : symbols.active);
    const lines = this.#fitText(this.#message, rows).map((line) => bold(line));

    return lines.map((line, row) => row === 0 ? `${mark}  ${line}` : this.#besideRail(line));
  }

  /** On a page there is none here, since each hint follows its label. */
  #hint(): string[] {
    const { hint } = this.#field.question;
    if (!hint || this.#state.turn.title) return [];

    return wrap(sanitize(hint), this.#columns).map((line) => this.#besideRail(this.#theme.muted(line)));
  }

  #body(rows: number): string[] {
    const theme = this.#theme;
    const size = { columns: this.#columns, rows };
    const isPage = this.#state.turn.title !== undefined;
    const lines = isPage
      ? renderPage(this.#state, theme, size)
      : this.#state.fields[0].widget.view({ ...size, theme, focused: true });

    return lines.slice(0, rows).map((line) => this.#besideRail(line));
  }

  #footer(rows: number): string[] {
    if (this.#size.rows < MIN_ROWS_FOR_FOOTER) return [];

    const railEnd = this.#color(this.#theme.symbols.railEnd);
    return this.#footerText(rows).map((line, row) => `${row === 0 ? railEnd : " "}  ${line}`);
  }

  /** A check in progress, the feedback and the countdown, or else the key hints. */
  #footerText(rows: number): string[] {
    const { muted } = this.#theme;
    const { busyText, countdown } = this.#state;
    const { feedback } = this.#field;

    if (busyText || !feedback) {
      return [muted(busyText ?? countdown ?? renderKeyHints(this.#state, this.#theme, this.#columns))];
    }

    const advice = feedback.level === "warning" ? ` ${phrase("submitAgain")}` : "";
    const lines = this.#fitText(sanitize(feedback.text) + advice, rows).map((line) => this.#color(line));
    if (countdown) lines.push(muted(countdown));

    return lines;
  }

  /** Wraps text to at most `rows` lines, and marks where it is cut short. */
  #fitText(text: string, rows: number): string[] {
    const maxRows = Math.max(1, rows);
    const lines = wrap(text, this.#columns);
    if (lines.length <= maxRows) return lines;

    // Text that was written on several lines keeps its last, which is often the question.
    const keepsLastLine = maxRows > 1 && text.trim().includes("\n");
    const tail = keepsLastLine ? lines.filter((line) => line.trim() !== "").slice(-1) : [];
    const head = lines.slice(0, maxRows - tail.length);

    const { ellipsis } = this.#theme.symbols;
    const cutLine = truncate(head.at(-1)!, this.#columns - displayWidth(ellipsis)) + ellipsis;

    return [...head.with(-1, cutLine), ...tail];
  }

  #besideRail(line: string): string {
    return `${this.#color(this.#theme.symbols.rail)}  ${line}`;
  }

  #mutedRail(): string {
    return this.#theme.muted(this.#theme.symbols.rail);
  }
}
