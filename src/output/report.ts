// From an error to a message and an exit status.
import { exitStatus, isCancelled, isFailure } from "../core/errors.ts";
import { errorWording, phrase, withWording } from "../core/wording/phrase.ts";
import { mentionBuiltin } from "../platform/builtin_flags.ts";
import { messageOf } from "../platform/error_text.ts";
import type { Host } from "../platform/host.ts";
import { systemOf } from "../platform/mod.ts";
import { exitProcess } from "./exit.ts";
import { printError } from "./print.ts";

/** Prints an error, and returns the status to exit with. This is the one place that does so. */
export function reportError(host: Host, error: unknown, verbose = false): number {
  const failure = isFailure(error) ? error : undefined;

  const isSilent = failure?.message === "" || isCancelled(error);
  const print = () => printError(host, [messageOf(error), ...listDetails(host, error, verbose)].join("\n"));
  if (!isSilent) withWording(errorWording(error), print);

  return failure?.status ?? exitStatus.failure;
}

/** If nothing catches this error, the process ends anyway. It then ends as under `main`, not with a stack trace. */
export function reportIfUncaught(host: Host, error: unknown): void {
  if (!host.ownsProcess || !isFailure(error)) return;

  systemOf(host).processes.onUncaught((uncaught) => {
    if (uncaught !== error) return;

    const status = reportError(host, error);
    exitProcess(host, status, error);
  });
}

/** The lines under an error's message. */
function listDetails(host: Host, error: unknown, verbose: boolean): string[] {
  const causes = verbose ? listCauses(error).map((cause) => phrase("causedBy", { cause: describeError(cause) })) : [];

  if (isFailure(error)) return error.hint ? [error.hint, ...causes] : causes;
  if (verbose && error instanceof Error) return [describeError(error), ...causes];

  const hint = mentionBuiltin(host, "verbose", (flag) => phrase("seeVerbose", { flag }));
  return hint ? [hint] : [];
}

/** What led to an error, nearest first. */
function listCauses(error: unknown): unknown[] {
  const chain = [error];
  let current = error;

  while (current instanceof Error && current.cause !== undefined) {
    const isCircular = chain.includes(current.cause);
    if (isCircular) break;

    current = current.cause;
    chain.push(current);
  }

  return chain.slice(1);
}

/** An expected failure is told by its message. Any other error is a bug, and its stack says where. */
function describeError(error: unknown): string {
  if (error instanceof Error && !isFailure(error)) return error.stack ?? error.message;

  return messageOf(error);
}
