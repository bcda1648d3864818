// Reads what is typed into a search: terms, their operators, and the escapes that make an operator plain text.
import { lowerCase, plainText } from "./fold.ts";
import { anyCasePattern, exactCasePattern, type Pattern } from "./pattern.ts";
import { maskOf } from "./search_text.ts";

export type TermKind = "fuzzy" | "exact" | "prefix" | "suffix" | "whole";

export interface Term {
  readonly kind: TermKind;
  readonly isNegated: boolean;
  readonly lowerCased: string;
  readonly anyCase: Pattern;
  /** The same as `anyCase`, unless the term has a capital. */
  readonly typed: Pattern;
}

export interface Query {
  readonly text: string;
  /** A choice must satisfy every group, by any one of its terms. Only `|` makes a group of several. */
  readonly groups: readonly (readonly Term[])[];
  readonly hasCapitals: boolean;
  /** Its letters that have an accent, in lower case. */
  readonly accented: readonly string[];
  /** Whether it only says what to leave out, so that no match is better than another. */
  readonly isOnlyNegated: boolean;
  /** The characters that a matching label must have. */
  readonly mask: number;
}

/** Runs up to a space that is not escaped. */
const WORD = /(?:\\[ \\]|[^ ])+/g;
/** The operators before a term, its text, and the operator after it. */
const TERM_PARTS = /^(!?)(['^]?)((?:\\[$\\]|[^])*?)(\$?)$/;
/** Any other backslash is itself, as in a Windows path. */
const ESCAPED = /\\([ !'^$|\\])/g;

export function parseQuery(text: string): Query {
  const groups: Term[][] = [];
  let followsBar = false;

  for (const word of text.match(WORD) ?? []) {
    if (word === "|" && groups.length > 0) {
      followsBar = true;
      continue;
    }

    const term = parseTerm(word);
    if (!term) continue;

    if (followsBar) groups[groups.length - 1].push(term);
    else groups.push([term]);
    followsBar = false;
  }

  const terms = groups.flat();
  return {
    text,
    groups,
    hasCapitals: terms.some((term) => term.typed !== term.anyCase),
    accented: [...lowerCase(text.normalize())].filter((character) => plainText(character) !== character),
    isOnlyNegated: terms.every((term) => term.isNegated),
    mask: requiredTerms(groups).reduce((mask, term) => mask | maskOf(term.lowerCased), 0),
  };
}

/** Whether every match of a query is sure to be a match of an earlier one, so that only those need be searched. */
export function narrows(query: Query, earlier: Query): boolean {
  const required = requiredTerms(query.groups);

  // A label that is typed in full matches whatever its operators say, so it must have matched the earlier query too.
  if (earlier.text.includes("\\")) return false;

  return earlier.groups.every(([wider, ...alternatives]) => {
    if (alternatives.length > 0 || wider.isNegated) return false;

    const extended = required.filter((term) => term.lowerCased.includes(wider.lowerCased));
    if (wider.kind === "fuzzy") return extended.length > 0;

    return wider.kind === "exact" && extended.some((term) => term.kind !== "fuzzy");
  });
}

/** The terms that every match contains. */
function requiredTerms(groups: Query["groups"]): Term[] {
  return groups.filter((group) => group.length === 1 && !group[0].isNegated).flat();
}

/** An operator with no text yet is no term, so the list stays as it is while the text is being typed. */
function parseTerm(word: string): Term | undefined {
  const [, not, opener, body, dollar] = TERM_PARTS.exec(word)!;

  // With no text before it, a dollar is the text.
  const text = plainText(body.replace(ESCAPED, "$1") || dollar);
  if (text === "") return undefined;

  const isNegated = not !== "";
  const kind = termKind(opener, { isNegated, endsInDollar: body !== "" && dollar !== "" });
  const lowerCased = lowerCase(text);
  const anyCase = anyCasePattern(text);

  return { kind, isNegated, lowerCased, anyCase, typed: lowerCased === text ? anyCase : exactCasePattern(text) };
}

function termKind(
  opener: string,
  { isNegated, endsInDollar }: { isNegated: boolean; endsInDollar: boolean },
): TermKind {
  if (opener === "^") return endsInDollar ? "whole" : "prefix";
  if (endsInDollar) return "suffix";

  // A negated term is exact to begin with, and the quote makes it fuzzy.
  const isQuoted = opener === "'";
  return isQuoted === isNegated ? "fuzzy" : "exact";
}
