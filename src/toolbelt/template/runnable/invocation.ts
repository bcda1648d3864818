// Which interpreter runs a script, and how it is given the script.
import { UsageError } from "../../../core/errors.ts";
import { flagsBeforeFile, inlineScript } from "../../../shell/inline_script.ts";
import {
  CMD_RUN_FLAG,
  type Interpreter,
  interpreterOf,
  POWERSHELL,
  POWERSHELL_FILE_FLAG,
  POWERSHELL_RUN_FLAG,
  programName,
  stopsAtFailure,
} from "../../../shell/interpreter.ts";
import { isReplaced, type StepEnvironment } from "../../run/environment.ts";
import type { TemplateContext } from "../context.ts";
import type { Launch } from "./runnable.ts";

type Invocation = Omit<Launch, "env"> & Partial<Pick<Launch, "env">>;

/** Without this mark, Windows PowerShell reads a file in the system's code page. */
const BYTE_ORDER_MARK = "\ufeff";

/** The shell that a caller has set, for a POSIX script that names none of its own. */
export function findCallersShell(own: StepEnvironment["shell"], context: TemplateContext): Interpreter | undefined {
  const shell = context.callSettings?.shell;
  if (!shell?.length) return undefined;
  if (own && !isReplaced(own, context)) return undefined;

  const interpreter = interpreterOf(shell);
  if (interpreter.isPosix) return interpreter;

  throw new UsageError(`The scripts of a called command cannot run in ${interpreter.name}`, {
    hint: "Pass a POSIX shell to call, or set shell on the command itself.",
  });
}

/** The start of the command line for a `shell` that is cmd. `/d` keeps it from running the registry's AutoRun. */
export function cmdInvocation({ argv }: Interpreter): readonly string[] {
  return argv.some((word) => CMD_RUN_FLAG.test(word)) ? argv : [...argv, "/d", "/c"];
}

/** PowerShell would add arguments to the text of the command, so they reach `$args` through variables. */
function powerShellInvocation(argv: readonly string[], text: string, rest: readonly string[]): Invocation {
  const flags = argv.some((word) => POWERSHELL_RUN_FLAG.test(word)) ? [] : ["-NoProfile", "-Command"];
  const env = Object.fromEntries(rest.map((argument, index) => [`BELT_ARG_${index + 1}`, argument]));

  const references = Object.keys(env).map((name) => `[string]$env:${name}`);
  const prelude = rest.length > 0 ? `$args = @(${references.join(", ")}); ` : "";

  return { argv: [...argv, ...flags, prelude + text], env };
}

/** The command line that makes an interpreter run a script. */
export function buildInvocation(interpreter: Interpreter, text: string, context: TemplateContext): Invocation {
  const { name, isPosix, fromShebang } = interpreter;
  const [program, ...flags] = interpreter.argv;

  // Windows has no /bin, but may have the program on its path.
  const searchesPath = fromShebang && context.host.os === "windows";
  const argv = [searchesPath ? programName(program) : program, ...flags];

  if (isPosix) {
    if (stopsAtFailure(interpreter, text)) argv.push("-e");
    return { argv: [...argv, "-c", text, name, ...context.rest] };
  }

  const namesFile = flags.some((flag) => POWERSHELL_FILE_FLAG.test(flag));
  if (POWERSHELL.test(name) && !fromShebang && !namesFile) return powerShellInvocation(argv, text, context.rest);

  if (POWERSHELL.test(name) && fromShebang) {
    const script = { text: `${BYTE_ORDER_MARK}${text}\n`, args: context.rest, extension: ".ps1" };
    return { argv: namesFile ? argv : [...argv, "-File"], script };
  }

  if (fromShebang) {
    const inline = inlineScript(interpreter, argv, text);
    if (inline) return { argv: [...inline, ...context.rest] };

    return { argv: [...argv, ...flagsBeforeFile(interpreter)], script: { text: `${text}\n`, args: context.rest } };
  }

  if (flags.length === 0) argv.push("-c");
  return { argv: [...argv, text, ...context.rest] };
}
