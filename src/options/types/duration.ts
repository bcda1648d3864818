import { quoted } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { describeRange } from "../limits.ts";
import { parseDuration, spellDuration } from "../parse/duration.ts";
import { InvalidValue } from "../parse/invalid_value.ts";
import { INPUT_LINE_SETTINGS, LIMIT_SETTINGS, PUBLIC_VALUE_SETTINGS } from "../setting_groups.ts";
import type { Spec } from "../spec.ts";
import type { TypeDefinition } from "./definition.ts";
import { readScalar } from "./text.ts";

function spell<Value>(value: Value): Value | string {
  const isMilliseconds = typeof value === "number" && value >= 0 && value < Infinity;

  return isMilliseconds ? spellDuration(value) : value;
}

function assertInRange(ms: number, { min, max }: Spec): void {
  const outOfRange = (limit: string) => new InvalidValue(phrase("numberLimit", { value: spellDuration(ms), limit }));

  if (min !== undefined && ms < parseDuration(min)) throw outOfRange(phrase("atLeast", { amount: spell(min) }));
  if (max !== undefined && ms > parseDuration(max)) throw outOfRange(phrase("atMost", { amount: spell(max) }));
}

/** A length of time. Its value is milliseconds. It is saved with its units, since digits alone are read as seconds. */
export const durationType = {
  summary: "A time such as 1m30s, printed as milliseconds",

  settings: [...PUBLIC_VALUE_SETTINGS, ...LIMIT_SETTINGS],
  widgets: { default: [...INPUT_LINE_SETTINGS, "suggest"] },
  defaultWidget: "text",
  plain: {
    instructions({ min, max, placeholder = "1m30s" }) {
      return phrase("plainDuration", {
        range: describeRange({ min: spell(min), max: spell(max) }),
        example: placeholder,
      });
    },
  },

  valueKind: "duration",
  isPlural: false,
  isSecret: false,
  isShellSafe: true,
  absentValue: undefined,
  limits: { unit: undefined, parse: (text) => spellDuration(parseDuration(text)) },

  isSwitch: false,
  valueName: () => "DURATION",
  completion: "declared",

  spell,

  read(raw, spec) {
    const ms = parseDuration(readScalar(spell(raw), spec));
    if (ms > Number.MAX_SAFE_INTEGER) throw new InvalidValue(phrase("durationTooLong", { value: quoted(raw) }));
    assertInRange(ms, spec);

    const text = spellDuration(ms);
    return { value: ms, input: text, shown: text };
  },
} as const satisfies TypeDefinition<number>;
