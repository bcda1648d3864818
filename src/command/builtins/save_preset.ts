import { shellLine } from "../../core/shell_quote.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { mentionBuiltin } from "../../platform/builtin_flags.ts";
import { hasVisibleOptions, savedAnswersPath } from "../tree.ts";
import type { BuiltinFlag } from "./builtin_flag.ts";

export const savePresetFlag: BuiltinFlag<string> = {
  name: "savePreset",
  spec: {
    type: "text",
    get placeholder() {
      return phrase("valueName");
    },
    get description() {
      return phrase("flagSavePreset");
    },
  },
  isListed: (node) => !node.isTool && hasVisibleOptions(node),
  isRepeated: () => false,
  effects: {
    async save({ host, program, node, builtins, isCalled }, { history }, name) {
      if (isCalled || builtins.dryRun) return;

      const { SavedAnswers } = await import("../../wizard/saved/saved_answers.ts");
      const { printNotice } = await import("../../output/print.ts");

      const saved = new SavedAnswers(host, savedAnswersPath(program, node.path));
      saved.savePreset(name, history);

      const advice = mentionBuiltin(host, "preset", (flag) => `Saved. Use it with ${flag} ${shellLine([name])}`);
      printNotice(host, advice ?? "Saved.");
    },
  },
};
