import { SHOWN_SETTINGS } from "../../setting_groups.ts";
import type { TypeDefinition } from "../definition.ts";
import { noteType } from "./note.ts";

/** Waits for a key in an interactive run. */
export const pauseType = {
  ...noteType,
  summary: "Wait for a key",

  settings: [...SHOWN_SETTINGS, "timeout", "widget"],
  defaultWidget: "pause",
  plain: { instructions: () => "press Enter" },
} as const satisfies TypeDefinition;
