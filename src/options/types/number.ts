import { phrase } from "../../core/wording/phrase.ts";
import { assertWithinLimits, describeRange, parseNumericLimit } from "../limits.ts";
import { readNumber } from "../parse/number.ts";
import { INPUT_LINE_SETTINGS, LIMIT_SETTINGS, PUBLIC_VALUE_SETTINGS } from "../setting_groups.ts";
import type { Spec } from "../spec.ts";
import { accept } from "../verdict.ts";
import type { TypeDefinition } from "./definition.ts";
import { readScalar } from "./text.ts";

/** Reads a number with `parse`, and holds it to the option's `pattern`, `min` and `max`. */
export function readInRange(raw: unknown, spec: Spec, parse: (raw: unknown) => number): number {
  // The raw value is parsed and not its text, so that an error quotes it as it was given.
  readScalar(raw, spec);
  const value = parse(raw);
  assertWithinLimits(value, spec, "numberLimit");

  return value;
}

/** Any finite number. */
export const numberType = {
  summary: "A number",

  settings: [...PUBLIC_VALUE_SETTINGS, ...LIMIT_SETTINGS, "step"],
  widgets: { default: INPUT_LINE_SETTINGS, slider: [] },
  defaultWidget: "number",
  plain: { instructions: (spec) => phrase("number") + describeRange(spec) },

  valueKind: "number",
  isPlural: false,
  isSecret: false,
  isShellSafe: true,
  absentValue: undefined,
  limits: { unit: undefined, parse: parseNumericLimit },

  isSwitch: false,
  valueName: () => "N",
  completion: "declared",

  read: (raw, spec) => accept(readInRange(raw, spec, readNumber)),
} as const satisfies TypeDefinition<number>;
