/**
 * Steps and toolbelt files, for programs. They are apart from the main entry, so that a program without them starts
 * sooner and compiles smaller.
 *
 * @module
 */
import type { Command } from "../command/command.ts";

export { type DurationText, type Run, runSteps, type Step, type Time } from "./steps_api.ts";

/**
 * Loads a toolbelt or a grimoire wizard as a command, to run or to mount among others. `source` is the name of a file,
 * or an object with the same keys. Its warnings are printed when it is run.
 *
 * Steps run in `folder`, which is by default that of a toolbelt file, and otherwise the working folder. The files that
 * an object names start from there too.
 *
 * @example
 * ```ts
 * import { main } from "@toolbelt/belt";
 * import { loadToolbelt } from "@toolbelt/belt/runner";
 *
 * if (import.meta.main) await main(await loadToolbelt("toolbelt.yaml"));
 * ```
 */
export async function loadToolbelt(
  source: string | object,
  options: { readonly folder?: string } = {},
): Promise<Command> {
  const { loadMountable } = await import("./load/load.ts");

  return await loadMountable(source, options);
}
