import type { Source } from "./source.ts";

/**
 * The answer to a question. Usually only what no source gives is asked for. Under `--interactive` the values of the
 * sources that rank below this one are asked for too.
 */
export const promptSource: Source = {
  pathsStartAt: "cwd",
  isSupplied: false,
  needsRepeating: true,
  isVariable: false,
  failsEarly: false,

  // There is nothing to look up: the wizard asks when `resolveField` tells it to.
  open: () => [],
};
