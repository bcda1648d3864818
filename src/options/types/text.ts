import { quoted } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { assertWithinLimits, matchesPattern, parseNumericLimit } from "../limits.ts";
import { InvalidValue } from "../parse/invalid_value.ts";
import { INPUT_LINE_SETTINGS, LIMIT_SETTINGS, PUBLIC_VALUE_SETTINGS } from "../setting_groups.ts";
import type { Spec } from "../spec.ts";
import { accept } from "../verdict.ts";
import type { TypeDefinition } from "./definition.ts";

/** One value as text that matches the option's `pattern`. `show` puts the text into an error message. */
export function readScalar(raw: unknown, { pattern }: Spec, show: (text: string) => string = quoted): string {
  if (Array.isArray(raw)) throw new InvalidValue(phrase("unexpectedList"));
  if (typeof raw === "object") throw new InvalidValue(phrase("unexpectedMap"));

  const text = String(raw);
  if (pattern !== undefined && !matchesPattern(text, pattern)) {
    throw new InvalidValue(phrase("patternMismatch", { value: show(text), pattern: String(pattern) }));
  }

  return text;
}

/** Like `readScalar`, and `min` and `max` limit the length. */
export function readText(raw: unknown, spec: Spec, show?: (text: string) => string): string {
  const text = readScalar(raw, spec, show);

  // Counting code points copies the text, so it is done only where there is a limit.
  const hasLimits = spec.min !== undefined || spec.max !== undefined;
  if (hasLimits) assertWithinLimits([...text].length, spec, "lengthLimit", "character");

  return text;
}

/** One line of text. Several other types start from this one and change what differs. */
export const textType = {
  summary: "One line",

  settings: [...PUBLIC_VALUE_SETTINGS, ...LIMIT_SETTINGS],
  widgets: { default: [...INPUT_LINE_SETTINGS, "suggest", "caret"], editor: [] },
  defaultWidget: "text",
  plain: { instructions: ({ placeholder }) => placeholder && phrase("plainExample", { example: placeholder }) },

  valueKind: "text",
  isPlural: false,
  isSecret: false,
  isShellSafe: false,
  absentValue: undefined,
  limits: { unit: "character", parse: parseNumericLimit },

  isSwitch: false,
  valueName: () => undefined,
  completion: "declared",

  read: (raw, spec) => accept(readText(raw, spec)),
} as const satisfies TypeDefinition<string>;
