// Stepping a number up and down, for the number field and the slider.
import type { Spec } from "../../../options/spec.ts";

/** The most that `toFixed` accepts. */
const MAX_DECIMALS = 100;
/** A range below this gets a step of less than 1. */
const NARROW_RANGE = 10;

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** The number of digits after the point, also for a value that prints as `1e-7`. */
export function countDecimals(value: number): number {
  const [mantissa, exponent = "0"] = String(value).split("e");
  const [, fraction = ""] = mantissa.split(".");

  return clamp(fraction.length - Number(exponent), 0, MAX_DECIMALS);
}

/** How far one key press moves the value. */
export function stepSize({ type, step, min, max }: Spec): number {
  const range = Number(max) - Number(min);
  const isNarrow = type === "number" && range > 0 && range < NARROW_RANGE;
  if (!isNarrow) return step ?? 1;

  // A step of 1 would cross a range such as 0 to 1 in one press.
  const exponent = Math.floor(Math.log10(range)) - 1;
  return step ?? Number(`1e${exponent}`);
}

/** Moves a value by some steps, within the option's limits. */
export function addSteps(spec: Spec, from: number, steps: number): number {
  const step = stepSize(spec);

  // Rounding hides the error in sums such as 0.1 + 0.2.
  const decimals = Math.max(countDecimals(from), countDecimals(step));
  const value = Number((from + steps * step).toFixed(decimals));

  return clamp(value, Number(spec.min ?? -Infinity), Number(spec.max ?? Infinity));
}
