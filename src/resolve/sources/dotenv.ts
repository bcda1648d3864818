import { envVariableName } from "../../options/names.ts";
import type { Source } from "./source.ts";

/** The variables of the program's dotenv files. */
export const dotenvSource: Source = {
  pathsStartAt: "project",
  isSupplied: true,
  needsRepeating: false,
  isVariable: true,
  failsEarly: false,

  async open({ dotenv = new Map(), skippedDotenv = [], envPrefix }) {
    if (dotenv.size === 0 && skippedDotenv.length === 0) return [];

    const { assignmentsLookup } = await import("./file_lookups.ts");
    return [assignmentsLookup(dotenv, (field) => envVariableName(field, envPrefix), skippedDotenv)];
  },
};
