import type { Problem } from "../../files/source.ts";
import type { Compilation } from "../compile/compilation.ts";

/** The commands that promise with `passthrough` to take arguments, and have no step to give them to. */
export function findIdlePassthroughs({ commands, restRouter }: Compilation): Problem[] {
  const problems: Problem[] = [];

  for (const { path, passthroughAt, isGroup } of commands.all()) {
    if (!passthroughAt || restRouter.takesRest(path)) continue;

    const hint = isGroup
      ? "Subcommands do not inherit it. Put it on each that needs it."
      : "Write {{args}} in a step, or end on a run that is a list or one line.";
    problems.push({ at: passthroughAt, message: "no step can take the arguments that pass through", hint });
  }

  return problems;
}
