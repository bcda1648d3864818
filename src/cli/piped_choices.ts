import { linesOf, readStdin } from "../files/read.ts";
import { UsageError } from "../options/errors.ts";
import type { Host } from "../terminal/host.ts";

const MAX_PIPED_BYTES = 256 * 1024 * 1024;

/** The choices of `belt ask` that came from stdin. */
export interface PipedChoices {
  readonly choices: readonly string[];
  /** What to print for a choice that was picked, where stdout is not a terminal. */
  resultFor(choice: string): string | Uint8Array;
}

export async function readPipedChoices(host: Host): Promise<PipedChoices> {
  const text = host.stdin.isTerminal() ? "" : (await readStdin(host, MAX_PIPED_BYTES)).text;
  const choices = linesOf(text);
  if (choices.length === 0) {
    throw new UsageError("There are no choices to pick from", {
      hint: "Give them after the message, or pipe them in, one a line.",
    });
  }

  return { choices, resultFor: (choice) => choice };
}
