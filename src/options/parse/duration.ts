import { quoted } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { InvalidValue } from "./invalid_value.ts";

/** Largest first, which is the order in which they are written. */
const UNITS = [["d", 86_400_000], ["h", 3_600_000], ["m", 60_000], ["s", 1000], ["ms", 1]] as const;

const AMOUNT = String.raw`\d+(?:\.\d+)?`;
const PARTS = UNITS.map(([unit]) => `(?:(${AMOUNT}) ?${unit} ?)?`).join("");

/** Seconds alone, or an amount for each of the units that it uses. The JSON Schema has it too. */
export const DURATION_PATTERN: string = String.raw`^(?=\d)(?:(${AMOUNT}) ?|${PARTS})$`;

/** A timer that is set for longer than this fires at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Drops the noise of binary fractions, by which 1.1s would not be 1100. */
function roundToNanoseconds(ms: number): number {
  return Number(ms.toFixed(6));
}

/** Reads a duration as milliseconds. A number is milliseconds already; text without a unit is seconds, as in `sleep`. */
export function parseDuration(raw: number | string): number {
  if (typeof raw === "number") return raw;

  const match = raw.trim().match(DURATION_PATTERN);
  if (!match) throw new InvalidValue(phrase("notDuration", { value: quoted(raw) }));

  const [, bareSeconds = "0", ...amounts] = match;
  let ms = Number(bareSeconds) * 1000;
  for (const [index, [, unitMs]] of UNITS.entries()) ms += Number(amounts[index] ?? 0) * unitMs;

  return roundToNanoseconds(ms);
}

/** Reads a duration such as a `timeout` as milliseconds, and shortens it to the longest that a timer can wait. */
export function readDuration(raw: number | string): number {
  return Math.min(parseDuration(raw), MAX_TIMER_MS);
}

/** Writes a duration exactly, as one word that reads back the same, such as 1m30s. */
export function spellDuration(ms: number): string {
  let text = "";
  let rest = ms;

  for (const [unit, unitMs] of UNITS) {
    const amount = unit === "ms" ? roundToNanoseconds(rest) : Math.floor(rest / unitMs);
    if (amount > 0) text += amount + unit;
    rest %= unitMs;
  }

  return text || "0s";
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
