import { phrase } from "../../core/wording/phrase.ts";
import { passesUndeclared } from "../argv/passthrough.ts";
import type { BuiltinFlag } from "./builtin_flag.ts";

export const quietFlag: BuiltinFlag<boolean> = {
  name: "quiet",
  spec: {
    type: "boolean",
    get description() {
      return phrase("flagQuiet");
    },
  },
  isOffered({ isTool, definition, builtins }) {
    // Where unknown flags are passed on, this one is meant for the program that gets them, unless the author says not.
    const isPassedOn = passesUndeclared(definition.passthrough) && builtins.quiet === undefined;

    return !isTool && !isPassedOn;
  },
  isListed: (node) => node.fields.some(({ spec }) => spec.type === "note"),
  isRepeated: () => false,
  // The output functions obey it too, through `isQuiet`.
  effects: {
    adjustPlan: (plan) => ({ ...plan, quiet: true }),
  },
};
