import type { Problem } from "../../files/source.ts";
import type { Compilation } from "../compile/compilation.ts";
import { fullName } from "../compile/command_index.ts";

const HOW_TO_TAKE = "Write {{args}} in a step, or end on a run that is a list or one line.";

/** The commands that promise with `passthrough` to take arguments, and have no step to give them to. */
export function findIdlePassthroughs({ commands, restRouter }: Compilation): Problem[] {
  const problems: Problem[] = [];

  for (const { path, passthroughAt, isGroup } of commands.all()) {
    if (!passthroughAt || restRouter.takesRest(path)) continue;

    const hint = isGroup ? "Subcommands do not inherit it. Put it on each that needs it." : HOW_TO_TAKE;
    problems.push({ at: passthroughAt, message: "no step can take the arguments that pass through", hint });
  }

  return problems;
}

/** The calls that give `args` to a command which has no step to give them to. */
export function findRefusedArgs({ commands, restRouter }: Compilation): Problem[] {
  const calls = commands.all().flatMap((command) => command.calls);
  const refused = calls.filter((call) => call.args.length > 0 && !restRouter.calleeTakesRest(call));

  return refused.map(({ path, target }) => ({
    at: path,
    message: `no step of "${fullName(target)}" can take args`,
    hint: `${HOW_TO_TAKE} Give its options under with.`,
  }));
}
