// The public types of a command and of what its handler gets. run.ts shows how one is run.
import type { Wording } from "../core/wording/types.ts";
import type { Checked } from "../options/inference.ts";
import type { Options, Values } from "../options/option.ts";
import type { Answers, Awaitable } from "../options/settings.ts";
import type { Field, Option } from "../options/spec.ts";
import type { FullOutput, Output } from "../output/mod.ts";
import type { BuiltinSettings } from "../platform/builtin_flags.ts";
import type { Host } from "../platform/host.ts";
import type { WizardSettings } from "../resolve/plan.ts";
import type { Origin } from "../resolve/sources/mod.ts";
import type { ConfigSettings } from "./config/config_location.ts";
import type { HelpSettings } from "./help/types.ts";
import type { CallValues, CommandResult, CommandTypes, CommandValues, HandlerResult } from "./inference.ts";

/** What a caller sets for the steps of the command that it calls, and of the commands which that one calls. */
export interface CallSettings {
  /** The folder to start from, as a full path. */
  readonly cwd?: string;
  /** Variables to add to the environment. The called command's options read them too. */
  readonly env?: Readonly<Record<string, string>>;
  /** The shell, with any flags, for steps that name none. */
  readonly shell?: readonly string[];
  /** `false` gives the steps no stdin, because others run beside them. `true` gives it to titled steps too. */
  readonly stdin?: boolean;
  /** The host that the called handler gets, so that what it prints can be told from what others print meanwhile. */
  readonly host?: Host;
  /** Set by a `call` step: the settings of its file that the ones above include, and that must not apply twice. */
  readonly replaces?: ReadonlySet<unknown>;
  /** Set by a `call` step: for each value that it passes, whether the error of a failed step may show it. */
  readonly showsValues?: Readonly<Record<string, boolean>>;
  /** Set by a `call` step: the error of a failed step may not show the further arguments. */
  readonly hidesRest?: boolean;
  /** Set by a `call` step: gives the folder that the paths it passes start from. */
  readonly pathsFrom?: () => string;
}

/** The second argument of a handler. */
export interface Context {
  /** The values, as the handler got them. */
  readonly values: Answers;
  /** The words that name this command, from the root. */
  readonly path: readonly string[];
  /** The command's options, inherited ones included, as data. */
  readonly fields: readonly Field[];
  /** The kind of source that each value came from. */
  readonly origins: Readonly<Record<string, Origin>>;
  /** The secrets among the values, for masking. */
  readonly secrets: readonly string[];
  /** The arguments that a `passthrough` command hands on. */
  readonly rest: readonly string[];
  /** Whether `--dry-run` was given. */
  readonly dryRun: boolean;
  /** Whether `--verbose` was given. */
  readonly verbose: boolean;
  /** Whether `--force` was given, which only commands of a toolbelt file with `sources` or `outputs` offer. */
  readonly force?: boolean;
  /** Whether notes and banners are silenced, as by `--quiet`. */
  readonly quiet?: boolean;
  /** The folder in which steps run. */
  readonly folder: string;
  /** The program's name and version. */
  readonly program: { readonly name: string; readonly version?: string };
  /** Variables from dotenv files that the environment does not have. */
  readonly dotenv: Readonly<Record<string, string>>;
  /** `false` if steps do not get those variables. */
  readonly exportsDotenv?: boolean;
  /** Where a command has dotenv files of its own, each with its own `export`: the variables that steps get. */
  readonly exportedDotenv?: Readonly<Record<string, string>>;
  /** What the callers of this command have set for it. */
  readonly callSettings?: CallSettings;
  /** Streams, environment and clock. */
  readonly host: Host;
  /** Aborts on Ctrl+C or a stop signal. Once it is read, the handler is waited for, so that it can tidy up. */
  readonly signal: AbortSignal;
  /** Messages and progress, in the command's theme. They go to the streams of `host`, by default the one above. */
  output<Functions extends Output = FullOutput>(host?: Host): Promise<NoInfer<Functions>>;
  /** All that a context of your own, such as a mock, has to give. */
  output(host?: Host): Promise<Output>;
  /**
   * Asks one question, obeying `--no-input` and `--yes`. If it cannot, the error names `ways` to give the value.
   * `signal` ends the prompt by throwing its reason.
   */
  ask<Value>(
    option: Option<Value, unknown>,
    options?: Pick<WizardSettings, "theme"> & { readonly ways?: string; readonly signal?: AbortSignal },
  ): Promise<Value>;
  /**
   * Asks yes or no. `--yes` says yes; in a non-interactive run it throws `UsageError`. Questions wait their turn, and
   * `signal` withdraws one that is still waiting. With `stopsOnNo`, a no is thrown, also to those that are waiting.
   */
  confirm(message: string, options?: { readonly signal?: AbortSignal; readonly stopsOnNo?: boolean }): Promise<boolean>;
  /** Runs another command, named from the root like `"db migrate"`. What it lacks is found or asked for as usual. */
  call(
    path: string,
    values?: Answers,
    options?: Partial<Pick<Context, "signal" | "rest">> & CallSettings,
  ): Promise<unknown>;
}

/** The context of the handler and hooks given to `command()`. It is a type apart, so that a hand-written `Context` needs no more. */
export interface HandlerContext extends Context {
  /** Runs another command, given itself or by its path. The command itself types the values and the result. */
  call<C extends Command = Command>(
    target: C | string,
    values?: NoInfer<CommandValues<C>>,
    options?: Parameters<Context["call"]>[2],
  ): Promise<CommandResult<C>>;
}

/** A condition that must be true before a command runs. */
export interface Check<V = Answers> {
  /** What is true when it passes, such as "Docker is running". */
  readonly title: string | ((values: Partial<V>) => string);
  /** Runs before the title is read, to fetch what that shows. Unlike `run`, it is called in a dry run too. */
  prepare?(context: Context): Awaitable<void>;
  /** What to do when it fails. */
  readonly hint?: string;
  /** Wait for the values. Otherwise it runs before the first question, and gets none. */
  readonly needsValues?: boolean;
  /** Fails by throwing or by returning false. */
  run(values: Partial<V>, context: Context): Awaitable<boolean | void>;
  /** A repair that is offered when it fails. */
  readonly fix?: { readonly title: string; run(values: Partial<V>, context: Context): unknown };
}

/** How a handler ended, as an `after` hook is told. After Ctrl+C the error is a `CancelledError`. */
export type Outcome =
  | { readonly ok: true; readonly result: unknown; readonly error?: undefined }
  | { readonly ok: false; readonly result?: undefined; readonly error: unknown };

/** A subcommand that loads only when it is used. Help and completion need no more than is given here. */
export interface LazyCommand extends Pick<CommandSettings, "description" | "aliases" | "hidden" | "group"> {
  /** Gives the command, or a module whose default export it is. */
  load(): Awaitable<Command | { readonly default: Command }>;
}

/** The settings of a command that do not depend on its options' types. */
export interface CommandSettings {
  /** For the root: the name in help, and the start of variable and config file names. */
  readonly name?: string;
  /** Shown by `--version`. */
  readonly version?: string;
  /** Shown in help. Lists of commands show its first line. */
  readonly description?: string;
  /** Other names for a subcommand. */
  readonly aliases?: readonly string[];
  /** Left out of help, the menu and completion. */
  readonly hidden?: boolean;
  /** A heading in the parent's help. */
  readonly group?: string;
  /** Command lines shown in help. */
  readonly examples?: readonly string[];
  /** Text, sections, a usage line or a renderer for help. */
  readonly help?: HelpSettings;
  /** Subcommands. They inherit this command's options and checks. */
  readonly commands?: Readonly<Record<string, Command | LazyCommand>>;
  /** The subcommand that runs when none is named. It gets the arguments, apart from `--help` and `--version`. */
  readonly defaultCommand?: string;
  /** Removes, hides or renames built-in flags, here and in subcommands. */
  readonly builtins?: BuiltinSettings;
  /** For the root: another prefix for environment variables, or `false` for none. */
  readonly envPrefix?: string | false;
  /** For the root: read `.NAME.yaml` and the user's `NAME/config.yaml`, or the files named. */
  readonly config?: boolean | ConfigSettings;
  /** For the root: read `.env`, or the files named; a later one wins. `export: false` keeps them from steps. */
  readonly dotenv?: boolean | readonly string[] | { readonly files?: readonly string[]; readonly export?: boolean };
  /** For the root: replaces the built-in text of prompts, help and errors, as for another language. */
  readonly wording?: Wording;
  /** For the root: `false` leaves out the `self` commands. */
  readonly self?: boolean;
  /** Where steps run, here and in subcommands; the working folder by default. For the root, also where `.env` is. */
  readonly folder?: string;
  /**
   * Which arguments go to `context.rest`.
   *
   * - `true`: those after `--`, once required positionals have theirs. With `"unclaimed"`, optional ones too.
   * - `"rest"`: all from the first that the command does not declare.
   * - `"unknown"`: those that it does not declare, in order. Its own flags are read anywhere.
   */
  readonly passthrough?: boolean | "unclaimed" | "rest" | "unknown";
  /** The handler obeys `context.dryRun`. Otherwise `--dry-run` does not call it. */
  readonly dryRun?: boolean;
}

/** All that makes up a command. */
export interface CommandDefinition<O extends Options = Options, I extends Options = Options, V = Answers>
  extends CommandSettings, WizardSettings<V> {
  /** The options, by name, or the result of `questions()`. */
  readonly options?: O;
  /** The options that a parent passes down, so that the handler knows their types. */
  readonly inherits?: I;
  /** What must be true before the handler runs. */
  readonly checks?: readonly Check<V>[];
  /** The handler. Without one, a command prints its values as JSON, or offers its subcommands. */
  run?(values: V, context: Context): unknown;
  /** Runs before the handler of this command, or of any below it, once the values are known and checked. */
  before?(values: V, context: Context): unknown;
  /** Runs after that handler, also on failure and Ctrl+C. The hooks of outer commands run later. */
  after?(values: V, context: Context, outcome: Outcome): unknown;
}

/** A command, ready for `main`, `run` or a parent's `commands`. */
export interface Command {
  /** The definition, as data. */
  readonly definition: CommandDefinition;
}

/** A command that `run()` and `context.call()` know the types of: its handler's result, and the values it takes. */
export type TypedCommand<Result = unknown, Takes = Answers> = Command & {
  readonly types?: CommandTypes<Result, Takes>;
};

/** What `command()` takes: a definition whose handler gets the values of the options `O` and `I`. */
export interface CommandDeclaration<O extends Options, I extends Options, Returned, Subcommands>
  extends Omit<CommandDefinition<O, I, NoInfer<Values<O> & Values<I>>>, "commands" | "run" | "before" | "after"> {
  /** Subcommands. They inherit this command's options and checks. */
  readonly commands?: Checked<Subcommands, CommandSettings["commands"]>;
  /** The handler. Without one, a command prints its values as JSON, or offers its subcommands. */
  run?(values: NoInfer<Values<O> & Values<I>>, context: HandlerContext): Returned;
  /** Runs before the handler of this command, or of any below it, once the values are known and checked. */
  before?(values: NoInfer<Values<O> & Values<I>>, context: HandlerContext): unknown;
  /** Runs after that handler, also on failure and Ctrl+C. The hooks of outer commands run later. */
  after?(values: NoInfer<Values<O> & Values<I>>, context: HandlerContext, outcome: Outcome): unknown;
}

/**
 * Declares a command. The handler's types follow from the options.
 *
 * @example
 * ```ts
 * import { command, option, run } from "@toolbelt/belt";
 *
 * const greet = command({
 *   name: "greet",
 *   options: { name: option.text({ required: true }) },
 *   run: ({ name }) => console.log(`Hello, ${name}`),
 * });
 * await run(greet, { args: ["--name", "Ada"] });
 * ```
 */
export function command<
  O extends Options = Record<never, never>,
  I extends Options = Record<never, never>,
  Returned = unknown,
  Subcommands extends CommandSettings["commands"] = undefined,
>(
  definition: CommandDeclaration<O, I, Returned, Subcommands>,
): TypedCommand<HandlerResult<Returned, Subcommands>, CallValues<O> & CallValues<I>> {
  return Object.freeze({ definition: definition as CommandDefinition });
}
