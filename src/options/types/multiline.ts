import { phrase } from "../../core/wording/phrase.ts";
import { INPUT_LINE_SETTINGS } from "../setting_groups.ts";
import type { TypeDefinition } from "./definition.ts";
import { textType } from "./text.ts";

/** Several lines of text. */
export const multilineType = {
  ...textType,
  summary: "Several lines",

  widgets: { default: [...INPUT_LINE_SETTINGS, "caret"], editor: [] },
  defaultWidget: "multiline",
  plain: { instructions: () => phrase("plainMultiline") },
} as const satisfies TypeDefinition<string>;
