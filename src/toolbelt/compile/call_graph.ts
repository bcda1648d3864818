// Following calls and deps from command to command. A chain may be of any length, so nothing here recurses.
import type { Call } from "../steps/action.ts";
import type { CommandIndex, CommandInfo } from "./command_index.ts";

/** Tells from a command alone, or else gives the commands of which one must pass for it to pass. */
type Test = (command: CommandInfo) => boolean | readonly CommandInfo[];

/** The commands that some calls name, compiled. */
export function loadCallees(calls: readonly Call[], commands: CommandIndex): CommandInfo[] {
  return calls.flatMap(({ target }) => commands.loadCallee(target) ?? []);
}

/** Makes a test follow calls. Each command is tested once, however often and by whichever route it is reached. */
export function followCalls(test: Test): (command: CommandInfo) => boolean {
  const results = new Map<CommandInfo, boolean>();
  const waiting = new Map<CommandInfo, readonly CommandInfo[]>();

  return (start) => {
    const stack = [start];
    while (stack.length > 0) {
      const command = stack.pop()!;
      if (results.has(command)) continue;

      const callees = waiting.get(command);
      const outcome = callees ? callees.some((callee) => results.get(callee)) : test(command);
      if (typeof outcome === "boolean") {
        results.set(command, outcome);
        continue;
      }

      // It comes up again once its callees have their results.
      waiting.set(command, outcome);
      stack.push(command, ...outcome);
    }

    return results.get(start)!;
  };
}
