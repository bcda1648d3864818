import { FLOW_SETTINGS, RESULT_SETTINGS } from "../../setting_groups.ts";
import type { TypeDefinition } from "../definition.ts";
import { noteType } from "./note.ts";

/** Code that runs between questions. Its result is what the code returns, so no source can give it. */
export const stepType = {
  ...noteType,
  summary: "Code that runs between questions",

  settings: [...FLOW_SETTINGS, ...RESULT_SETTINGS, "run"],
} as const satisfies TypeDefinition;
