// Checking the calls between the commands of a file.
import { didYouMean } from "../../core/suggest.ts";
import type { Problem } from "../../files/source.ts";
import type { Call } from "../steps/action.ts";
import { calledPath } from "../steps/call.ts";
import { type CommandIndex, type CommandInfo, fullName } from "./command_index.ts";

const MAX_CALL_DEPTH = 64;

function unknownCommand(call: Call, commands: CommandIndex): Problem {
  const name = fullName(calledPath(call));
  const knownNames = commands.all().map(({ path }) => fullName(path));
  const hint = didYouMean(name, knownNames) ?? "Name it from the top, like db migrate.";

  return { at: call.path, message: `there is no command "${name}"`, hint };
}

/** Why a command that exists cannot be called. `chain` is the commands that led to the call. */
function findRefusal(call: Call, callee: CommandInfo, chain: readonly CommandInfo[]): Problem | undefined {
  const at = call.path;

  if (chain.includes(callee)) {
    const cycle = [...chain.slice(chain.indexOf(callee)), callee].map(({ path }) => fullName(path));
    return { at, message: `the calls make a cycle: ${cycle.join(" -> ")}` };
  }
  if (callee.isGroup) {
    return { at, message: `"${fullName(callee.path)}" has no steps`, hint: "Name one of its commands." };
  }
  if (chain.length > MAX_CALL_DEPTH) return { at, message: `calls nest deeper than the limit of ${MAX_CALL_DEPTH}` };

  return undefined;
}

/** The keys under `with` that the called command has no option for. */
function findUnknownValues(call: Call, callee: CommandInfo): Problem[] {
  const optionNames = callee.fields.map(({ name }) => name);
  const unknown = call.values.filter(({ name }) => !optionNames.includes(name));

  return unknown.map(({ name, at }) => ({
    at,
    message: `the command "${fullName(callee.path)}" has no option "${name}"`,
    hint: didYouMean(name, optionNames),
  }));
}

/** The calls that cannot be made. */
export function findBadCalls(commands: CommandIndex): Problem[] {
  const problems: Problem[] = [];
  const checked = new Set<CommandInfo>();

  function checkCalls(caller: CommandInfo, callers: readonly CommandInfo[]): void {
    if (checked.has(caller)) return;

    const chain = [...callers, caller];
    for (const call of caller.calls) {
      const callee = commands.find(calledPath(call));
      if (!callee) {
        problems.push(unknownCommand(call, commands));
        continue;
      }

      const refusal = findRefusal(call, callee, chain);
      if (refusal) problems.push(refusal);
      else checkCalls(callee, chain);

      problems.push(...findUnknownValues(call, callee));
    }

    checked.add(caller);
  }

  for (const command of commands.all()) checkCalls(command, []);

  return problems;
}
