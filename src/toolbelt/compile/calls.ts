// Checking the calls and deps between the commands of a file.
import { didYouMean } from "../../core/suggest.ts";
import type { Problem } from "../../files/source.ts";
import { isMap } from "../../options/types/mod.ts";
import type { Call } from "../steps/action.ts";
import { type CommandIndex, type CommandInfo, fullName } from "./command_index.ts";

/** A command on the way from the one where the search began, with how many of its calls have been followed. */
interface Link {
  readonly command: CommandInfo;
  followed: number;
}

function unknownCommand(call: Call, commands: CommandIndex): Problem {
  const name = fullName(call.target);
  const knownNames = commands.all().map(({ path }) => fullName(path));

  if (name.includes("{{")) {
    const hint = "Write one call for each command, and choose between them with when.";
    return { at: call.path, message: "the name of a command takes no placeholder", hint };
  }

  const naming = "Name it from the top, like db migrate, or a sibling like ./migrate.";
  const advice = call.isDep ? `A dep is a command's name, not a shell line. ${naming}` : naming;
  return { at: call.path, message: `there is no command "${name}"`, hint: didYouMean(name, knownNames) ?? advice };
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

/** The maps under `with` for options of another type. */
function findMisplacedMaps(call: Call, callee: CommandInfo): Problem[] {
  const otherNames = callee.fields.filter(({ spec }) => !isMap(spec)).map(({ name }) => name);
  const maps = call.values.filter(({ value }) => "isMap" in value);
  const misplaced = maps.filter(({ name }) => otherNames.includes(name));

  return misplaced.map(({ name, at }) => ({ at, message: `the option "${name}" takes text or a list, not a map` }));
}

function checkCall(call: Call, commands: CommandIndex): Problem[] {
  const callee = commands.findCallee(call.target);
  if (!callee) return [unknownCommand(call, commands)];

  const problems = [...findUnknownValues(call, callee), ...findMisplacedMaps(call, callee)];
  if (callee.isGroup) {
    const message = `"${fullName(callee.path)}" has no steps`;
    problems.unshift({ at: call.path, message, hint: "Name one of its commands." });
  }

  return problems;
}

/** `call` leads from the last of the members back to the first. */
function describeCycle(members: readonly Link[], call: Call): Problem {
  const names = [...members, members[0]].map(({ command }) => fullName(command.path));
  const isOfDeps = members.every(({ command, followed }) => command.calls[followed - 1].isDep);

  return { at: call.path, message: `the ${isOfDeps ? "deps" : "calls"} make a cycle: ${names.join(" -> ")}` };
}

/** A depth-first search with a stack of its own, so that a chain can be of any length. */
function findCycles(commands: CommandIndex): Problem[] {
  const problems: Problem[] = [];
  const finished = new Set<CommandInfo>();
  const chain: Link[] = [];
  const positions = new Map<CommandInfo, number>();

  function enter(command: CommandInfo): void {
    if (finished.has(command)) return;

    positions.set(command, chain.length);
    chain.push({ command, followed: 0 });
  }

  function follow(call: Call): void {
    const callee = commands.findCallee(call.target);
    if (!callee) return;

    const position = positions.get(callee);
    if (position === undefined) enter(callee);
    else problems.push(describeCycle(chain.slice(position), call));
  }

  for (const start of commands.all()) {
    enter(start);

    while (chain.length > 0) {
      const link = chain.at(-1)!;
      const call = link.command.calls.at(link.followed);
      if (call) {
        link.followed++;
        follow(call);
        continue;
      }

      chain.pop();
      positions.delete(link.command);
      finished.add(link.command);
    }
  }

  return problems;
}

/** The calls that cannot be made. */
export function findBadCalls(commands: CommandIndex): Problem[] {
  const calls = commands.all().flatMap((command) => command.calls);

  return [...calls.flatMap((call) => checkCall(call, commands)), ...findCycles(commands)];
}
