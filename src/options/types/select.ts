import { itemFinder, tokenOf, whyNotPickable } from "../choices.ts";
import { InvalidValue } from "../scalars.ts";
import type { TypeDefinition } from "./definition.ts";
import { PUBLIC_VALUE_SETTINGS, ROW_SETTINGS, SEARCH_SETTINGS } from "./setting_groups.ts";

/** One of the choices. */
export const selectType = {
  summary: "One of the choices",

  settings: [...PUBLIC_VALUE_SETTINGS, "choices", "lookup"],
  widgets: { default: ROW_SETTINGS, search: SEARCH_SETTINGS, key: ROW_SETTINGS },
  defaultWidget: "select",
  plain: { instructions: () => "a number or a name" },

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

  read(raw, _spec, { items }) {
    const item = itemFinder(items)(raw);
    if (!item || item.disabled) throw new InvalidValue(whyNotPickable(raw, item, items));

    return { value: item.value, input: tokenOf(item), shown: item.label };
  },
} as const satisfies TypeDefinition;
