import { phrase } from "../../core/wording/phrase.ts";
import { hasVisibleOptions } from "../tree.ts";
import type { BuiltinFlag } from "./builtin_flag.ts";

/** It also makes `findPrompter` in invocation/prompting.ts insist on asking. */
export const interactiveFlag: BuiltinFlag<boolean> = {
  name: "interactive",
  spec: {
    type: "boolean",
    get description() {
      return phrase("flagInteractive");
    },
  },
  isListed: (node) => !node.isTool && hasVisibleOptions(node),
  isRepeated: () => false,
  effects: {
    adjustPlan(plan, { node, isCalled }) {
      if (isCalled || node.isTool) return plan;

      return { ...plan, asking: "again" };
    },
  },
};
