import { phrase } from "../../core/wording/phrase.ts";
import { hasVisibleOptions, savedAnswersPath } from "../tree.ts";
import type { BuiltinFlag } from "./builtin_flag.ts";

export const presetFlag: BuiltinFlag<string> = {
  name: "preset",
  spec: {
    type: "text",
    get placeholder() {
      return phrase("valueName");
    },
    get description() {
      return phrase("flagPreset");
    },
  },
  isListed: (node) => !node.isTool && hasVisibleOptions(node),
  // The line has the preset's values as flags.
  isRepeated: () => false,
  effects: {
    async readInputs({ host, program, node }, name) {
      const { SavedAnswers } = await import("../../wizard/saved/saved_answers.ts");
      const saved = new SavedAnswers(host, savedAnswersPath(program, node.path));

      return { preset: saved.loadPreset(name, node.fields) };
    },
  },
};
