import { phrase } from "../../core/wording/phrase.ts";
import { getOptionUse } from "../option_use.ts";
import type { BuiltinFlag } from "./builtin_flag.ts";

export const forceFlag: BuiltinFlag<boolean> = {
  name: "force",
  spec: {
    type: "boolean",
    get description() {
      return phrase("flagForce");
    },
  },
  isOffered: (node) => getOptionUse(node.definition)?.maySkipWork?.() ?? false,
  isListed: () => true,
  isRepeated: ({ builtins }) => Boolean(builtins.force),
  isTurnedOnBy: (own) => own.wasGiven("force", true),
  // Commands with sources or outputs act on it, as `context.force`.
  effects: {},
};
