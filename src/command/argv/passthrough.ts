// Which arguments a command hands on, as `context.rest`.
import type { Field } from "../../options/spec.ts";
import { isPlural } from "../../options/types/mod.ts";
import type { CommandDefinition } from "../command.ts";

export type Passthrough = CommandDefinition["passthrough"];

/** Whether arguments that the command does not declare pass through with no `--` before them. */
export function passesUndeclared(mode: Passthrough): mode is "rest" | "unknown" {
  return mode === "rest" || mode === "unknown";
}

/** With no handler to take them, an undeclared argument is still a mistake, such as a misspelt subcommand. */
export function effectivePassthrough({ passthrough, run }: CommandDefinition): Passthrough {
  return passesUndeclared(passthrough) && !run ? false : passthrough;
}

/** How many of the words after `--` go to the `open` positionals, which have had `taken` words before it. */
export function countClaimed(mode: Passthrough, open: readonly Field[], taken: number): number {
  if (!mode) return Infinity;

  const optionalOnesClaim = mode === "unclaimed";
  if (optionalOnesClaim && open.some(({ spec }) => isPlural(spec))) return Infinity;

  const wanted = optionalOnesClaim ? open.length : open.findLastIndex(({ spec }) => spec.required) + 1;
  return Math.max(0, wanted - taken);
}
