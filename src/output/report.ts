import { isCancelled, isFailure, messageOf } from "../options/errors.ts";
import { harmless } from "../terminal/harmless.ts";
import type { Host } from "../terminal/host.ts";
import { themeFor } from "../terminal/theme.ts";

/** The one place where an error becomes a message and a status. */
export function reportError(host: Host, error: unknown, verbose = false): number {
  const failure = isFailure(error) ? error : undefined;
  const status = failure?.status ?? 1;
  if (failure?.message === "" || isCancelled(error)) return status;
  const theme = themeFor(host);
  const trace = verbose && !failure && error instanceof Error ? error.stack : undefined;
  const hint = failure ? failure.hint : trace ?? "Run with --verbose to see where this happened.";
  const lines = [`${theme.error(theme.bold("error:"))} ${harmless(messageOf(error))}`, ...hint ? [harmless(hint)] : []];
  host.stderr.write(`${lines.join("\n")}\n`);
  return status;
}

export function warn(host: Host, text: string): void {
  host.stderr.write(`${themeFor(host).warning("warning:")} ${harmless(text)}\n`);
}

/** Dim text on stderr that is no part of the result. */
export function remark(host: Host, text: string): void {
  host.stderr.write(`${themeFor(host).muted(harmless(text))}\n`);
}

/** If nobody catches this error, the process ends anyway; let it end as under `main`, not with a stack trace. */
export function reportIfUncaught(host: Host, error: unknown): void {
  if (!host.ownsProcess || !isFailure(error)) return;
  const uncaught = (event: Event) => {
    const thrown = event instanceof ErrorEvent ? event.error : (event as PromiseRejectionEvent).reason;
    if (thrown === error && !event.defaultPrevented) Deno.exit(reportError(host, error));
  };
  for (const name of ["error", "unhandledrejection"]) addEventListener(name, uncaught, { once: true });
}
