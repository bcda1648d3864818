// The choices of `belt ask` that come from stdin. A line that is not UTF-8 is shown escaped, and printed as it came.
import { UsageError } from "../../core/errors.ts";
import { linesOf, readStdin } from "../../files/read.ts";
import { encodeText, hasStrayBytes, splitAtStrayBytes } from "../../files/stray_bytes.ts";
import type { Spec } from "../../options/spec.ts";
import type { Host } from "../../platform/host.ts";
import { stripSequences } from "../../terminal/sanitize.ts";

const MAX_PIPED_BYTES = 256 * 1024 * 1024;
const REPLACEMENT_CHARACTER = "\ufffd";

export interface PipedChoices {
  readonly choices: readonly string[];
  /** What to print for a choice that was picked, where stdout is not a terminal. */
  toResult(choice: string): string | Uint8Array;
  /** The choice, or choices, that a `--default` or `--initial` means. It may have been cut from the same output. */
  toChoice(given: unknown): unknown;
}

/** Stands for the choices of a stdin that was left unread. */
export const UNREAD_CHOICES: PipedChoices = { choices: [], toResult: (choice) => choice, toChoice: (given) => given };

export async function readPipedChoices(host: Host): Promise<PipedChoices> {
  const lines = await readLines(host);
  if (lines.length === 0) {
    throw new UsageError("There are no choices to pick from", {
      hint: "Give them after the message, or pipe them in, one a line.",
    });
  }

  const nameByLine = nameBinaryLines(lines);
  const bytesByName = new Map([...nameByLine].map(([line, name]) => [name, encodeText(line)]));

  return {
    choices: nameByLine.size === 0 ? lines : lines.map((line) => nameByLine.get(line) ?? line),
    toResult: (choice) => bytesByName.get(choice) ?? choice,
    toChoice: (given) => findChoice(given, lines, bytesByName),
  };
}

/** Gives a question its piped choices. */
export function addPipedChoices(spec: Spec, piped: PipedChoices): Spec {
  return {
    ...spec,
    // An empty list is a mistake in a declaration, but not as a function's result.
    choices: piped.choices.length > 0 ? piped.choices : () => [],
    default: piped.toChoice(spec.default),
    initial: piped.toChoice(spec.initial),
  };
}

async function readLines(host: Host): Promise<string[]> {
  if (host.stdin.isTerminal()) return [];

  const { text } = await readStdin(host, MAX_PIPED_BYTES, { keepStrayBytes: true });
  return linesOf(stripSequences(text));
}

/** For each line that is not UTF-8, a name that can be shown and typed, and that no other line has. */
function nameBinaryLines(lines: readonly string[]): Map<string, string> {
  const nameByLine = new Map<string, string>();
  const binaryLines = new Set(lines.filter(hasStrayBytes));
  if (binaryLines.size === 0) return nameByLine;

  const takenNames = new Set(lines);
  for (const line of binaryLines) {
    const escaped = escapeStrayBytes(line);
    let name = escaped;
    for (let number = 2; takenNames.has(name); number++) name = `${escaped} (${number})`;

    takenNames.add(name);
    nameByLine.set(line, name);
  }

  return nameByLine;
}

/** Writes each byte that is not UTF-8 like `\xE9`. */
function escapeStrayBytes(line: string): string {
  const escape = (part: string | number) => typeof part === "number" ? `\\x${part.toString(16).toUpperCase()}` : part;

  return splitAtStrayBytes(line).map(escape).join("");
}

/** An argument arrives with U+FFFD for its stray bytes, so it names a binary line only if no other looks the same. */
function findChoice(given: unknown, lines: readonly string[], bytesByName: Map<string, Uint8Array>): unknown {
  if (Array.isArray(given)) return given.map((item) => findChoice(item, lines, bytesByName));
  if (typeof given !== "string") return given;

  const text = stripSequences(given);
  if (!text.includes(REPLACEMENT_CHARACTER) || lines.includes(text)) return text;

  const decoder = new TextDecoder();
  const lookalikes = [...bytesByName.keys()].filter((name) => decoder.decode(bytesByName.get(name)) === text);
  return lookalikes.length === 1 ? lookalikes[0] : text;
}
