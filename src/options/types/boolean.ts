import { phrase } from "../../core/wording/phrase.ts";
import { asBoolean, readBoolean } from "../parse/boolean.ts";
import { InvalidValue } from "../parse/invalid_value.ts";
import { answerKey, answerWords } from "../parse/typed_boolean.ts";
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
      if (!yes && !no) return `${answerKey(true)}/${answerKey(false)}`;

      const keys = { yesKey: answerKey(true), noKey: answerKey(false) };
      return phrase("plainYesOrNo", { ...keys, yes: yes ?? answerWords(true)[0], no: no ?? answerWords(false)[0] });
    },
    formatDefault: (value) => answerWords(asBoolean(value) === true)[0],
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
    if (isYes) return accept(true, spec.yes ?? phrase("yes"));

    if (spec.mustBeYes) throw new InvalidValue(spec.mustBeYesMessage ?? phrase("mustBeYes"));
    return accept(false, spec.no ?? phrase("no"));
  },
} as const satisfies TypeDefinition<boolean>;
