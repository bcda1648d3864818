import { phrase } from "../../../core/wording/phrase.ts";
import { createAnswerFinder, itemToken, pickItem } from "../../choices.ts";
import { PUBLIC_VALUE_SETTINGS, ROW_SETTINGS, SEARCH_SETTINGS } from "../../setting_groups.ts";
import type { TypeDefinition } from "../definition.ts";

/** One of the choices. */
export const selectType = {
  summary: "One of the choices",

  settings: [...PUBLIC_VALUE_SETTINGS, "choices", "lookup", "recentFirst"],
  widgets: { default: ROW_SETTINGS, search: SEARCH_SETTINGS, key: ROW_SETTINGS },
  defaultWidget: "select",
  plain: { instructions: () => phrase("plainSelect") },

  valueKind: "choice",
  isPlural: false,
  isSecret: false,
  // Whether a value is safe depends on the option's choices.
  isShellSafe: false,
  absentValue: undefined,
  limits: undefined,

  isSwitch: false,
  valueName: () => undefined,
  completion: "declared",

  read(raw, spec, { items }) {
    const item = pickItem(raw, items, createAnswerFinder(spec, items));

    return { value: item.value, input: itemToken(item), shown: item.label };
  },
} as const satisfies TypeDefinition;
