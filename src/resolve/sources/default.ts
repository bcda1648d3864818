import type { Source } from "./source.ts";

/** The option's own `default`. */
export const defaultSource: Source = {
  pathsStartAt: "project",
  isSupplied: false,
  needsRepeating: false,
  isVariable: false,
  failsEarly: false,

  // A default may depend on earlier answers, so `resolveField` works it out in the field's turn.
  open: () => [],
};
