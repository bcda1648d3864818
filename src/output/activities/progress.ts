import { formatDuration } from "../../options/parse/duration.ts";
import type { Awaitable } from "../../options/settings.ts";
import { displayWidth } from "../../terminal/width.ts";
import { renderLine } from "../render_text.ts";
import type { Text } from "../styled.ts";
import type { Surface } from "../surface.ts";
import type { Output, ProgressActivity } from "../types.ts";
import type { ActivityLine } from "./activity_line.ts";
import { runActivity } from "./run_activity.ts";

type ProgressOptions = Parameters<Output<Text>["progress"]>[0];

/** A rate taken over less time than this would only jump about. */
const SHOW_RATE_AFTER_MS = 500;
/** Cells kept for the mark and the figures, so that the bar keeps its length as they change. */
const FIGURES_WIDTH = 42;
const MIN_BAR_WIDTH = 5;
const MAX_BAR_WIDTH = 24;
/** Where nothing is redrawn, the figures are printed this many times, at equal steps. */
const PLAIN_REPORT_COUNT = 4;
const BYTE_UNITS = ["B", "kB", "MB", "GB", "TB"];

/** Runs work under a bar that shows the rate and the time left. */
export function runWithProgress<T>(
  surface: Surface,
  options: ProgressOptions,
  work: (activity: ProgressActivity<Text>) => Awaitable<T>,
): Promise<T> {
  return runActivity(surface, options.title, (activity, line) => {
    const bar = new ProgressBar(surface, line, options);
    line.setDetail((columns) => bar.render(columns));

    // Spreading the activity would read its `signal`, which counts as the work asking for it.
    return work(Object.assign(activity, { advance: (by = 1) => bar.advance(by) }));
  });
}

class ProgressBar {
  readonly #surface: Surface;
  readonly #line: ActivityLine;
  readonly #title: string;
  readonly #total: number;
  readonly #formatAmount: (amount: number) => string;
  #done = 0;

  constructor(surface: Surface, line: ActivityLine, { title, total, unit }: ProgressOptions) {
    this.#surface = surface;
    this.#line = line;
    this.#title = renderLine(surface, title);
    this.#total = total;
    this.#formatAmount = unit === "bytes" ? formatBytes : formatCount;
  }

  advance(amount: number): void {
    const reportsBefore = Math.floor(this.#doneOutOf(PLAIN_REPORT_COUNT));
    this.#done += amount;
    this.#line.paintIfOverdue();
    if (this.#surface.screen) return;

    const isReportDue = Math.floor(this.#doneOutOf(PLAIN_REPORT_COUNT)) > reportsBefore;
    if (isReportDue) this.#surface.print([`${this.#surface.theme.symbols.rail}  ${this.#renderFigures()}`]);
  }

  render(columns: number): string {
    if (!this.#hasTotal) return this.#renderFigures();

    const { theme } = this.#surface;
    const room = columns - displayWidth(this.#title) - FIGURES_WIDTH;
    const width = Math.max(MIN_BAR_WIDTH, Math.min(MAX_BAR_WIDTH, room));
    const filledWidth = Math.floor(this.#doneOutOf(1) * width);

    const filled = theme.primary(theme.symbols.barFull.repeat(filledWidth));
    const empty = theme.muted(theme.symbols.barEmpty.repeat(width - filledWidth));
    return `${filled}${empty} ${this.#renderFigures()}`;
  }

  /** A download with no Content-Length has a total of 0 or NaN. */
  get #hasTotal(): boolean {
    return this.#total > 0 && this.#total < Infinity;
  }

  /** How much is done, on a scale from 0 to `whole`. */
  #doneOutOf(whole: number): number {
    if (!this.#hasTotal) return 0;

    return Math.max(0, Math.min(whole, this.#done * whole / this.#total));
  }

  #renderFigures(): string {
    const format = this.#formatAmount;
    const parts: string[] = [];

    if (this.#hasTotal) {
      const percent = Math.floor(this.#doneOutOf(100));
      parts.push(`${percent}%`, `${format(this.#done)}/${format(this.#total)}`);
    } else {
      parts.push(format(this.#done));
    }

    const { elapsed } = this.#line;
    const perSecond = elapsed >= SHOW_RATE_AFTER_MS ? this.#done / elapsed * 1000 : 0;
    if (perSecond > 0) parts.push(`${format(perSecond)}/s`);

    const remaining = this.#hasTotal ? this.#total - this.#done : 0;
    if (perSecond > 0 && remaining > 0) {
      const secondsLeft = Math.ceil(remaining / perSecond);
      parts.push(`${formatDuration(secondsLeft * 1000)} left`);
    }

    return parts.join("  ");
  }
}

function formatCount(count: number): string {
  return String(Number(count.toFixed(1)));
}

function formatBytes(bytes: number): string {
  // Rounding comes first, so that 999,999 is 1 MB and not 1000 kB.
  const rounded = roundToThreeDigits(bytes);
  const powerOfThousand = Math.floor(Math.log10(Math.max(1, rounded)) / 3);
  const unitIndex = Math.min(BYTE_UNITS.length - 1, powerOfThousand);

  return `${roundToThreeDigits(rounded / 1000 ** unitIndex)} ${BYTE_UNITS[unitIndex]}`;
}

function roundToThreeDigits(value: number): number {
  return Number(value.toPrecision(3));
}
