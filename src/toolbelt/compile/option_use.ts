// Which options a command needs, counting the commands that it calls or depends on.
import { isSameOption } from "../../command/fields.ts";
import type { OptionUse } from "../../command/option_use.ts";
import { followCalls, loadCallees } from "./call_graph.ts";
import type { CommandIndex, CommandInfo } from "./command_index.ts";
import { isTracked } from "./parts/tracking.ts";

/** For a grimoire file, whose answers are all part of its result. */
export const USES_EVERYTHING: OptionUse = { passesOn: () => true, idleOptions: () => new Set() };

type CommandTest = (command: CommandInfo) => boolean;

/** The options that a command itself needs, with those that they are built from. */
function ownNeeds(command: CommandInfo): Set<string> {
  const needed = new Set([...command.stepNames, ...command.depNames, ...command.otherNames]);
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

/** Answers only for a command that runs, since its callees may have to be compiled. It keeps what it has found out. */
export class OptionAnalysis {
  readonly #commands: CommandIndex;
  /** Both are by the option's name. */
  readonly #needsTests = new Map<string, CommandTest>();
  readonly #passesOnTests = new Map<string, CommandTest>();
  readonly #maySkipWork = followCalls(({ body, calls }) =>
    isTracked(body.tracking) || loadCallees(calls, this.#commands)
  );

  constructor(commands: CommandIndex) {
    this.#commands = commands;
  }

  of(command: CommandInfo): OptionUse {
    return {
      passesOn: (name) => this.#passesOn(command, name),
      idleOptions: () => this.#idleOptions(command),
      costs: command.costs,
      maySkipWork: () => this.#maySkipWork(command),
    };
  }

  #idleOptions(command: CommandInfo): Set<string> {
    const idle = new Set<string>();

    // An option reads only those above it, so one pass also finds all that are built from an idle one.
    for (const { name } of command.fields) {
      const cost = command.costs.get(name);
      if (!cost) continue;

      const isCostly = cost.fetches || cost.dependencies.some((dependency) => idle.has(dependency));
      if (isCostly && !this.#needs(command, name)) idle.add(name);
    }

    return idle;
  }

  /** What its callees need counts, so that all of them get one and the same value. */
  #needs(command: CommandInfo, name: string): boolean {
    const test = this.#needsTests.get(name) ??
      followCalls((caller) => ownNeeds(caller).has(name) || loadCallees(caller.calls, this.#commands));
    this.#needsTests.set(name, test);

    return test(command);
  }

  #passesOn(command: CommandInfo, name: string): boolean {
    const test = this.#passesOnTests.get(name) ?? followCalls((caller) => this.#passesOnItself(caller, name));
    this.#passesOnTests.set(name, test);

    return test(command);
  }

  /** Gives the callees instead, if it is up to them. */
  #passesOnItself(command: CommandInfo, name: string): boolean | CommandInfo[] {
    if (command.role === "prints" || command.stepNames.has(name)) return true;
    if (command.role === "works") return false;

    // A plain call beside such deps would not be told, and would run for real.
    if (command.depNames.has(name) && command.calls.every(({ isDep }) => isDep)) return true;

    // The command only calls others. Each must get the value, and then decides for itself.
    const option = command.fields.find((field) => field.name === name)!;
    const callees = loadCallees(command.calls, this.#commands);
    const allInherit = callees.every(({ fields }) => fields.some((field) => isSameOption(field, option)));

    return allInherit && callees;
  }
}
