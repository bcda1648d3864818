import { phrase } from "../../core/wording/phrase.ts";
import type { BuiltinFlag } from "./builtin_flag.ts";

/** It also answers the questions that are no option of the command: see invocation/prompting.ts. */
export const yesFlag: BuiltinFlag<boolean> = {
  name: "yes",
  spec: {
    type: "boolean",
    short: "y",
    get description() {
      return phrase("flagYes");
    },
  },
  isListed: () => true,
  isRepeated: ({ builtins }) => Boolean(builtins.yes),
  // Neither a default nor the answer to one question is a wish to be asked no more.
  isTurnedOnBy: (own) => own.wasGiven("yes", true),
  effects: {
    adjustPlan: (plan) => ({ ...plan, asking: "least" }),
  },
};
