import type { Source } from "./source.ts";

/** What the `implies` of another option gives. */
export const impliedSource: Source = {
  pathsStartAt: "project",
  isSupplied: true,
  needsRepeating: false,
  isVariable: false,
  failsEarly: false,

  // Its values follow from the other sources and from the answers, so ../implied.ts works them out.
  open: () => [],
};
