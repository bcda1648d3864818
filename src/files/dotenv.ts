import { type Place, problemError, type Source } from "./source.ts";

export interface Assignment {
  readonly value: string;
  readonly at: Place;
}

const MOST_EXPANDED = 8 * 1024 * 1024;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", "\n": "" };
const EXPANDABLE =
  /\\([nrt"\\$`\n])|\$\{(\w+)(?::-((?:\$\{[^{}]{0,200}\}|\$(?!\{)|[^$}]){0,1000}))?\}|\$([A-Za-z_]\w*)/g;

/**
 * Reads a dotenv file. Single quotes keep text as it is. Elsewhere `$NAME` is replaced once, by the environment or an
 * earlier line, and stays as written when neither has it, so a password with a `$` in it is not cut short.
 */
export function parseDotenv(
  source: Source,
  outer: (name: string) => string | undefined,
  earlier: ReadonlyMap<string, Assignment> = new Map(),
): Map<string, Assignment> {
  const { text } = source;
  const assignments = new Map(earlier);
  let offset = 0;
  let expanded = 0;
  const take = (pattern: RegExp) => {
    pattern.lastIndex = offset;
    const match = pattern.exec(text);
    if (match) offset = pattern.lastIndex;
    return match;
  };
  const fail = (message: string, hint?: string) => problemError({ at: { source, offset }, message, hint });
  const expand = (value: string, inQuotes: boolean): string => {
    return value.replace(EXPANDABLE, (written, escaped?: string, braced?: string, fallback?: string, bare?: string) => {
      if (escaped) return inQuotes || escaped === "$" ? ESCAPES[escaped] ?? escaped : written;
      const name = braced ?? bare!;
      const found = outer(name) ?? assignments.get(name)?.value;
      expanded += found?.length ?? 0;
      if (expanded > MOST_EXPANDED) throw fail("the variables expand past the limit of 8 MB");
      return (fallback === undefined ? found : found || expand(fallback, inQuotes)) ?? written;
    });
  };
  const takeQuoted = (quote: string) => {
    let end = offset + 1;
    while (end < text.length && text[end] !== quote) end += quote === '"' && text[end] === "\\" ? 2 : 1;
    if (end >= text.length) throw fail(`this ${quote} is never closed`, `Add the closing ${quote}.`);
    const inner = text.slice(offset + 1, end);
    offset = end + 1;
    if (!take(/[^\S\n]*(#[^\n]*)?(\n|$)/y)) {
      throw fail("text follows the closing quote", "Put the whole value in the quotes.");
    }
    return quote === '"' ? expand(inner, true) : inner;
  };

  for (take(/\s*/y); offset < text.length; take(/\s*/y)) {
    // A name alone tells Docker, or with `export` a shell, to pass the variable on. It sets nothing.
    if (take(/#[^\n]*|(?:export[^\S\n]+\w+|[A-Z_][A-Z\d_]*)[^\S\n]*(?:\n|$)/y)) continue;
    const at = { source, offset };
    const name = take(/(?:export[^\S\n]+)?([A-Za-z_][\w.-]*)[^\S\n]*=/y)?.[1];
    if (!name) throw fail("expected NAME=value", "Start a comment with #, and quote a value that has several lines.");
    const quote = take(/[^\S\n]*(?=(["']))/y)?.[1];
    const value = quote ? takeQuoted(quote) : expand(take(/[^\n]*/y)![0].split(/\s#/)[0].trim(), false);
    assignments.set(name, { value, at });
  }
  return assignments;
}
