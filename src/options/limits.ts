// The `min`, `max` and `pattern` settings, which option types and ready validators share.
import { phrase } from "../core/wording/phrase.ts";
import { InvalidValue } from "./parse/invalid_value.ts";
import { readNumber, toDecimal } from "./parse/number.ts";
import type { Spec } from "./spec.ts";

type Limits = Pick<Spec, "min" | "max">;
type LimitMessage = "lengthLimit" | "itemLimit" | "pickLimit" | "numberLimit";

/** A limit with its unit, such as "3 characters". */
export function formatLimit(limit: number | string, unit: string | undefined): string {
  if (unit === "character") return limit === 1 ? phrase("oneCharacter") : phrase("characters", { count: limit });
  if (unit === "item") return limit === 1 ? phrase("oneItem") : phrase("items", { count: limit });

  return String(limit);
}

/** The limit that a size breaks, such as "at least 3 characters", if it breaks one. */
export function findBrokenLimit(size: number, { min, max }: Limits, unit?: string): string | undefined {
  if (min !== undefined && size < Number(min)) return phrase("atLeast", { amount: formatLimit(min, unit) });
  if (max !== undefined && size > Number(max)) return phrase("atMost", { amount: formatLimit(max, unit) });

  return undefined;
}

/** Refuses a size outside the limits. `message` names the entry of the wording that says so. */
export function assertWithinLimits(size: number, limits: Limits, message: LimitMessage, unit?: string): void {
  const brokenLimit = findBrokenLimit(size, limits, unit);
  if (brokenLimit) throw new InvalidValue(phrase(message, { value: size, limit: brokenLimit }));
}

/** The limits as words to append, such as " from 1 to 5". Empty if there are none. */
export function describeRange({ min, max }: Limits): string {
  if (min !== undefined && max !== undefined) return ` ${phrase("rangeBetween", { min, max })}`;
  if (min !== undefined) return ` ${phrase("rangeFrom", { min })}`;
  if (max !== undefined) return ` ${phrase("rangeUpTo", { max })}`;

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
