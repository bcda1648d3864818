// A script can read its arguments with `eval "$(program --print sh "$@")"`. All of stdout is then shell code, so help
// goes to stderr, and whatever ends the run early has to end the script too.
import { longFlags } from "../options/names.ts";
import { writeResult } from "../output/result.ts";
import {
  type BuiltinSettings,
  findBuiltinChange,
  getBuiltinSettings,
  spellBuiltin,
} from "../platform/builtin_flags.ts";
import type { Host, Writer } from "../platform/host.ts";
import type { Target } from "./builtins/builtin_flag.ts";
import type { CommandNode, Program } from "./tree.ts";

/** A key of `host.shared`, set when the command has a `--print` of its own, or passes one through. */
const OWNS_PRINT = "command owns --print";

/** The ways to write `--print`: with two dashes or one, and as its short flag. */
function printSpellings(settings: BuiltinSettings): string[] {
  const flag = spellBuiltin(settings, "print");
  if (flag === undefined) return [];

  const { short } = findBuiltinChange(settings, "print");
  return short ? [flag, flag.slice(1), `-${short}`] : [flag, flag.slice(1)];
}

/** Whether a shell is going to evaluate stdout. This must be known even when the arguments cannot be read. */
export function isForEval(args: readonly (string | undefined)[], settings: BuiltinSettings): boolean {
  const spellings = printSpellings(settings);
  const end = args.indexOf("--");
  const flags = end < 0 ? args : args.slice(0, end);

  return flags.some((arg = "", index) => {
    if (spellings.includes(arg)) return flags[index + 1] === "sh";

    return spellings.some((spelling) => arg === `${spelling}=sh`);
  });
}

/** After `--print sh` come a script's own arguments, which must not start a tool whose output would be evaluated. */
export function adaptToScript(program: Program, args: readonly string[]): Program {
  const toolIndex = args.findIndex((arg) => Object.hasOwn(program.tools, arg));
  const beforeTool = toolIndex < 0 ? args : args.slice(0, toolIndex);
  if (!isForEval(beforeTool, program.root.definition.builtins ?? {})) return program;

  const isNamed = program.root.definition.name !== undefined;
  const words = isNamed ? [program.name] : program.words;

  return { ...program, words, tools: {}, runner: undefined, isScript: true };
}

/** Remembers a command's own `--print`, whose value `sh` does not mean that stdout is evaluated. */
export function noteOwnPrintFlag(host: Host, node: CommandNode): void {
  const flag = spellBuiltin(node.builtins, "print");
  if (node.fields.flatMap(longFlags).some((long) => `--${long}` === flag)) host.shared.set(OWNS_PRINT, true);
}

/** Remembers that a `--print sh` among the arguments is for another program. */
export function notePassedPrintFlag(host: Host): void {
  host.shared.set(OWNS_PRINT, true);
}

/** Prints the code that makes the evaluating script exit. */
export function endScript(host: Host, status: number): void {
  writeResult(host, `exit ${status}\n`);
}

/** Hands a failure's status on to the evaluating script, if there is one. */
export function endScriptOnFailure(host: Host, args: readonly string[], status: number): void {
  if (isForEval(args, getBuiltinSettings(host)) && !host.shared.has(OWNS_PRINT)) endScript(host, status);
}

/** Shows text such as help, which ends the run. `format` is told the stream, so that it can choose colours. */
export async function showInformation(
  { host, builtins }: Target,
  format: (stream: Writer) => string | Promise<string>,
): Promise<void> {
  const isEvaluated = builtins.print === "sh";
  const stream = isEvaluated ? host.stderr : host.stdout;

  stream.write(await format(stream));
  if (isEvaluated) endScript(host, 0);
}
