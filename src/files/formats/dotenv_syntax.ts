import type { Problem, SourceFile, SourceLocation } from "../source.ts";

/** One `NAME=value` of a dotenv file, with its value as it stands between the quotes. */
export interface Statement {
  readonly name: string;
  readonly at: SourceLocation;
  readonly written: string;
  readonly quoting: "none" | "double" | "literal";
}

type Value = Pick<Statement, "written" | "quoting"> & { readonly end: number };

const BLANKS = /\s*/y;
const REST_OF_LINE = /[^\n]*/y;
/** A name alone tells Docker, or with `export` a shell, to pass the variable on. It sets nothing. */
const SETS_NOTHING = /#[^\n]*|(?:export[^\S\n]+\w+|[A-Z_][A-Z\d_]*)[^\S\n]*(?:\n|$)/y;
/** A colon needs a space after it, or a stray `https://…` would set `https`. */
const NAME = /(?:export[^\S\n]+)?([\p{L}\p{N}_.-][\p{L}\p{N}_.[\]-]*)[^\S\n]*(?:=|:(?=\s|$))/uy;
const OPENING_QUOTE = /[^\S\n]*(["'`])/y;
const AFTER_QUOTE = /[^\S\n]*(?:#[^\n]*)?(?:\n|$)/y;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function endOf(pattern: RegExp, text: string, offset: number): number {
  return offset + matchAt(pattern, text, offset)![0].length;
}

function closingQuote(text: string, start: number, quote: string, hasEscapes: boolean): number | undefined {
  for (let at = start; at < text.length; at++) {
    if (text[at] === quote) return at;
    if (hasEscapes && text[at] === "\\") at++;
  }
}

/** The value whose text starts at `start`, if its quote is closed with at most a comment after it. */
function quotedValue(text: string, start: number, quote: string, hasEscapes: boolean): Value | undefined {
  const close = closingQuote(text, start, quote, hasEscapes);
  if (close === undefined || !matchAt(AFTER_QUOTE, text, close + 1)) return undefined;

  const written = text.slice(start, close);
  const end = endOf(AFTER_QUOTE, text, close + 1);
  if (quote === '"') return { written, quoting: "double", end };
  return { written: hasEscapes ? written.replaceAll(`\\${quote}`, quote) : written, quoting: "literal", end };
}

function unquotedValue(text: string, offset: number): Value {
  const end = endOf(REST_OF_LINE, text, offset);
  const [beforeComment] = text.slice(offset, end).split(/\s#/, 1);
  return { written: beforeComment.trim(), quoting: "none", end };
}

function quoteProblem(source: SourceFile, start: number, quote: string): Problem {
  const close = closingQuote(source.text, start, quote, quote === '"');
  const at = { source, offset: start - 1 };
  if (close === undefined) return { at, message: `this ${quote} is never closed`, hint: `Add the closing ${quote}.` };
  return { at, message: "text follows the closing quote", hint: "Put the whole value in the quotes." };
}

function readValue(source: SourceFile, offset: number): Value | Problem {
  const { text } = source;
  const opening = matchAt(OPENING_QUOTE, text, offset);
  if (!opening) return unquotedValue(text, offset);

  const quote = opening[1];
  const start = offset + opening[0].length;
  // 'C:\dir\' ends at its second quote. Only where that fails, as in 'it\'s', is the backslash an escape.
  const literal = quote === '"' ? undefined : quotedValue(text, start, quote, false);
  const value = literal ?? quotedValue(text, start, quote, true);
  if (value) return value;

  // To Compose a backtick is plain text, so one that encloses nothing is no mistake.
  return quote === "`" ? unquotedValue(text, offset) : quoteProblem(source, start, quote);
}

/** Reads the statement at an offset, and says where it ends. */
function readStatement(source: SourceFile, offset: number): { result: Statement | Problem; end: number } {
  const at = { source, offset };
  const endOfLine = endOf(REST_OF_LINE, source.text, offset);

  const head = matchAt(NAME, source.text, offset);
  if (!head) {
    const hint = "Start a comment with #, and quote a value that has several lines.";
    return { result: { at, message: "expected NAME=value", hint }, end: endOfLine };
  }

  const value = readValue(source, offset + head[0].length);
  if ("message" in value) return { result: value, end: endOfLine };

  return { result: { name: head[1], at, written: value.written, quoting: value.quoting }, end: value.end };
}

/** The statements of a dotenv file in order, and a problem for each line that is none. A problem never quotes a line. */
export function* readStatements(source: SourceFile): Generator<Statement | Problem> {
  const { text } = source;

  for (let offset = endOf(BLANKS, text, 0); offset < text.length; offset = endOf(BLANKS, text, offset)) {
    if (matchAt(SETS_NOTHING, text, offset)) {
      offset = endOf(SETS_NOTHING, text, offset);
      continue;
    }

    const { result, end } = readStatement(source, offset);
    yield result;
    offset = end;
  }
}
