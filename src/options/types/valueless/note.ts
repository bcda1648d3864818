import { SHOWN_SETTINGS } from "../../setting_groups.ts";
import type { TypeDefinition } from "../definition.ts";
import { textType } from "../text.ts";

/** Text shown between questions. It has no value, so the traits that it takes from `text` are never used. */
export const noteType = {
  ...textType,
  summary: "Text shown between questions",

  settings: [...SHOWN_SETTINGS, "description", "level"],
  widgets: { default: [] },

  valueKind: "none",
  limits: undefined,
} as const satisfies TypeDefinition;
