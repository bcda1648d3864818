import type { Command, CommandDefinition } from "../../command/command.ts";
import type { SourceLocation } from "../../files/source.ts";
import type { Field } from "../../options/spec.ts";
import type { StepEnvironment } from "../run/environment.ts";
import type { CommandData } from "../schema/command_shape.ts";
import type { Action, Call, CompiledStep, StepCondition } from "../steps/action.ts";
import type { Scope } from "../template/scope.ts";
import type { OptionCost } from "./options/option_cost.ts";
import type { Tracking } from "./parts/tracking.ts";

/** What a command does when it runs, compiled. */
export interface CommandBody {
  /** The command's `cwd`, `env` and `shell`, on top of its parents'. */
  readonly environment: StepEnvironment;
  /** Its `used` has what the body names, and not what only the options name. */
  readonly scope: Scope;
  /** Unless it holds, nothing below runs. */
  readonly when?: StepCondition;
  /** The step that asks the command's `confirm`, if it has one. */
  readonly gate: readonly CompiledStep[];
  /** The steps that `deps` stands for. */
  readonly deps: readonly CompiledStep[];
  readonly steps: readonly CompiledStep[];
  /** A failure of one of `steps` does not stop the others. */
  readonly keepGoing?: boolean;
  /** The steps of `finally`. */
  readonly cleanup: readonly CompiledStep[];
  /** Every action of `deps`, `steps` and `cleanup`, at any depth. */
  readonly actions: readonly Action[];
  /** The command says with `{{args}}` where the arguments after `--` go. */
  readonly placesRest: boolean;
  /** What `deps` names. It is kept out of `scope.used`, since the steps are not told of it. */
  readonly depNames: ReadonlySet<string>;
  readonly tracking: Tracking;
}

/** All that a command does is print its values, or call other commands; or else it does work of its own. */
export type CommandRole = "prints" | "calls" | "works";

/** What is known of a compiled command, for the questions that span several commands. */
export interface CommandInfo {
  /** From the top of the file, whose own path is empty. */
  readonly path: readonly string[];
  /** Where its name is written. For the top of the file, where that begins. */
  readonly at: SourceLocation;
  /** It only holds other commands. */
  readonly isGroup: boolean;
  readonly role: CommandRole;
  readonly calls: readonly Call[];
  readonly data: CommandData;
  readonly body: CommandBody;

  /** Its options, inherited ones included. */
  readonly fields: readonly Field[];
  /** What it takes to resolve each of those. */
  readonly costs: ReadonlyMap<string, OptionCost>;
  /** The names in its steps, and in the `cwd` and `env` round them. */
  readonly stepNames: ReadonlySet<string>;
  /** The names in its `deps`. */
  readonly depNames: ReadonlySet<string>;
  /** The options that it must have all the same, such as those in its checks. */
  readonly otherNames: ReadonlySet<string>;
  /** It prints or writes its values, or fills in template files, which are not read until then. */
  readonly mayUseAll: boolean;

  /** Where its `passthrough` is written, if it has one. */
  readonly passthroughAt?: SourceLocation;
  /** The scope of its `vars`, if it declares any. */
  readonly varsScope?: Scope;
}

/** A command's path as it is typed and shown, such as `db migrate`. */
export function fullName(path: readonly string[]): string {
  return path.join(" ");
}

/** The path of the subcommand that `defaultCommand` names, perhaps by an alias. */
function findDefaultPath({ data, path }: CommandInfo): string[] | undefined {
  const { defaultCommand, commands = [] } = data;
  if (defaultCommand === undefined) return undefined;

  const named = commands.find(({ name }) => name === defaultCommand);
  const child = named ?? commands.find(({ value }) => value.aliases?.includes(defaultCommand));
  return child && [...path, child.name];
}

/** The commands of a file that have been compiled so far, by path. */
export class CommandIndex {
  /** Set once the top of the file is compiled. */
  root: CommandDefinition | undefined;

  readonly #byName = new Map<string, CommandInfo>();

  /** The top of the file counts too. */
  get size(): number {
    return this.#byName.size;
  }

  add(command: CommandInfo): void {
    this.#byName.set(fullName(command.path), command);
  }

  /** Parents come before their subcommands. */
  all(): CommandInfo[] {
    return [...this.#byName.values()];
  }

  /** Gives undefined for a command that does not exist, or has not been compiled. */
  find(path: readonly string[]): CommandInfo | undefined {
    return this.#byName.get(fullName(path));
  }

  /** The command that runs when a call names `path`: for one with a `defaultCommand`, that one. */
  findCallee(path: readonly string[]): CommandInfo | undefined {
    const named = this.find(path);
    const defaultPath = named && findDefaultPath(named);

    return defaultPath ? this.findCallee(defaultPath) : named;
  }

  /** Gives a callee that is known to exist, and compiles it first if that was deferred. */
  loadCallee(path: readonly string[]): CommandInfo {
    // Reading a deferred command's definition compiles it.
    let definition = this.root!;
    for (const name of path) definition = (definition.commands![name] as Command).definition;

    return this.findCallee(path)!;
  }
}
