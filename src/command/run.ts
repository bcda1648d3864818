// One run, from the top:
//
//   arguments     argv/command_line.ts finds the command node and sorts out its flags
//   command node  menu.ts offers a choice if the arguments name only a group of commands
//   sources       invocation/sources.ts opens them: the flags, the environment, the files that config/ reads
//   resolve       invocation/resolve_values.ts finds each value, or asks for it
//   checks        invocation/checks.ts
//   handler       invocation/invoke.ts
//
// The head of resolve/resolve_field.ts follows one flag to its value. (argv/parse.ts is not on this path: it is the
// public `parse()`.)
import { withWording } from "../core/wording/phrase.ts";
import { getBuiltinSettings, RUNNING_FLAGS, setBuiltinSettings } from "../platform/builtin_flags.ts";
import type { Host } from "../platform/host.ts";
import { defaultHost } from "../platform/mod.ts";
import { forgetRun } from "../platform/run_memory.ts";
import { signalStateOf } from "../platform/stop_signals.ts";
import type { Prompter } from "../prompts/prompter.ts";
import type { SourceInputs } from "../resolve/sources/source.ts";
import { warnOnce } from "../resolve/warnings.ts";
import { type CommandLine, ownArguments, readCommandLine, rereadForPicked } from "./argv/command_line.ts";
import type { Target } from "./builtins/builtin_flag.ts";
import { showHelp } from "./builtins/help.ts";
import { activeFlags, isHandlerReplaced } from "./builtins/mod.ts";
import type { Command } from "./command.ts";
import { NO_SETTINGS_FILES, readSettingsFiles } from "./config/settings_files.ts";
import type { CommandResult } from "./inference.ts";
import { invoke } from "./invocation/invoke.ts";
import { createRunMemory, type OpenMenu, type RunState } from "./invocation/run_state.ts";
import { createProgram } from "./program.ts";
import { adaptToScript, isForEval, noteOwnPrintFlag, notePassedPrintFlag } from "./shell_eval.ts";
import { type CommandNode, loadNode, type Program, unknownCommand } from "./tree.ts";
import { warnAboutCommand } from "./warnings.ts";

/** How a command is run. */
export interface RunOptions {
  /** The arguments; the process's by default. */
  readonly args?: readonly string[];
  /** Another environment than the process. */
  readonly host?: Host;
  /** Asks through this instead of the terminal. */
  readonly prompter?: Prompter;
  /** Show no notes or banners, as with `--quiet`. */
  readonly quiet?: boolean;
  /** How a user starts the command, for help and the "Next time" line, where another program has mounted it. */
  readonly words?: readonly string[];
}

/** What a run has before its arguments are read. */
type Setup = Pick<RunState, "host" | "program" | "prompter"> & Pick<RunOptions, "quiet">;

/**
 * Runs a command and gives its handler's result, or `undefined` after help or a dry run that skips the handler.
 * Failures are thrown, and the process is left alone.
 *
 * @example
 * ```ts
 * import { command, option, run } from "@toolbelt/belt";
 *
 * const double = command({ options: { n: option.integer({ default: 1 }) }, run: ({ n }) => n * 2 });
 * console.log(await run(double, { args: ["--n", "21"] })); // 42
 * ```
 */
export function run<C extends Command>(command: C, options: RunOptions = {}): Promise<CommandResult<C>> {
  const { words } = options;
  const program = createProgram(command, words ? { words } : {});

  return runProgram(program, options) as Promise<CommandResult<C>>;
}

/** Like `run`, for a runner that makes its own program. */
export function runProgram(program: Program, options: RunOptions): Promise<unknown> {
  return withWording(program.root.definition.wording, () => runArguments(program, options));
}

async function runArguments(program: Program, options: RunOptions): Promise<unknown> {
  const { host = defaultHost(), args = host.args, prompter, quiet } = options;
  const setup = { host, prompter, quiet, program: adaptToScript(program, args) };

  // The outermost run leaves its settings behind, for the report of its failure.
  const outerSettings = host.shared.get(RUNNING_FLAGS) ? getBuiltinSettings(host) : undefined;
  setBuiltinSettings(host, program.root.definition.builtins ?? {});

  try {
    const line = await readCommandLine(host, setup.program, args);
    const { builtins } = line.node;
    if (isForEval(args, builtins) && !isForEval(ownArguments(line), builtins)) {
      notePassedPrintFlag(host);
      setup.program = program;
    }

    return await runCommandLine(setup, line);
  } finally {
    if (outerSettings) setBuiltinSettings(host, outerSettings);
  }
}

async function runCommandLine(setup: Setup, line: CommandLine, menu?: OpenMenu): Promise<unknown> {
  const { host, program } = setup;
  const { node } = line;
  const builtins = setup.quiet ? { ...line.builtins, quiet: true } : line.builtins;
  const target: Target = { host, program, node, builtins, isCalled: false };

  setBuiltinSettings(host, node.builtins);
  await warnAboutCommand(host, program, node);
  noteOwnPrintFlag(host, node);
  if (isPartOfScript(program, node)) signalStateOf(host).exitsPlainly = true;

  if (line.isHelpCommand) return await runHelpCommand(target, line);

  // A flag such as --help wins over any mistake in the arguments.
  for (const { effects } of activeFlags(builtins)) {
    if (effects.replaceRun) return await effects.replaceRun(target, line.offeredBuiltins);
  }
  if (line.error) throw line.error;
  await warnOnce(host, line.warnings);

  const inputs = isOnlyGroup(line) ? { flags: line.scan.given } : await readSourceInputs(line, target);
  const files = node.isTool ? NO_SETTINGS_FILES : await readSettingsFiles(host, program, node, inputs);
  const run: RunState = { ...setup, builtins, files, ...createRunMemory() };
  if (isOnlyGroup(line)) return await runFromMenu(run, line, target, menu);

  const outerFlags = host.shared.get(RUNNING_FLAGS);
  host.shared.set(RUNNING_FLAGS, builtins);
  try {
    return await invoke(run, { node, inputs, rest: line.scan.rest, menu });
  } finally {
    host.shared.set(RUNNING_FLAGS, outerFlags);

    const isOutermostRun = outerFlags === undefined;
    if (isOutermostRun) forgetRun(host);
  }
}

/** Like `--help`, except that a word which should name a command must do so. */
async function runHelpCommand(target: Target, { node, scan, offeredBuiltins }: CommandLine): Promise<void> {
  const [word] = scan.extra;
  const expectsCommand = node.path.length === 0 || node.definition.commands !== undefined;
  if (word !== undefined && expectsCommand) throw unknownCommand(target.program, node, word);

  await showHelp(target, offeredBuiltins);
}

/** Whether the command serves a shell script, as `belt ask` does. The script decides what a cancel means. */
function isPartOfScript(program: Program, node: CommandNode): boolean {
  if (program.isScript) return true;

  return node.isTool && node.path[0] !== "self";
}

/** Whether the command has subcommands, and nothing to do by itself. */
function isOnlyGroup({ node, builtins }: CommandLine): boolean {
  const { run, commands } = node.definition;
  if (run || !commands) return false;

  const hasValuesToShow = isHandlerReplaced(builtins) && node.fields.length > 0;
  return !hasValuesToShow;
}

/** Runs the subcommand that the user picks. Where there is no menu, it shows help. */
async function runFromMenu(run: RunState, line: CommandLine, target: Target, outer?: OpenMenu): Promise<unknown> {
  const { host, program, prompter, builtins: { quiet } } = run;

  const { openMenu } = await import("./menu.ts");
  const menu = await openMenu(run, line, outer);
  if (!menu) return await showHelp(target, line.offeredBuiltins);

  return await menu.run(async (path) => {
    const picked = await loadNode(program, [...line.node.path, ...path]);
    const pickedLine = await rereadForPicked(host, program, line, picked);

    return await runCommandLine({ host, program, prompter, quiet }, pickedLine, menu);
  });
}

/** What the arguments offer the sources: the command's own flags, and what built-in flags such as --answers name. */
async function readSourceInputs({ scan, builtins }: CommandLine, target: Target): Promise<Partial<SourceInputs>> {
  const inputs = { flags: scan.given };
  for (const { effects, value } of activeFlags(builtins)) {
    if (effects.readInputs) Object.assign(inputs, await effects.readInputs(target, value));
  }

  return inputs;
}
