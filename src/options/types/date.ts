import { phrase } from "../../core/wording/phrase.ts";
import { describeRange } from "../limits.ts";
import { DATE_PATTERNS, readDate } from "../parse/date.ts";
import { InvalidValue } from "../parse/invalid_value.ts";
import { LIMIT_SETTINGS, PUBLIC_VALUE_SETTINGS } from "../setting_groups.ts";
import type { Spec } from "../spec.ts";
import { accept } from "../verdict.ts";
import type { TypeDefinition } from "./definition.ts";
import { readScalar } from "./text.ts";

const ISO_DATE = /^(?<year>\d{4})-(?<month>\d+)-(?<day>\d+)$/;

function datePattern({ format }: Spec): string {
  return DATE_PATTERNS[format ?? "iso"];
}

/** A date in the order of the option's `format`. */
function formatDate(value: unknown, { format }: Spec): string {
  const text = String(value);
  if (format === "us") return text.replace(ISO_DATE, "$<month>/$<day>/$<year>");
  if (format === "eu") return text.replace(ISO_DATE, "$<day>/$<month>/$<year>");

  return text;
}

/** A calendar day. Its value is `YYYY-MM-DD` text, which sorts as the days do. */
export const dateType = {
  summary: "A day, printed as YYYY-MM-DD",

  settings: [...PUBLIC_VALUE_SETTINGS, ...LIMIT_SETTINGS, "format"],
  widgets: { default: [] },
  defaultWidget: "date",
  plain: {
    instructions: (spec) => datePattern(spec) + describeRange(spec),
    formatDefault: formatDate,
  },

  valueKind: "date",
  isPlural: false,
  isSecret: false,
  isShellSafe: true,
  absentValue: undefined,
  limits: { unit: undefined, parse: (text) => readDate(text) },

  isSwitch: false,
  valueName: datePattern,
  completion: "declared",

  read(raw, spec) {
    const { min, max, format } = spec;
    const date = readDate(readScalar(raw, spec), format);
    if (min !== undefined && date < readDate(min)) throw new InvalidValue(phrase("dateTooEarly", { value: date, min }));
    if (max !== undefined && date > readDate(max)) throw new InvalidValue(phrase("dateTooLate", { value: date, max }));

    return accept(date);
  },
} as const satisfies TypeDefinition<string>;
