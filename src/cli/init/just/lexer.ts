// Cuts a justfile into statements, and leaves out the bodies of its recipes.
import { matchAt } from "../../../core/match_at.ts";

export interface Token {
  readonly kind: "name" | "string" | "backtick" | "comment" | "symbol";
  /** As it is written. */
  readonly text: string;
  readonly offset: number;
}

/** The tokens of one line, or of several that brackets, a string or a backslash join. A blank line has none. */
export type Statement = readonly Token[];

/** In the order in which they are tried. A string may have a prefix: `x` expands variables and `f` interpolates. */
const TOKEN_PATTERNS: readonly [Token["kind"], RegExp][] = [
  ["comment", /#.*/y],
  ["string", /[xf]?(?:'''[^]*?'''|"""(?:[^\\]|\\[^])*?"""|'[^']*'|"(?:[^"\\]|\\[^])*")/y],
  ["backtick", /```[^]*?```|`[^`]*`/y],
  ["name", /[A-Za-z_][\w-]*/y],
  ["symbol", /:=|::|[^]/y],
];

const SPACE_OR_CONTINUATION = /(?:[ \t]|\\\n)*/y;
const INDENTED_LINE = /[ \t][^\n]*\n?/y;

const ESCAPE = /\\(?:u\{([\da-f]{1,5})\}|([^]))/gi;
const ESCAPED_CHARACTERS = new Map([["n", "\n"], ["r", "\r"], ["t", "\t"], ["\n", ""]]);

function readToken(text: string, offset: number): Token {
  const [kind, pattern] = TOKEN_PATTERNS.find(([, candidate]) => matchAt(candidate, text, offset) !== "")!;

  return { kind, text: matchAt(pattern, text, offset), offset };
}

/** 1 for an opening bracket, -1 for a closing one, and 0 for any other token. */
export function depthChange({ kind, text }: Token): number {
  if (kind !== "symbol") return 0;
  if ("([{".includes(text)) return 1;

  return ")]}".includes(text) ? -1 : 0;
}

function readStatement(text: string, start: number): { tokens: Token[]; end: number } {
  const tokens: Token[] = [];
  let offset = start;
  let depth = 0;

  while (true) {
    offset += matchAt(SPACE_OR_CONTINUATION, text, offset).length;
    const endsLine = text[offset] === "\n";
    if (offset >= text.length || (endsLine && depth <= 0)) return { tokens, end: offset + 1 };

    const token = readToken(text, offset);
    offset += token.text.length;
    depth += depthChange(token);

    const isTrailingComment = token.kind === "comment" && tokens.length > 0;
    if (!endsLine && !isTrailingComment) tokens.push(token);
  }
}

export function splitStatements(text: string): Statement[] {
  const statements: Statement[] = [];

  let offset = 0;
  while (offset < text.length) {
    // A body is shell code, whose quotes need not be balanced. Like a blank line, it ends a comment.
    const bodyLine = matchAt(INDENTED_LINE, text, offset);
    const { tokens, end } = bodyLine ? { tokens: [], end: offset + bodyLine.length } : readStatement(text, offset);

    statements.push(tokens);
    offset = end;
  }

  return statements;
}

/** The text of an expression that is one plain string. Only just can work out any other. */
export function stringValue(expression: readonly Token[]): string | undefined {
  if (expression.length !== 1 || expression[0].kind !== "string") return undefined;

  const { text } = expression[0];
  const quote = text[0];
  if (quote !== '"' && quote !== "'") return undefined;

  const isIndented = text.startsWith(quote.repeat(3));
  const content = isIndented ? unindent(text.slice(3, -3)) : text.slice(1, -1);

  return quote === "'" ? content : content.replace(ESCAPE, unescape);
}

function unescape(_written: string, codePoint: string | undefined, character: string): string {
  if (codePoint) return String.fromCodePoint(parseInt(codePoint, 16));

  return ESCAPED_CHARACTERS.get(character) ?? character;
}

function unindent(text: string): string {
  const lines = text.replace(/^[ \t]*\n/, "").split("\n");
  const indents = lines.map((line) => line.search(/\S/)).filter((indent) => indent >= 0);
  const common = indents.reduce((least, indent) => Math.min(least, indent), Infinity);

  return lines.map((line) => line.slice(common)).join("\n");
}
