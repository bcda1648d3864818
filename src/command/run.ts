import { DefinitionError } from "../core/errors.ts";
import { longFlag } from "../options/spec.ts";
import { writeResult } from "../output/result.ts";
import type { Host } from "../platform/host.ts";
import { defaultHost } from "../platform/mod.ts";
import { mainModuleUrl } from "../platform/runtime.ts";
import { signalStateOf } from "../platform/stop_signals.ts";
import type { Prompter } from "../prompts/prompter.ts";
import type { ValueSource } from "../resolve/plan.ts";
import { warnOnce } from "../resolve/warnings.ts";
import { RUNNING_FLAGS } from "../wizard/run_wizard.ts";
import { type CommandLine, isForEval, readCommandLine, readPicked } from "./argv/command_line.ts";
import type { Command, LazyCommand } from "./command.ts";
import { readSettingsFiles } from "./config/config_files.ts";
import { invoke, type RunState } from "./invocation.ts";
import { type CommandEntry, nodeAt, type Program } from "./tree.ts";
import { warnAbout } from "./warnings.ts";

/** How a command is run. */
export interface RunOptions {
  /** The arguments; the process's by default. */
  readonly args?: readonly string[];
  /** Another environment than the process. */
  readonly host?: Host;
  /** Asks through this instead of the terminal. */
  readonly prompter?: Prompter;
  /** How a person starts the command, for help and the "Next time" line, where another program has mounted it. */
  readonly words?: readonly string[];
}

/** A program for a root command, with the `self` commands and any that a runner adds to them. */
export function programOf(root: Command, own: Partial<Program> = {}, moreSelf?: Record<string, CommandEntry>): Program {
  if (!root?.definition) throw new DefinitionError("That is not a command: wrap its settings in command({ ... })");
  const { commands, self } = root.definition;
  const name = root.definition.name ?? own.name ?? /([^/]*?)(\.\w+)?$/.exec(mainModuleUrl())![1];
  const selfTool: LazyCommand = {
    description: "Completions, config, saved answers and more",
    load: async () => (await import("./self/mod.ts")).selfCommand(program, moreSelf),
  };
  const tools = { ...own.tools, ...self === false || commands?.self ? {} : { self: selfTool } };
  const program: Program = { root, words: [name], stateName: name, ...own, name, tools };
  return program;
}

async function sourcesOf(host: Host, program: Program, { place, scan, builtins }: CommandLine): Promise<ValueSource[]> {
  const flags = new Map(place.fields.map((field) => [field.name, scan.given.get(field)]));
  const sources: ValueSource[] = [({ name }) => flags.get(name)];
  if (builtins.answers !== undefined) {
    sources.push(await (await import("./config/value_files.ts")).answersSource(host, builtins.answers, place.fields));
  }
  if (builtins.preset !== undefined) {
    const { SavedAnswers } = await import("../wizard/saved/saved_answers.ts");
    sources.push(new SavedAnswers(host, [program.stateName, ...place.path]).preset(builtins.preset, place.fields));
  }
  return sources;
}

/** A key of `host.shared`, set when the command has a `--print` of its own. */
const OWNS_PRINT = "command owns --print";

/** After `--print sh` come a script's own arguments, which must not start a tool whose output would be evaluated. */
function fitFor(program: Program, args: readonly string[]): Program {
  const toolAt = args.findIndex((arg) => Object.hasOwn(program.tools, arg));
  if (!isForEval(toolAt < 0 ? args : args.slice(0, toolAt))) return program;
  const isNamed = program.root.definition.name !== undefined;
  return { ...program, tools: {}, words: isNamed ? [program.name] : program.words, runner: undefined, isScript: true };
}

/** Whether the command is a part of a shell script, as `belt ask` is. The script decides what a cancel means. */
function servesScript(program: Program, { place }: CommandLine): boolean {
  return Boolean(program.isScript) || (place.isTool && place.path[0] !== "self");
}

export async function runProgram(
  program: Program,
  { host = defaultHost(), args = host.args, prompter }: RunOptions,
): Promise<unknown> {
  program = fitFor(program, args);
  let line = await readCommandLine(host, program, args);
  const inform = async (show: (stream: Host["stdout"]) => unknown) => {
    await show(line.builtins.print === "sh" ? host.stderr : host.stdout);
    if (line.builtins.print === "sh") writeResult(host, "exit 0\n");
  };
  const help = () =>
    inform(async (stream) => (await import("./help/show_help.ts")).showHelp(host, program, line.place, stream));
  let fromMenu = false;
  while (true) {
    const { place, builtins, error } = line;
    await warnAbout(host, program, place);
    if (place.fields.some((field) => longFlag(field) === "print")) host.shared.set(OWNS_PRINT, true);
    if (servesScript(program, line)) signalStateOf(host).exitsPlainly = true;
    if (builtins.help) return await help();
    if (builtins.version) {
      const { version } = program.root.definition;
      const text = version === undefined
        ? program.runner ?? `${program.name} (no version)`
        : `${program.name} ${version}`;
      return await inform((stream) => stream.write(`${text}\n`));
    }
    if (error) throw error;
    await warnOnce(host, line.warnings);
    const surroundings = place.isTool
      ? { dotenv: new Map(), configs: [], unread: [] }
      : await readSettingsFiles(host, program);
    const session: RunState = { host, program, builtins, files: surroundings, prompter, checksRun: new Set() };
    if (place.definition.run || !place.definition.commands || (builtins.print && place.fields.length > 0)) {
      const sources = await sourcesOf(host, program, line);
      const outer = host.shared.get(RUNNING_FLAGS);
      host.shared.set(RUNNING_FLAGS, builtins);
      return await invoke(session, { place, sources, rest: line.scan.rest, fromMenu })
        .finally(() => host.shared.set(RUNNING_FLAGS, outer));
    }
    const picked = await (await import("./menu.ts")).pickCommand(session, line);
    if (!picked) return await help();
    fromMenu = true;
    line = await readPicked(host, program, line, await nodeAt(program, [...place.path, ...picked]));
  }
}

/**
 * Runs a command and gives its handler's result. Failures are thrown, and the process is left alone.
 *
 * @example
 * ```ts
 * import { command, option, run } from "@toolbelt/belt";
 *
 * const double = command({ options: { n: option.integer({ default: 1 }) }, run: ({ n }) => n * 2 });
 * console.log(await run(double, { args: ["--n", "21"] })); // 42
 * ```
 */
export function run(command: Command, options: RunOptions = {}): Promise<unknown> {
  return runProgram(programOf(command, options.words && { words: options.words }), options);
}

/** Does some work, reports how it ended, and gives the exit status. */
export async function statusOf(
  work: () => unknown,
  { host = defaultHost(), args = host.args }: RunOptions,
): Promise<number> {
  try {
    await work();
    return 0;
  } catch (error) {
    const status = (await import("../output/report.ts")).reportError(host, error, args.includes("--verbose"));
    if (isForEval(args) && !host.shared.has(OWNS_PRINT)) writeResult(host, `exit ${status}\n`);
    return status;
  }
}

/**
 * Runs a command, or any function, as the program. A failure is reported and ends the process with its status. After
 * Ctrl+C, SIGTERM or SIGHUP the process ends by that signal, so that a calling shell stops too.
 *
 * @example
 * ```ts
 * import { command, main } from "@toolbelt/belt";
 *
 * if (import.meta.main) await main(command({ name: "hello", run: () => console.log("Hello") }));
 * ```
 */
export async function main(program: Command | (() => unknown), options: RunOptions = {}): Promise<void> {
  const work = typeof program === "function" ? program : () => run(program, options);
  let failure: unknown;
  const noteFailure = (error: unknown) => {
    failure = error;
    throw error;
  };

  const status = await statusOf(() => Promise.try(work).catch(noteFailure), options);
  if (status === 0) return;

  const { exitProcess } = await import("../output/exit.ts");
  exitProcess(options.host ?? defaultHost(), status, failure);
}

/** Whether a bundler has moved this module. In a bundle, `import.meta` is that of the program for every module. */
export function isBundled(): boolean {
  return !/\/src\/command\/run\.[jt]s$/.test(import.meta.url);
}
