// Plain lines for the user to read. All of them have their secrets masked; for data, see result.ts.
import { phrase } from "../core/wording/phrase.ts";
import type { Host } from "../platform/host.ts";
import { sanitize } from "../terminal/sanitize.ts";
import { createTheme } from "../terminal/theme/create_theme.ts";
import { getRedactor } from "./redaction.ts";

/** Text that shows no secret and cannot act on the terminal. */
function makeSafe(host: Host, text: string): string {
  return sanitize(getRedactor(host).mask(text));
}

/** Prints `error:` and the text on stderr. For something that was thrown, use `reportError`. */
export function printError(host: Host, text: string): void {
  const theme = createTheme(host);
  const label = theme.error(theme.bold(phrase("errorLabel")));
  host.stderr.write(`${label} ${makeSafe(host, text)}\n`);
}

/** Prints `warning:` and the text on stderr. */
export function warn(host: Host, text: string): void {
  const label = createTheme(host).warning(phrase("warningLabel"));
  host.stderr.write(`${label} ${makeSafe(host, text)}\n`);
}

/** Prints dim text on stderr that is no part of the result. */
export function printNotice(host: Host, text: string): void {
  const theme = createTheme(host);
  host.stderr.write(`${theme.muted(makeSafe(host, text))}\n`);
}

/** Prints a line with no styles, such as one of a dry run. */
export function printLine(host: Host, text: string, stream: "stdout" | "stderr" = "stdout"): void {
  host[stream].write(`${makeSafe(host, text)}\n`);
}

/** Prints an author's own text. Where stdout is a file or a pipe, its control characters are kept. */
export function printText(host: Host, text: string): void {
  if (host.stdout.isTerminal()) return printLine(host, text);

  host.stdout.write(`${getRedactor(host).mask(text)}\n`);
}
