import { phrase } from "../../core/wording/phrase.ts";
import { describeRange } from "../limits.ts";
import { asBoolean } from "../parse/boolean.ts";
import { InvalidValue } from "../parse/invalid_value.ts";
import { readInteger } from "../parse/number.ts";
import { accept } from "../verdict.ts";
import type { TypeDefinition } from "./definition.ts";
import { numberType, readInRange } from "./number.ts";

/** A word for yes or no is 1 or 0, so that `VERBOSE=true` goes on working when a boolean becomes a count. */
function readCount(raw: unknown): number {
  const isOn = asBoolean(raw);
  if (isOn !== undefined) return Number(isOn);

  const count = readInteger(raw);
  if (count < 0) {
    throw new InvalidValue(phrase("numberLimit", { value: count, limit: phrase("atLeast", { amount: 0 }) }));
  }

  return count;
}

/** How often a flag is given, as in `-vvv`. */
export const countType = {
  ...numberType,
  summary: "A whole number that is not negative",

  widgets: { default: numberType.widgets.default },
  plain: { instructions: ({ min = 0, max }) => phrase("wholeNumber") + describeRange({ min, max }) },

  absentValue: 0,
  isSwitch: true,

  countUse(earlier = 0) {
    try {
      return readCount(earlier) + 1;
    } catch {
      // A bad value stays, so that validation reports it.
      return earlier;
    }
  },

  read: (raw, spec) => accept(readInRange(raw, spec, readCount)),
} as const satisfies TypeDefinition<number>;
