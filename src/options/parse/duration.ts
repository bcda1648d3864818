import { quoted } from "../../core/errors.ts";
import { InvalidValue } from "./invalid_value.ts";

const DURATION = /^(\d+(?:\.\d+)?) ?(ms|s|m|h)?$/;
const MS_PER_UNIT: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

/** A timer that is set for longer than this fires at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Reads a duration as milliseconds. A number is milliseconds already; text without a unit is seconds, as in `sleep`. */
export function readDuration(raw: number | string): number {
  if (typeof raw === "number") return Math.min(raw, MAX_TIMER_MS);

  const match = DURATION.exec(raw.trim());
  if (!match) throw new InvalidValue(`${quoted(raw)} is not a duration: write it like 500ms, 30s, 5m or 1h`);

  const [, amount, unit = "s"] = match;
  return Math.min(Number(amount) * MS_PER_UNIT[unit], MAX_TIMER_MS);
}

/** Writes a duration in its largest units, such as 250ms, 1.5s, 42s, 3m 5s or 2h. */
export function formatDuration(ms: number): string {
  if (ms < 1000) return `${Math.round(ms)}ms`;
  if (ms < 10_000) return `${Number((ms / 1000).toFixed(1))}s`;

  const seconds = Math.round(ms / 1000);
  if (seconds < 60) return `${seconds}s`;

  const minutes = Math.floor(seconds / 60);
  if (minutes < 60) return `${minutes}m${formatRemainder(seconds % 60, "s")}`;

  return `${Math.floor(minutes / 60)}h${formatRemainder(minutes % 60, "m")}`;
}

function formatRemainder(count: number, unit: string): string {
  return count > 0 ? ` ${count}${unit}` : "";
}
