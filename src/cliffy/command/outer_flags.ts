// The flags of the Cliffy program that a toolbelt command is mounted in.
import type { Option } from "@cliffy/command";

interface SplitArguments {
  /** The surrounding program's flags, with their values. */
  readonly outer: string[];
  /** What is left for the library. */
  readonly inner: string[];
}

interface SplitSettings {
  /** Stops at the first of the library's words. */
  readonly leadingOnly: boolean;
  /** Rewrites the library's words in front of a flag that is taken out, so that they still end there. */
  readonly close: (words: readonly string[]) => string[];
}

/** How many of the words after a flag are its values, by Cliffy's rules. */
function countValues({ args, equalsSign }: Option, following: readonly string[]): number {
  let count = 0;
  const hasWord = () => count < following.length;
  const hasPlainWord = () => hasWord() && !following[count].startsWith("-");

  for (const { optional, variadic } of args) {
    const takesNext = optional ? !equalsSign && hasPlainWord() : hasWord();
    if (takesNext) count++;

    while (variadic && hasPlainWord()) count++;
  }

  return count;
}

/** Separates the surrounding program's flags from the library's words. */
export function splitArguments(
  words: readonly string[],
  findOuterOption: (flag: string) => Option | undefined,
  { leadingOnly, close }: SplitSettings,
): SplitArguments {
  const outer: string[] = [];
  let inner: string[] = [];
  let index = 0;

  while (index < words.length && words[index] !== "--") {
    const word = words[index];
    index++;

    const [flag] = word.split("=");
    const option = word.startsWith("-") ? findOuterOption(flag) : undefined;
    if (!option) {
      inner.push(word);
      if (leadingOnly) break;
      continue;
    }

    inner = close(inner);

    const valueCount = word.includes("=") ? 0 : countValues(option, words.slice(index));
    outer.push(word, ...words.slice(index, index + valueCount));
    index += valueCount;
  }

  return { outer, inner: inner.concat(words.slice(index)) };
}

/** The index of the first word that is neither a known flag, its value, nor one of the command's `positionals`. */
export function findFirstUndeclared(words: readonly string[], options: readonly Option[], positionals: number): number {
  let unfilled = positionals;

  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (!word.startsWith("-")) {
      if (unfilled === 0) return index;

      unfilled--;
      continue;
    }

    const [flag] = word.split("=");
    const option = options.find(({ flags }) => flags.includes(flag));
    if (!option) return index;

    if (flag === word) index += countValues(option, words.slice(index + 1));
  }

  return words.length;
}

/** The built-in switches that the surrounding program has taken for itself. Its `--dry-run` must still be a dry run. */
export function listSharedSwitches({ dryRun, verbose, yes, input }: Readonly<Record<string, unknown>>): string[] {
  const switches: string[] = [];
  if (dryRun === true) switches.push("--dry-run");
  if (verbose === true) switches.push("--verbose");
  if (yes === true) switches.push("--yes");
  if (input === false) switches.push("--no-input");

  return switches;
}
