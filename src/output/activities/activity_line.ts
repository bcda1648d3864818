import { formatDuration } from "../../options/parse/duration.ts";
import type { Size } from "../../platform/host.ts";
import { recordUserWaited } from "../../terminal/input/stale_input.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { truncate } from "../../terminal/width.ts";
import { dropOverwrittenText } from "../line_splitter.ts";
import { renderLine } from "../render_text.ts";
import type { Text } from "../styled.ts";
import type { Surface } from "../surface.ts";

export type Outcome = "done" | "failed" | "skipped" | "cancelled";

/** How many of the log's last lines are kept, to be shown after a failure. */
export const LOG_LINES_KEPT = 30;
/** How many of them show while the work runs. */
const LOG_LINES_LIVE = 5;
const MAX_LOG_LINE_LENGTH = 2000;

/** Running work shows its time once it has taken this long. */
const SHOW_ELAPSED_AFTER_MS = 2000;
/** Finished work shows its time if it took this long. */
const SHOW_TOTAL_AFTER_MS = 1000;

/** One piece of work on screen: the line behind every spinner, bar and task. */
export class ActivityLine {
  readonly #surface: Surface;
  readonly #title: Text;
  readonly #startedAt: number;
  readonly #removeBlock: (() => void) | undefined;
  #message: Text = "";
  #log: string[] = [];
  #renderDetail: ((columns: number) => string) | undefined;
  #cancelNextFrame: (() => void) | undefined;
  #elapsedAtLastPaint = 0;
  #hasEnded = false;

  /** Shows the line at once. */
  constructor(surface: Surface, title: Text) {
    this.#surface = surface;
    this.#title = title;
    this.#startedAt = surface.host.now();

    if (surface.screen) {
      this.#removeBlock = surface.screen.show((size) => this.#render(size));
      this.#animate();
    } else {
      surface.print([`${surface.theme.symbols.pending}  ${renderLine(surface, title)}`]);
    }
  }

  /** Milliseconds since the start. */
  get elapsed(): number {
    return this.#surface.host.now() - this.#startedAt;
  }

  setMessage(message: Text): void {
    this.#message = message;
    this.paintIfOverdue();
  }

  /** Draws more after the title, such as a bar, in place of the elapsed time. */
  setDetail(render: (columns: number) => string): void {
    this.#renderDetail = render;
    this.#surface.screen?.paint();
  }

  log(text: string): void {
    const lines = this.#surface.redact(text).replace(/\n$/, "").split("\n");
    const added = lines.slice(-LOG_LINES_KEPT).map((line) => dropOverwrittenText(line).slice(0, MAX_LOG_LINE_LENGTH));

    this.#log = [...this.#log, ...added].slice(-LOG_LINES_KEPT);
    this.paintIfOverdue();
  }

  /** Synchronous work gives the frame timer no turn, so a change that is overdue is drawn at once. */
  paintIfOverdue(): void {
    const sinceLastPaint = this.elapsed - this.#elapsedAtLastPaint;
    if (sinceLastPaint > 2 * this.#surface.theme.spinner.interval) this.#paint();
  }

  /** Replaces the live line with one that stays. Only the first call counts. */
  end(outcome: Outcome, options: { title?: Text; note?: string } = {}): void {
    if (this.#hasEnded) return;

    this.#hasEnded = true;
    this.#cancelNextFrame?.();
    this.#removeBlock?.();
    recordUserWaited(this.#surface.host);

    const title = options.title ?? this.#title;
    const note = options.note ?? this.#formatTotalTime(outcome);
    const log = outcome === "failed" ? this.#renderLog(LOG_LINES_KEPT, (text) => text) : [];
    this.#surface.print([renderOutcome(this.#surface, outcome, title, note), ...log]);
  }

  /** Changes are drawn with the next frame, so work can report as often as it likes. */
  #animate(): void {
    this.#paint();
    this.#cancelNextFrame = this.#surface.scheduleFrame(this.#surface.theme.spinner.interval, () => this.#animate());
  }

  #paint(): void {
    this.#elapsedAtLastPaint = this.elapsed;
    this.#surface.screen?.paint();
  }

  #render({ columns, rows }: Size): string[] {
    const { theme } = this.#surface;
    const logRows = Math.min(LOG_LINES_LIVE, maxListRows(rows));
    const lines = [this.#renderStatus(columns), ...this.#renderLog(logRows, theme.muted)];

    return lines.map((line) => truncate(line, columns, theme.symbols.ellipsis));
  }

  #renderStatus(columns: number): string {
    const { theme } = this.#surface;
    const { frames, interval } = theme.spinner;
    const frame = frames[Math.floor(this.elapsed / interval) % frames.length];

    // The live region carries no links, so here their addresses are written out.
    const format = { ...this.#surface, hasLinks: false };

    const parts = [theme.accent(frame), renderLine(format, this.#title)];
    if (this.#renderDetail) parts.push(this.#renderDetail(columns));

    const message = renderLine(format, this.#message);
    if (message) parts.push(theme.muted(message));

    if (!this.#renderDetail && this.elapsed >= SHOW_ELAPSED_AFTER_MS) {
      const wholeSeconds = Math.floor(this.elapsed / 1000);
      parts.push(theme.muted(formatDuration(wholeSeconds * 1000)));
    }

    return parts.join("  ");
  }

  #renderLog(maxLines: number, style: (text: string) => string): string[] {
    const { theme } = this.#surface;
    const rail = theme.muted(theme.symbols.rail);
    const firstShown = Math.max(0, this.#log.length - maxLines);

    return this.#log.slice(firstShown).map((line) => `${rail}  ${style(sanitizeLine(line))}`);
  }

  #formatTotalTime(outcome: Outcome): string | undefined {
    if (outcome !== "done" || this.elapsed < SHOW_TOTAL_AFTER_MS) return undefined;

    return formatDuration(this.elapsed);
  }
}

/** The line that stays for a piece of work, such as `○  Deploy (skipped: no changes)`. */
export function renderOutcome(surface: Surface, outcome: Outcome, title: Text, note?: string): string {
  const { theme } = surface;
  const marks: Record<Outcome, string> = {
    done: theme.success(theme.symbols.done),
    failed: theme.error(theme.symbols.error),
    skipped: theme.muted(theme.symbols.pending),
    cancelled: theme.warning(theme.symbols.cancelled),
  };
  const line = `${marks[outcome]}  ${renderLine(surface, title)}`;

  const details: string[] = [];
  if (outcome !== "done") details.push(outcome);
  if (note) details.push(note);
  if (details.length === 0) return line;

  return line + theme.muted(` (${renderLine(surface, details.join(": "))})`);
}

/** A log, or the list of waiting tasks, takes at most a quarter of the window. */
export function maxListRows(windowRows: number): number {
  return Math.floor(windowRows / 4);
}
