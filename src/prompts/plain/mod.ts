// Plain mode asks line by line with no redrawing, for screen readers, dumb terminals and any pair of streams.
import type { Host, Tty } from "../../platform/host.ts";
import type { Prompter } from "../prompter.ts";
import { PlainPrompter } from "./plain_prompter.ts";
import { StreamLines } from "./stream_lines.ts";
import { TerminalLines } from "./terminal_lines.ts";

export function createTerminalPrompter(host: Host, tty: Tty, signal: AbortSignal | undefined): Prompter {
  return new PlainPrompter(new TerminalLines(host, tty, signal));
}

export function createStreamPrompter(
  host: Host,
  input: AsyncIterable<Uint8Array | string>,
  write: (text: string) => void,
): Prompter {
  return new PlainPrompter(new StreamLines(host, input, write));
}
