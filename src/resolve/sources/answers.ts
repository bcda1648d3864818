import { valuesLookup } from "./code.ts";
import type { Source } from "./source.ts";

/** Answers that are known ahead: the file that `--answers` names, or the `answers` of `wizard()`. */
export const answersSource: Source = {
  pathsStartAt: "cwd",
  isSupplied: true,
  needsRepeating: true,
  isVariable: false,
  failsEarly: false,

  async open({ answers, answersFile }) {
    if (answers) return [valuesLookup(answers)];
    if (!answersFile) return [];

    const { printedValuesLookup } = await import("./file_lookups.ts");
    return [printedValuesLookup(answersFile)];
  },
};
