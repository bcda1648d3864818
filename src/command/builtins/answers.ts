import { phrase } from "../../core/wording/phrase.ts";
import { hasVisibleOptions } from "../tree.ts";
import type { BuiltinFlag } from "./builtin_flag.ts";

export const answersFlag: BuiltinFlag<string> = {
  name: "answers",
  spec: {
    type: "path",
    get placeholder() {
      return phrase("valueFile");
    },
    get description() {
      return phrase("flagAnswers");
    },
  },
  isListed: (node) => !node.isTool && hasVisibleOptions(node),
  // The line has the file's values as flags.
  isRepeated: () => false,
  effects: {
    async readInputs({ host, node }, file) {
      const { readAnswersFile } = await import("../config/answers_file.ts");

      return { answersFile: await readAnswersFile(host, file, node.fields) };
    },
  },
};
