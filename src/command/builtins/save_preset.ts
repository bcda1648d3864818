import { shellLine } from "../../core/shell_quote.ts";
import { hasVisibleOptions, savedAnswersPath } from "../tree.ts";
import type { BuiltinFlag } from "./builtin_flag.ts";

export const savePresetFlag: BuiltinFlag<string> = {
  name: "savePreset",
  spec: { type: "text", placeholder: "NAME", description: "Save the values of this run" },
  isListed: (node) => !node.isTool && hasVisibleOptions(node),
  isRepeated: () => false,
  effects: {
    async save({ host, program, node, builtins, isCalled }, { history }, name) {
      if (isCalled || builtins.dryRun) return;

      const { SavedAnswers } = await import("../../wizard/saved/saved_answers.ts");
      const { printNotice } = await import("../../output/print.ts");

      const saved = new SavedAnswers(host, savedAnswersPath(program, node.path));
      saved.savePreset(name, history);
      printNotice(host, `Saved. Use it with --preset ${shellLine([name])}`);
    },
  },
};
