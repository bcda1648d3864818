import { formatDuration } from "../../options/scalars.ts";
import type { Size } from "../../platform/host.ts";
import { WORKED } from "../../terminal/input/stale_input.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { truncate } from "../../terminal/width.ts";
import { settledLine } from "../line_splitter.ts";
import type { Surface } from "../surface.ts";

export type Ending = "done" | "failed" | "skipped" | "cancelled";

const LOG_LINES_LIVE = 5;
export const LOG_LINES_KEPT = 30;

/** One piece of work on screen: the line behind every spinner, bar and task. */
export class ActivityLine {
  readonly #surface: Surface;
  readonly #started: number;
  readonly #hide: (() => void) | undefined;
  readonly #title: string;
  #log: string[] = [];
  #cancelTick: (() => void) | undefined;
  #ended = false;
  #message = "";
  #paintedAt = 0;
  /** Draws more after the title, such as a bar. */
  detail: ((columns: number) => string) | undefined;

  constructor(surface: Surface, title: string) {
    const { host, screen, theme } = this.#surface = surface;
    this.#title = sanitizeLine(surface.hide(title));
    this.#started = host.now();
    this.#hide = screen?.show((size) => this.#view(size));
    if (!screen) surface.print([`${theme.symbols.pending}  ${this.#title}`]);
    // Changes are drawn on the tick, so work can report as often as it likes.
    const tick = () => {
      this.#paint();
      this.#cancelTick = screen && surface.nextFrame(theme.spinner.interval, tick);
    };
    tick();
  }

  get elapsed(): number {
    return this.#surface.host.now() - this.#started;
  }

  #paint(): void {
    this.#paintedAt = this.elapsed;
    this.#surface.screen?.paint();
  }

  /** Synchronous work gives the tick no turn, so a change that is overdue is drawn at once. */
  catchUp(): void {
    if (this.elapsed - this.#paintedAt > 2 * this.#surface.theme.spinner.interval) this.#paint();
  }

  say(message: string): void {
    this.#message = message;
    this.catchUp();
  }

  log(text: string): void {
    const lines = this.#surface.hide(text).replace(/\n$/, "").split("\n").slice(-LOG_LINES_KEPT);
    this.#log = [...this.#log, ...lines.map((line) => settledLine(line).slice(0, 2000))].slice(-LOG_LINES_KEPT);
    this.catchUp();
  }

  #logLines(count: number, paint: (text: string) => string): string[] {
    const { theme } = this.#surface;
    return this.#log.slice(this.#log.length - Math.min(count, this.#log.length))
      .map((line) => `${theme.muted(theme.symbols.rail)}  ${paint(sanitizeLine(line))}`);
  }

  #view({ columns, rows }: Size): string[] {
    const { theme } = this.#surface;
    const { frames, interval } = theme.spinner;
    const frame = theme.accent(frames[Math.floor(this.elapsed / interval) % frames.length]);
    const time = this.elapsed >= 2000 && !this.detail ? formatDuration(Math.floor(this.elapsed / 1000) * 1000) : "";
    const remarks = [sanitizeLine(this.#surface.hide(this.#message)), time].filter(Boolean).map((text) =>
      theme.muted(text)
    );
    const line = [frame, this.#title, ...this.detail ? [this.detail(columns)] : [], ...remarks].join("  ");
    return [line, ...this.#logLines(Math.min(LOG_LINES_LIVE, rows >> 2), theme.muted)]
      .map((line) => truncate(line, columns, theme.symbols.ellipsis));
  }

  end(ending: Ending, options: { title?: string; remark?: string } = {}): void {
    if (this.#ended) return;
    this.#ended = true;
    this.#cancelTick?.();
    this.#hide?.();
    this.#surface.host.shared.set(WORKED, true);
    const remark = options.remark ??
      (ending === "done" && this.elapsed >= 1000 ? formatDuration(this.elapsed) : undefined);
    const log = ending === "failed" ? this.#logLines(LOG_LINES_KEPT, (text) => text) : [];
    this.#surface.print([endedLine(this.#surface, ending, options.title ?? this.#title, remark), ...log]);
  }
}

export function endedLine({ theme, hide }: Surface, ending: Ending, title: string, remark?: string): string {
  const { symbols } = theme;
  const mark = {
    done: theme.success(symbols.done),
    failed: theme.error(symbols.error),
    skipped: theme.muted(symbols.pending),
    cancelled: theme.warning(symbols.cancelled),
  }[ending];
  const said = [ending === "done" ? undefined : ending, remark].filter(Boolean).join(": ");
  return `${mark}  ${sanitizeLine(hide(title))}${said && theme.muted(` (${sanitizeLine(hide(said))})`)}`;
}
