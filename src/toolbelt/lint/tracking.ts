// `sources`, `outputs` and `watch: true` where they can have no effect.
import type { Problem } from "../../files/source.ts";
import { followCalls } from "../compile/call_graph.ts";
import type { CommandIndex, CommandInfo } from "../compile/command_index.ts";
import { keyLocation } from "../schema/shape.ts";

function findCallees(calls: CommandInfo["calls"], commands: CommandIndex): CommandInfo[] {
  return calls.flatMap(({ target }) => commands.findCallee(target) ?? []);
}

export function findIdleTracking(commands: CommandIndex): Problem[] {
  const reachesSources = followCalls(({ body, calls }) =>
    body.tracking.sources.length > 0 || findCallees(calls, commands)
  );
  const watched = watchedCommands(commands);
  const warnings: Problem[] = [];

  for (const command of commands.all()) {
    const { data, body: { tracking, steps } } = command;

    if (tracking.watches && !reachesSources(command)) {
      warnings.push({
        at: keyLocation(data.node, "watch"),
        message: "watch: true has nothing to watch",
        hint: "Give this command or one of its deps sources, or give watch globs.",
      });
    }

    if (steps.length > 0) continue;

    // Sources are of use without steps only for being watched.
    const idleKeys = watched.has(command) ? ["outputs"] as const : ["sources", "outputs"] as const;
    for (const key of idleKeys.filter((key) => tracking[key].length > 0)) {
      warnings.push({
        at: keyLocation(data.node, key),
        message: `${key} has no effect on a command with no steps`,
        hint: "Deps and subcommands are skipped only by their own. Put it on each that needs it.",
      });
    }
  }

  return warnings;
}

/** The commands with `watch: true`, and all that they call. */
function watchedCommands(commands: CommandIndex): Set<CommandInfo> {
  const watched = new Set(commands.all().filter(({ body }) => body.tracking.watches));

  // The loop also visits what it adds.
  for (const { calls } of watched) {
    for (const callee of findCallees(calls, commands)) watched.add(callee);
  }

  return watched;
}
