import type { Option } from "@cliffy/command";

/** How many of the words after a flag are its values, by Cliffy's rules. */
function valueCount({ args, equalsSign }: Option, following: readonly string[]): number {
  let count = 0;
  const hasPlainWord = () => count < following.length && !following[count].startsWith("-");
  for (const { optional, variadic } of args) {
    if (optional ? !equalsSign && hasPlainWord() : count < following.length) count++;
    while (variadic && hasPlainWord()) count++;
  }
  return count;
}

/** Separates the flags of the surrounding Cliffy program, with their values, from the words for the library. */
export function splitWords(
  words: readonly string[],
  outerOption: (flag: string) => Option | undefined,
  { leadingOnly }: { leadingOnly: boolean },
): { outer: string[]; inner: string[] } {
  const outer: string[] = [];
  const inner: string[] = [];
  let at = 0;
  while (at < words.length && words[at] !== "--" && !(leadingOnly && inner.length > 0)) {
    const word = words[at++];
    const option = word.startsWith("-") ? outerOption(word.split("=")[0]) : undefined;
    const count = option && !word.includes("=") ? valueCount(option, words.slice(at)) : 0;
    (option ? outer : inner).push(word, ...words.slice(at, at += count));
  }
  return { outer, inner: inner.concat(words.slice(at)) };
}

/** The index of the first word that is neither a known flag, its value, nor one of the command's `positionals`. */
export function firstUndeclared(words: readonly string[], options: readonly Option[], positionals: number): number {
  let open = positionals;

  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    if (!word.startsWith("-")) {
      if (open === 0) return at;

      open--;
      continue;
    }

    const [flag] = word.split("=");
    const option = options.find(({ flags }) => flags.includes(flag));
    if (!option) return at;

    if (flag === word) at += valueCount(option, words.slice(at + 1));
  }

  return words.length;
}

/** The built-in switches that the surrounding program has taken for itself. Its `--dry-run` must still be a dry run. */
export function sharedSwitches({ dryRun, verbose, yes, input }: Readonly<Record<string, unknown>>): string[] {
  const switches = { "--dry-run": dryRun, "--verbose": verbose, "--yes": yes, "--no-input": input === false };
  return Object.entries(switches).filter(([, value]) => value === true).map(([flag]) => flag);
}
