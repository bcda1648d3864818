import { MASK } from "../../core/redactor.ts";
import { INPUT_LINE_SETTINGS, LIMIT_SETTINGS, VALUE_SETTINGS } from "../setting_groups.ts";
import { accept } from "../verdict.ts";
import type { TypeDefinition } from "./definition.ts";
import { readText, textType } from "./text.ts";

/** Text that is never shown or saved. */
export const secretType = {
  ...textType,
  summary: "Text that is not shown",

  settings: [...VALUE_SETTINGS, ...LIMIT_SETTINGS],
  widgets: { default: [...INPUT_LINE_SETTINGS, "mask"] },
  defaultWidget: "secret",
  plain: { ...textType.plain, formatDefault: () => "unchanged" },

  isSecret: true,

  read(raw, spec) {
    const text = readText(raw, spec, () => MASK);
    return accept(text, MASK);
  },
} as const satisfies TypeDefinition<string>;
