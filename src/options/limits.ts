// The `min`, `max` and `pattern` settings, which option types and ready validators share.
import { InvalidValue } from "./parse/invalid_value.ts";
import { readNumber, toDecimal } from "./parse/number.ts";
import type { Spec } from "./spec.ts";

type Limits = Pick<Spec, "min" | "max">;

function formatLimit(limit: number | string, unit: string | undefined): string {
  if (!unit) return String(limit);

  return limit === 1 ? `1 ${unit}` : `${limit} ${unit}s`;
}

/** The limit that a size breaks, such as "at least 3 characters", if it breaks one. */
export function findBrokenLimit(size: number, { min, max }: Limits, unit?: string): string | undefined {
  if (min !== undefined && size < Number(min)) return `at least ${formatLimit(min, unit)}`;
  if (max !== undefined && size > Number(max)) return `at most ${formatLimit(max, unit)}`;

  return undefined;
}

/** Refuses a size outside the limits. `lead` starts the message, as "Use" does in "Use at most 3 characters". */
export function assertWithinLimits(size: number, limits: Limits, lead: string, unit?: string): void {
  const brokenLimit = findBrokenLimit(size, limits, unit);
  if (brokenLimit) throw new InvalidValue(`${lead} ${brokenLimit}`);
}

/** The limits as words to append, such as " from 1 to 5". Empty if there are none. */
export function describeRange({ min, max }: Limits): string {
  if (min !== undefined && max !== undefined) return ` from ${min} to ${max}`;
  if (min !== undefined) return ` from ${min}`;
  if (max !== undefined) return ` up to ${max}`;

  return "";
}

/** Reads a limit that is a number, in any way that a data file may spell one. */
export function parseNumericLimit(text: string): number {
  return readNumber(toDecimal(text));
}

export function matchesPattern(text: string, pattern: RegExp | string): boolean {
  // Unlike `test`, `search` ignores the position that a global pattern keeps between calls.
  return text.search(pattern) >= 0;
}
