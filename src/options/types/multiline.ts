import { INPUT_LINE_SETTINGS } from "../setting_groups.ts";
import type { TypeDefinition } from "./definition.ts";
import { textType } from "./text.ts";

/** Several lines of text. */
export const multilineType = {
  ...textType,
  summary: "Several lines",

  widgets: { default: INPUT_LINE_SETTINGS, editor: [] },
  defaultWidget: "multiline",
  plain: { instructions: () => "end with a line of just a dot" },
} as const satisfies TypeDefinition<string>;
