import { phrase } from "../../core/wording/phrase.ts";
import { assertWithinLimits, parseNumericLimit } from "../limits.ts";
import { keepNumberAsWritten, splitList } from "../parse/list.ts";
import { INPUT_LINE_SETTINGS, LIMIT_SETTINGS, PUBLIC_VALUE_SETTINGS } from "../setting_groups.ts";
import { accept } from "../verdict.ts";
import type { TypeDefinition } from "./definition.ts";
import { readScalar } from "./text.ts";

/** Any number of texts. */
export const listType = {
  summary: "Several texts",

  settings: [...PUBLIC_VALUE_SETTINGS, ...LIMIT_SETTINGS, "separator"],
  widgets: { default: INPUT_LINE_SETTINGS },
  defaultWidget: "list",
  plain: { instructions: ({ separator }) => phrase("plainList", { separator: separator ?? "," }) },

  valueKind: "text",
  isPlural: true,
  isSecret: false,
  isShellSafe: false,
  absentValue: undefined,
  limits: { unit: "item", parse: parseNumericLimit },

  isSwitch: false,
  valueName: () => undefined,
  completion: "declared",

  read(raw, spec) {
    const parts = typeof raw === "string" ? splitList(raw, spec.separator, keepNumberAsWritten) : [raw].flat();
    const texts = parts.map((part) => readScalar(part ?? "", spec));
    assertWithinLimits(texts.length, spec, "itemLimit", "item");

    return accept(texts, texts.join(", "));
  },
} as const satisfies TypeDefinition<string[]>;
