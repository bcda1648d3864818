// Which interpreter runs a script, and how it is given the script.
import { UsageError } from "../../../core/errors.ts";
import { flagsBeforeFile, inlineScript } from "../../../shell/inline_script.ts";
import { type Interpreter, interpreterOf, programName, stopsAtFailure } from "../../../shell/interpreter.ts";
import { isReplaced, type StepEnvironment } from "../../run/environment.ts";
import type { TemplateContext } from "../context.ts";
import type { Launch } from "./runnable.ts";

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

/** The command line that makes an interpreter run a script. */
export function buildInvocation(interpreter: Interpreter, text: string, context: TemplateContext): Omit<Launch, "env"> {
  const { name, isPosix, fromShebang } = interpreter;
  const [program, ...flags] = interpreter.argv;

  // Windows has no /bin, but may have the program on its path.
  const searchesPath = fromShebang && context.host.os === "windows";
  const argv = [searchesPath ? programName(program) : program, ...flags];

  if (isPosix) {
    if (stopsAtFailure(interpreter, text)) argv.push("-e");
    return { argv: [...argv, "-c", text, name, ...context.rest] };
  }

  if (fromShebang) {
    const inline = inlineScript(interpreter, argv, text);
    if (inline) return { argv: [...inline, ...context.rest] };

    return { argv: [...argv, ...flagsBeforeFile(interpreter)], script: { text: `${text}\n`, args: context.rest } };
  }

  if (flags.length === 0) argv.push("-c");
  return { argv: [...argv, text, ...context.rest] };
}
