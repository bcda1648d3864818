import { formatDuration } from "../../options/scalars.ts";
import type { Theme } from "../../terminal/theme.ts";
import { widthOf } from "../../terminal/width.ts";
import type { Output } from "../mod.ts";
import type { Surface } from "../surface.ts";
import { runActivity } from "./run_activity.ts";

/** A rate taken over less time than this would only jump about. */
const RATE_AFTER_MS = 500;
/** Cells kept for the mark and the figures, so that the bar keeps its length as they change. */
const FIGURES_WIDTH = 42;
const BYTE_UNITS = ["B", "kB", "MB", "GB", "TB"];

function formatBytes(count: number): string {
  const rounded = Number(count.toPrecision(3));
  const power = Math.min(BYTE_UNITS.length - 1, Math.floor(Math.log10(Math.max(1, rounded)) / 3));
  return `${Number((rounded / 1000 ** power).toPrecision(3))} ${BYTE_UNITS[power]}`;
}

function formatCount(count: number): string {
  return String(Number(count.toFixed(1)));
}

function bar(share: number, length: number, theme: Theme): string {
  const filled = Math.floor(share * length);
  const { barFull, barEmpty } = theme.symbols;
  return theme.primary(barFull.repeat(filled)) + theme.muted(barEmpty.repeat(length - filled));
}

export function progressOn(surface: Surface): Output["progress"] {
  const { theme, screen } = surface;
  return ({ title, total, unit }, work) =>
    runActivity(surface, title, (activity, line) => {
      const amount = unit === "bytes" ? formatBytes : formatCount;
      // A download with no Content-Length has a total of 0 or NaN.
      const hasTotal = total > 0 && total < Infinity;
      let done = 0;
      const share = (whole: number) => hasTotal ? Math.max(0, Math.min(whole, done * whole / total)) : 0;

      function figures(): string {
        const rate = line.elapsed >= RATE_AFTER_MS ? done / line.elapsed * 1000 : 0;
        const parts = hasTotal ? [`${Math.floor(share(100))}%`, `${amount(done)}/${amount(total)}`] : [amount(done)];
        if (rate > 0) parts.push(`${amount(rate)}/s`);
        if (rate > 0 && hasTotal && done < total) {
          parts.push(`${formatDuration(Math.ceil((total - done) / rate) * 1000)} left`);
        }
        return parts.join("  ");
      }

      function advance(by = 1): void {
        const quarter = Math.floor(share(4));
        done += by;
        line.catchUp();
        if (!screen && Math.floor(share(4)) > quarter) surface.print([`${theme.symbols.rail}  ${figures()}`]);
      }

      line.detail = (columns) => {
        const length = Math.max(5, Math.min(24, columns - widthOf(title) - FIGURES_WIDTH));
        return hasTotal ? `${bar(share(1), length, theme)} ${figures()}` : figures();
      };
      screen?.paint();
      return work(Object.assign(activity, { advance }));
    });
}
