// The text that a command of `belt show` works on.
import { UsageError } from "../../core/errors.ts";
import { readStdin } from "../../files/read.ts";
import { option } from "../../options/option.ts";
import type { Option } from "../../options/spec.ts";
import type { Host } from "../../platform/host.ts";

export const LINES_OPTION: Option<string[] | undefined, string[]> = option.list({
  positional: true,
  description: "The text, one line per argument; otherwise stdin",
});

/** The arguments as one text, or else what is piped in. */
export async function readText(words: readonly string[] | undefined, host: Host, separator = " "): Promise<string> {
  if (words) return words.join(separator);
  if (host.stdin.isTerminal()) {
    throw new UsageError("There is no text to show", { hint: "Give it as an argument, or pipe it in." });
  }

  const { text } = await readStdin(host);
  return text.trimEnd();
}
