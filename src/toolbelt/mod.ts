/**
 * Steps and toolbelt files, for programs. They are apart from the main entry, so that a program without them starts
 * sooner and compiles smaller.
 *
 * @module
 */
import type { Command } from "../command/command.ts";

export { type DurationText, type Run, runSteps, type Step, type Time } from "./steps_api.ts";

/**
 * Loads a toolbelt or grimoire file as a command, to run or to mount among others. Its steps run in the file's folder.
 * The file's warnings are printed when it is run.
 *
 * @example
 * ```ts
 * import { main } from "@toolbelt/belt";
 * import { loadToolbelt } from "@toolbelt/belt/runner";
 *
 * if (import.meta.main) await main(await loadToolbelt("toolbelt.yaml"));
 * ```
 */
export async function loadToolbelt(file: string): Promise<Command> {
  const { loadMountable } = await import("./load/load.ts");

  return await loadMountable(file);
}
