import { phrase } from "../../core/wording/phrase.ts";
import type { BuiltinFlag } from "./builtin_flag.ts";

export const noInputFlag: BuiltinFlag<boolean> = {
  name: "noInput",
  spec: {
    type: "boolean",
    conflicts: ["interactive"],
    get description() {
      return phrase("flagNoInput");
    },
  },
  isListed: () => true,
  // A question that was left empty has no flag, and would be asked again. `--yes` skips it too.
  isRepeated: ({ builtins, hasEmptyAnswer }) => hasEmptyAnswer && !builtins.yes,
  isTurnedOnBy: (own) => own.wasGiven("no-input", true) || own.wasGiven("input", false),
  // It acts wherever a question comes up: `findPrompter` in invocation/prompting.ts finds none.
  effects: {},
};
