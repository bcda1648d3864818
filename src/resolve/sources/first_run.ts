import type { Source } from "./source.ts";

/** The output file of a wizard with `firstRun`, once it exists. `runWizard` reads it and opens this source last. */
export const firstRunSource: Source = {
  pathsStartAt: "project",
  isSupplied: true,
  needsRepeating: false,
  isVariable: false,
  failsEarly: false,

  async open({ firstRunFile: file }) {
    if (!file) return [];

    const { assignmentsLookup, mapLookup } = await import("./file_lookups.ts");
    if (file.kind === "map") return [mapLookup(file.map)];

    return [assignmentsLookup(file.assignments, file.variableFor)];
  },
};
