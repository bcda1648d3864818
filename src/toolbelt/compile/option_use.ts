// Which options a command needs, counting the commands that it calls.
import { isSameOption } from "../../command/fields.ts";
import type { OptionUse } from "../../command/option_use.ts";
import { calledPath } from "../steps/call.ts";
import type { CommandIndex, CommandInfo } from "./command_index.ts";
import type { Compilation } from "./compilation.ts";

/** For a grimoire file, whose answers are all part of its result. */
const USES_EVERYTHING: OptionUse = { passesOn: () => true, idleOptions: () => new Set() };

function loadCallees({ calls }: CommandInfo, commands: CommandIndex): CommandInfo[] {
  return calls.map((call) => commands.load(calledPath(call)));
}

/** The options that a command itself needs, with those that they are built from. */
function ownNeeds(command: CommandInfo): Set<string> {
  const needed = new Set([...command.stepNames, ...command.otherNames]);
  for (const [name, { steers }] of command.costs) {
    if (steers || command.mayUseAll) needed.add(name);
  }

  // The loop also visits what it adds.
  for (const name of needed) {
    const dependencies = command.costs.get(name)?.dependencies ?? [];
    for (const dependency of dependencies) needed.add(dependency);
  }

  return needed;
}

/** The options that a command needs. Those of its callees count, so that all of them get one and the same value. */
function neededOptions(command: CommandInfo, commands: CommandIndex): Set<string> {
  const needed = new Set<string>();

  // The loop also visits the callees that it adds.
  const reached = new Set([command]);
  for (const caller of reached) {
    for (const name of ownNeeds(caller)) needed.add(name);
    for (const callee of loadCallees(caller, commands)) reached.add(callee);
  }

  return needed;
}

function idleOptions(command: CommandInfo, commands: CommandIndex): Set<string> {
  const idle = new Set<string>();
  const fetchesAny = [...command.costs.values()].some(({ fetches }) => fetches);
  if (!fetchesAny) return idle;

  // An option reads only those above it, so one pass also finds all that are built from an idle one.
  const needed = neededOptions(command, commands);
  for (const { name } of command.fields) {
    const cost = command.costs.get(name);
    if (!cost || needed.has(name)) continue;

    const isBuiltFromIdle = cost.dependencies.some((dependency) => idle.has(dependency));
    if (cost.fetches || isBuiltFromIdle) idle.add(name);
  }

  return idle;
}

function passesOn(command: CommandInfo, name: string, commands: CommandIndex): boolean {
  if (command.role === "prints" || command.stepNames.has(name)) return true;
  if (command.role === "works") return false;

  // The command only calls others. Each must get the value, and then decides for itself.
  const option = command.fields.find((field) => field.name === name)!;
  const callees = loadCallees(command, commands);
  const allInherit = callees.every(({ fields }) => fields.some((field) => isSameOption(field, option)));

  return allInherit && callees.some((callee) => passesOn(callee, name, commands));
}

/** The answers are worked out only for a command that runs, since its callees may have to be compiled for them. */
export function compileOptionUse(command: CommandInfo, { commands, isGrimoire }: Compilation): OptionUse {
  if (isGrimoire) return USES_EVERYTHING;

  return {
    passesOn: (name) => passesOn(command, name, commands),
    idleOptions: () => idleOptions(command, commands),
  };
}
