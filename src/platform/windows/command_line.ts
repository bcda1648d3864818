// A Windows program gets one line of text, and splits it by itself. Runtimes quote for the rules that most programs
// follow, but `cmd`, which also runs every batch file, has others.
import { exitStatus, FailedError, UsageError } from "../../core/errors.ts";
import { describeCharacter } from "../../core/shell_quote.ts";
import type { Host } from "../host.ts";
import { systemOf } from "../mod.ts";
import type { SpawnOptions } from "../system.ts";
import { childVariable, findProgram, isProgramFile, type Variables } from "./find_program.ts";

/** What to give to `Processes.spawn`. */
export interface CommandLine extends Pick<SpawnOptions, "args" | "verbatimArguments"> {
  readonly program: string;
}

const CMD = /(^|[/\\])cmd(\.exe)?$/i;
/** Windows drops dots and spaces from the end of a name. */
const BATCH_FILE = /\.(bat|cmd)[. ]*$/i;
const MAX_CMD_LINE = 8191;
/** An argument that a batch file gets whole without quotes. */
const PLAIN_ARGUMENT = /^[\w./\\:+@-]+$/;
const FULL_PATH_OF_PROGRAM = /^[a-z]:[/\\][^"*?<>|:]*\.(com|exe|bat|cmd)$/i;

/** The characters that no quoting hides from `cmd`. */
const NEVER_SAFE = /[%\r\n]/;

function withBackslashes(path: string): string {
  return path.replaceAll("/", "\\");
}

/** The first word after `cmd /c` is a script, unless it is plainly one program. */
export function quoteIfProgram(text: string): string {
  const isProgram = FULL_PATH_OF_PROGRAM.test(text) && !/\.(com|exe|bat|cmd)\s/i.test(text);

  return isProgram ? `"${withBackslashes(text)}"` : text;
}

/** A quote is doubled, so that `cmd` never sees the quotes end. Backslashes before a quote are doubled for the program. */
function quoteForBatchFile(argument: string): string {
  if (PLAIN_ARGUMENT.test(argument)) return argument;

  const escaped = argument.replace(/\\+(?="|$)/g, "$&$&").replaceAll('"', '""');
  return `"${escaped}"`;
}

function turnsOnDelayedExpansion(host: Host, path: string): boolean {
  if (!isProgramFile(host, path)) return false;

  return /enabledelayedexpansion/i.test(new TextDecoder().decode(systemOf(host).files.readBytes(path)));
}

function assertSafeForBatchFile(host: Host, path: string, args: readonly string[]): void {
  const line = [path, ...args].join(" ");
  const losesExclamation = args.some((argument) => argument.includes("!")) && turnsOnDelayedExpansion(host, path);

  const character = NEVER_SAFE.exec(line)?.[0] ?? (losesExclamation ? "!" : undefined);
  if (character === undefined) return;

  throw new UsageError(`The batch file ${path} cannot be given ${describeCharacter(character)} safely`, {
    hint: "Pass the text in a variable or a file, or start the program that the batch file starts.",
  });
}

/** With `/s`, cmd takes off the outer quotes and leaves the rest alone. */
function throughCmd(program: string, flags: readonly string[], runFlag: string, line: string): CommandLine {
  if (line.length > MAX_CMD_LINE) {
    throw new UsageError(`The command has ${line.length} characters, and cmd takes at most ${MAX_CMD_LINE}`, {
      hint: "Pass long text in a file.",
    });
  }

  // The registry can turn delayed expansion on. A later flag overrides this one.
  const args = ["/v:off", ...flags, "/s", runFlag, `"${line}"`];

  // cmd would take the "/c" of "system32/cmd.exe" for its flag.
  return { program: withBackslashes(program), args, verbatimArguments: true };
}

/** How to start a program, given by its name or full path, so that each argument arrives as it is. */
export function windowsCommandLine(host: Host, argv: readonly string[], env: Variables, cwd: string): CommandLine {
  const [name, ...args] = argv;
  const found = findProgram(host, name, env, cwd);
  const program = found ?? name;

  if (BATCH_FILE.test(program)) {
    const path = withBackslashes(program);
    const isMissing = !found && host.may("read");
    if (isMissing) throw new FailedError(`Cannot run ${path}: it was not found`, { status: exitStatus.notFound });

    assertSafeForBatchFile(host, program, args);

    const cmd = `${childVariable(host, {}, "SystemRoot") ?? "C:\\Windows"}\\System32\\cmd.exe`;
    return throughCmd(cmd, ["/d", "/e:on"], "/c", [`"${path}"`, ...args.map(quoteForBatchFile)].join(" "));
  }

  const endsInScript = CMD.test(program) && /^\/[ckr]$/i.test(args.at(-2) ?? "");
  if (endsInScript) return throughCmd(program, args.slice(0, -2), args.at(-2)!, quoteIfProgram(args.at(-1)!));

  return { program, args };
}
