import { asBoolean, readBoolean } from "../parse/boolean.ts";
import { InvalidValue } from "../parse/invalid_value.ts";
import { PUBLIC_VALUE_SETTINGS } from "../setting_groups.ts";
import { accept } from "../verdict.ts";
import type { TypeDefinition } from "./definition.ts";
import { readScalar } from "./text.ts";

/** Yes or no. */
export const booleanType = {
  summary: "Yes or no, printed as true or false",

  settings: [...PUBLIC_VALUE_SETTINGS, "pattern", "mustBeYes", "yes", "no", "instant"],
  widgets: { default: [], toggle: [] },
  defaultWidget: "confirm",
  plain: {
    instructions({ yes, no }) {
      if (!yes && !no) return "y/n";
      return `y for ${yes ?? "yes"}, n for ${no ?? "no"}`;
    },
    formatDefault: (value) => asBoolean(value) ? "yes" : "no",
  },

  valueKind: "boolean",
  isPlural: false,
  isSecret: false,
  isShellSafe: true,
  absentValue: false,
  limits: undefined,

  isSwitch: true,
  valueName: () => undefined,
  completion: "booleans",

  read(raw, spec) {
    const isYes = readBoolean(readScalar(raw, spec));
    if (isYes) return accept(true, spec.yes ?? "Yes");

    if (spec.mustBeYes) throw new InvalidValue(spec.mustBeYesMessage ?? "This must be accepted to go on");
    return accept(false, spec.no ?? "No");
  },
} as const satisfies TypeDefinition<boolean>;
