// From a run's outcome to the exit status of the process.
import { getBuiltinSettings } from "../platform/builtin_flags.ts";
import { defaultHost } from "../platform/mod.ts";
import { wantsErrorDetails } from "./builtins/verbose.ts";
import type { Command } from "./command.ts";
import { run, type RunOptions } from "./run.ts";
import { endScriptOnFailure } from "./shell_eval.ts";

/** Reports an error to the user, and gives the exit status for it. */
async function reportFailure(error: unknown, { host = defaultHost(), args = host.args }: RunOptions): Promise<number> {
  const { reportError } = await import("../output/report.ts");
  const status = reportError(host, error, wantsErrorDetails(args, getBuiltinSettings(host)));
  endScriptOnFailure(host, args, status);

  return status;
}

/** Does some work, reports any failure, and gives the exit status. The process is left alone. */
export async function runForStatus(work: () => unknown, options: RunOptions): Promise<number> {
  try {
    await work();
    return 0;
  } catch (error) {
    return await reportFailure(error, options);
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
  const { host = defaultHost() } = options;

  try {
    if (typeof program === "function") await program();
    else await run(program, options);
  } catch (error) {
    const status = await reportFailure(error, { ...options, host });
    if (status === 0) return;

    const { exitProcess } = await import("../output/exit.ts");
    exitProcess(host, status, error);
  }
}
