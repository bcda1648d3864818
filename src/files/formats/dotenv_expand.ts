import { MAX_DEPTH } from "./document.ts";

/** Thrown for `${NAME:?message}` when the variable has no value. */
export class RequiredVariable extends Error {}

export interface Expansion {
  readonly lookup: (name: string) => string | undefined;
  /** Between double quotes, every escape counts. Outside them only `\$` does, so that `C:\new` stays a path. */
  readonly inDoubleQuotes: boolean;
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", "\n": "" };
const SPECIAL = /\\(?<escaped>[nrt"\\$`\n])|\$\$|\$(?<bare>[A-Za-z_]\w*)|\$\{(?<braced>\w+)(?:\}|(?<operator>:?[-+?]))/;

/** For each `{` that is closed, where its `}` is. */
function bracePairs(text: string): Map<number, number> {
  const pairs = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    if (brace === "{") open.push(index);
    else if (open.length > 0) pairs.set(open.pop()!, index);
  }
  return pairs;
}

/** Where a word with a lone `{` in it ends, as in `${A:-{}`. */
function firstClosingBrace(text: string, from: number): number | undefined {
  const word = /^(?:[^$}]|\$(?!\{))*(?=\})/.exec(text.slice(from, from + 1000));
  return word ? from + word[0].length : undefined;
}

/** `${NAME-word}`, `${NAME+word}` and `${NAME?word}`. With a colon, an empty variable counts as unset. */
function applyOperator(name: string, operator: string, word: string, expansion: Expansion, depth: number): string {
  const value = expansion.lookup(name);
  const isSet = operator.startsWith(":") ? Boolean(value) : value !== undefined;

  if (operator.endsWith("+")) return isSet ? expandVariables(word, expansion, depth + 1) : "";
  if (isSet) return value!;
  if (operator.endsWith("-")) return expandVariables(word, expansion, depth + 1);

  // The author's message is shown unexpanded, so that it cannot reveal a value.
  const reason = `${name} is ${value === undefined ? "not set" : "empty"}`;
  throw new RequiredVariable(word === "" ? reason : `${reason}: ${word}`);
}

/**
 * Replaces variables and escapes in one pass, with Compose's operators. Unlike in Compose, an unknown `$NAME` stays as
 * written, so that a password with a `$` in it is not cut short. An unknown `${NAME}` is empty, as it is there.
 */
export function expandVariables(text: string, expansion: Expansion, depth = 0): string {
  if (depth > MAX_DEPTH || !/[$\\]/.test(text)) return text;

  const pairs = bracePairs(text);
  const special = new RegExp(SPECIAL, "g");
  const replacement = ({ 0: written, index, groups }: RegExpExecArray): string => {
    const { escaped, bare, braced, operator } = groups!;
    if (written === "$$" || escaped === "$") return "$";
    if (escaped) return expansion.inDoubleQuotes ? ESCAPES[escaped] ?? escaped : written;
    if (bare) return expansion.lookup(bare) ?? written;
    if (!operator) return expansion.lookup(braced) ?? "";

    const start = special.lastIndex;
    const end = pairs.get(index + 1) ?? firstClosingBrace(text, start);
    if (end === undefined) return written;

    special.lastIndex = end + 1;
    return applyOperator(braced, operator, text.slice(start, end), expansion, depth);
  };

  let result = "";
  let copied = 0;
  for (let match = special.exec(text); match; match = special.exec(text)) {
    result += text.slice(copied, match.index) + replacement(match);
    copied = special.lastIndex;
  }
  return result + text.slice(copied);
}
