import { isCancelled, isFailure } from "../core/errors.ts";
import { messageOf } from "../platform/error_text.ts";
import type { Host } from "../platform/host.ts";
import { sanitize } from "../terminal/sanitize.ts";
import { themeFor } from "../terminal/theme.ts";
import { exitProcess } from "./exit.ts";
import { redactorOf } from "./redaction.ts";

/** Text that shows no secret and cannot act on the terminal. */
function printable(host: Host, text: string): string {
  return sanitize(redactorOf(host).mask(text));
}

/** What led to an error, nearest first. */
function causesOf(error: unknown): unknown[] {
  const chain = [error];
  let link = error;
  while (link instanceof Error && link.cause !== undefined && !chain.includes(link.cause)) {
    link = link.cause;
    chain.push(link);
  }

  return chain.slice(1);
}

/** An expected failure is told by its message. Any other error is a bug, and its stack says where. */
function traceOf(error: unknown): string {
  if (error instanceof Error && !isFailure(error)) return error.stack ?? error.message;

  return messageOf(error);
}

/** The lines under an error's message. */
function detailsOf(error: unknown, verbose: boolean): string[] {
  const causes = verbose ? causesOf(error).map((cause) => `Caused by: ${traceOf(cause)}`) : [];
  if (isFailure(error)) return error.hint ? [error.hint, ...causes] : causes;
  if (verbose && error instanceof Error) return [traceOf(error), ...causes];

  return ["Run with --verbose to see where this happened."];
}

/** The one place where an error becomes a message and a status. */
export function reportError(host: Host, error: unknown, verbose = false): number {
  const failure = isFailure(error) ? error : undefined;
  const status = failure?.status ?? 1;
  if (failure?.message === "" || isCancelled(error)) return status;

  const theme = themeFor(host);
  const text = [messageOf(error), ...detailsOf(error, verbose)].join("\n");
  host.stderr.write(`${theme.error(theme.bold("error:"))} ${printable(host, text)}\n`);

  return status;
}

export function warn(host: Host, text: string): void {
  host.stderr.write(`${themeFor(host).warning("warning:")} ${printable(host, text)}\n`);
}

/** Dim text on stderr that is no part of the result. */
export function printNotice(host: Host, text: string): void {
  host.stderr.write(`${themeFor(host).muted(printable(host, text))}\n`);
}

/** Prints a line for a person to read, such as one of a dry run. */
export function printLine(host: Host, text: string, stream: "stdout" | "stderr" = "stdout"): void {
  host[stream].write(`${printable(host, text)}\n`);
}

/** Prints an author's own text. Where stdout is a file or a pipe, its control characters are kept. */
export function printText(host: Host, text: string): void {
  if (host.stdout.isTerminal()) return printLine(host, text);

  host.stdout.write(`${redactorOf(host).mask(text)}\n`);
}

/** If nobody catches this error, the process ends anyway; let it end as under `main`, not with a stack trace. */
export function reportIfUncaught(host: Host, error: unknown): void {
  if (!host.ownsProcess || !isFailure(error)) return;
  const uncaught = (event: Event) => {
    const thrown = event instanceof ErrorEvent ? event.error : (event as PromiseRejectionEvent).reason;
    if (thrown === error && !event.defaultPrevented) exitProcess(host, reportError(host, error), error);
  };
  for (const name of ["error", "unhandledrejection"]) addEventListener(name, uncaught, { once: true });
}
