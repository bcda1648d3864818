import { UsageError } from "../core/errors.ts";
import { encodeText, hasStrayBytes, splitAtStrayBytes } from "../files/decode.ts";
import { linesOf, readStdin } from "../files/read.ts";
import type { Spec } from "../options/spec.ts";
import type { Host } from "../platform/host.ts";
import { withoutSequences } from "../terminal/sanitize.ts";

const MAX_PIPED_BYTES = 256 * 1024 * 1024;

/** The choices of `belt ask` that came from stdin. */
export interface PipedChoices {
  readonly choices: readonly string[];
  /** What to print for a choice that was picked, where stdout is not a terminal. */
  resultFor(choice: string): string | Uint8Array;
  /** The choices that a `--default` or `--initial` means. It may have been cut from the same output. */
  choiceFor?(given: unknown): unknown;
}

/** A line with each byte that is not UTF-8 written like `\xE9`. */
function withBytesSpelt(line: string): string {
  const spell = (part: string | number) => typeof part === "number" ? `\\x${part.toString(16).toUpperCase()}` : part;
  return splitAtStrayBytes(line).map(spell).join("");
}

/** For each line that is not UTF-8, a name that can be shown and typed, and that no other line has. */
function namesOfOddLines(lines: readonly string[]): Map<string, string> {
  const names = new Map<string, string>();
  const oddLines = new Set(lines.filter(hasStrayBytes));
  if (oddLines.size === 0) return names;

  const taken = new Set(lines);
  for (const line of oddLines) {
    const spelt = withBytesSpelt(line);
    let name = spelt;
    for (let nth = 2; taken.has(name); nth++) name = `${spelt} (${nth})`;

    taken.add(name);
    names.set(line, name);
  }
  return names;
}

/** An argument arrives with U+FFFD for its stray bytes, so it names an odd line only if no other looks the same. */
function choiceFinder(lines: readonly string[], bytesByName: Map<string, Uint8Array>): (given: unknown) => unknown {
  return function choiceFor(given: unknown): unknown {
    if (Array.isArray(given)) return given.map(choiceFor);
    if (typeof given !== "string") return given;

    const text = withoutSequences(given);
    if (!text.includes("\ufffd") || lines.includes(text)) return text;

    const alike = [...bytesByName].filter(([, bytes]) => new TextDecoder().decode(bytes) === text);
    return alike.length === 1 ? alike[0][0] : text;
  };
}

async function readLines(host: Host): Promise<string[]> {
  if (host.stdin.isTerminal()) return [];

  const { text } = await readStdin(host, MAX_PIPED_BYTES, { keepStrayBytes: true });
  return linesOf(withoutSequences(text));
}

export async function readPipedChoices(host: Host): Promise<PipedChoices> {
  const lines = await readLines(host);
  if (lines.length === 0) {
    throw new UsageError("There are no choices to pick from", {
      hint: "Give them after the message, or pipe them in, one a line.",
    });
  }

  const names = namesOfOddLines(lines);
  const bytesByName = new Map([...names].map(([line, name]) => [name, encodeText(line)]));
  return {
    choices: names.size === 0 ? lines : lines.map((line) => names.get(line) ?? line),
    resultFor: (choice) => bytesByName.get(choice) ?? choice,
    choiceFor: choiceFinder(lines, bytesByName),
  };
}

/** A question with its piped choices. */
export function withPipedChoices(spec: Spec, { choices, choiceFor = (given) => given }: PipedChoices): Spec {
  return {
    ...spec,
    // An empty list is a mistake in a declaration, but not as a function's result.
    choices: choices.length > 0 ? choices : () => [],
    default: choiceFor(spec.default),
    initial: choiceFor(spec.initial),
  };
}
