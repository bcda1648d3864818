// The commands with `sources` or `outputs` that this invocation has reached. Those that depend on them, or call them,
// are not up to date once they are not.
import type { Host } from "../../platform/host.ts";
import { sharedByRun } from "../../platform/run_memory.ts";
import { loadCallees } from "../compile/call_graph.ts";
import type { CommandIndex, CommandInfo } from "../compile/command_index.ts";
import { isTracked } from "../compile/parts/tracking.ts";
import type { Call } from "../steps/action.ts";
import type { Result } from "./tracker.ts";

/** One command may be reached with several folders and globs, and has a result for each. */
function resultsOf(host: Host, command: CommandInfo): Map<string, Result> {
  const reached = sharedByRun(host, "tracked commands", () => new Map<CommandInfo, Map<string, Result>>());
  if (!reached.has(command)) reached.set(command, new Map());

  return reached.get(command)!;
}

export function noteResult(host: Host, command: CommandInfo, result: Result): void {
  const { folder, sources, outputs } = result.files;

  resultsOf(host, command).set(JSON.stringify([folder, sources, outputs]), result);
}

/** The results of the commands that some calls lead to. `follow` gives the calls to go on with from each. */
function listResults(
  host: Host,
  calls: readonly Call[],
  commands: CommandIndex,
  follow: (command: CommandInfo) => readonly Call[],
): Result[] {
  // The loop also visits what it adds.
  const found = new Set(loadCallees(calls, commands));
  for (const command of found) {
    for (const next of loadCallees(follow(command), commands)) found.add(next);
  }

  return [...found].flatMap((command) => [...resultsOf(host, command).values()]);
}

function depsOf({ calls }: CommandInfo): Call[] {
  return calls.filter(({ isDep }) => isDep);
}

/** The calls of a command that happen whether or not it is up to date. */
function unskippedCalls(command: CommandInfo): readonly Call[] {
  return isTracked(command.body.tracking) ? depsOf(command) : command.calls;
}

/** The results of a command's nearest deps that have `outputs`. */
export function listDepResults(host: Host, command: CommandInfo, commands: CommandIndex): Result[] {
  const follow = (dep: CommandInfo) => dep.body.tracking.outputs.length > 0 ? [] : unskippedCalls(dep);

  return listResults(host, depsOf(command), commands, follow).filter(({ files }) => files.outputs.length > 0);
}

/** The results of what a command's steps have called. The record of each covers what its own steps call. */
export function listCalleeResults(host: Host, command: CommandInfo, commands: CommandIndex): Result[] {
  return listResults(host, command.calls.filter(({ isDep }) => !isDep), commands, unskippedCalls);
}
