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
  // Where unknown flags are passed on, this one is meant for the program that gets them.
  isOffered: (node) => !node.isTool && !passesUndeclared(node.definition.passthrough),
  isListed: (node) => node.fields.some(({ spec }) => spec.type === "note"),
  isRepeated: () => false,
  // The output functions obey it too, through `isQuiet`.
  effects: {
    adjustPlan: (plan) => ({ ...plan, quiet: true }),
  },
};
