import { UsageError } from "../core/errors.ts";

/** A decoded input. */
export interface SourceFile {
  /** For messages. */
  readonly name: string;
  readonly path: string;
  readonly text: string;
  /** Messages may quote its lines. Files of values are not quoted, since they may hold secrets. */
  readonly quotable?: boolean;
  /** Gains the mistakes that reading can go on from, instead of their being thrown. */
  readonly problems?: Problem[];
  /** Where the lines start, once that has been needed. */
  index?: { readonly text: string; readonly starts: readonly number[] };
}

export interface SourceLocation {
  readonly source: SourceFile;
  readonly offset: number;
}

export interface Problem {
  readonly at: SourceLocation;
  readonly message: string;
  readonly hint?: string;
}

export function lineAt({ source, offset }: SourceLocation): { number: number; column: number; text: string } {
  const { text } = source;
  // Every value of a file is given its line, so the lines are indexed once. A copy may have another text.
  if (source.index?.text !== text) {
    source.index = { text, starts: [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)] };
  }
  const { starts } = source.index;
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  const end = low + 1 < starts.length ? starts[low + 1] - 1 : text.length;
  return { number: low + 1, column: offset - starts[low] + 1, text: text.slice(starts[low], end) };
}

/** `file:line:column`, or just the name where there is no text. */
export function describeLocation(at: SourceLocation): string {
  if (at.source.text === "") return at.source.name;
  const { number, column } = lineAt(at);
  return `${at.source.name}:${number}:${column}`;
}

export function describeProblem({ at, message, hint }: Problem): string {
  const lines = [`${describeLocation(at)}: ${message}`];
  const { number, column, text } = lineAt(at);
  if (at.source.quotable && text.trim() !== "") {
    const from = Math.max(0, column - 60);
    const gutter = " ".repeat(String(number).length);
    lines.push(`  ${number} | ${text.slice(from, from + 100).replaceAll("\t", " ")}`);
    lines.push(`  ${gutter} | ${" ".repeat(column - 1 - from)}^`);
  }
  return [...lines, ...hint ? [`  ${hint}`] : []].join("\n");
}

/** What copying from a web page or a chat leaves behind, if a syntax error is at or just after it. */
export function pasteHint(at: SourceLocation): string | undefined {
  if (/^\s*```/.test(at.source.text)) return "Remove the ``` lines round the text.";
  const { number } = lineAt(at);
  const lines = at.source.text.split("\n", number);
  const row = [number, number - 1].find((row) => /(^[ \t]*|[:=,-] ?)\u00a0|\u00a0[:=]/.test(lines[row - 1] ?? ""));
  return row === undefined ? undefined : `Line ${row} holds a non-breaking space. Replace it with a plain one.`;
}

const MOST_SHOWN = 100;

function describeAll(all: readonly Problem[]): string {
  const texts = [...new Set(all.slice(0, MOST_SHOWN).map(describeProblem))];
  if (texts.length === 1) return texts[0];
  const count = all.length > MOST_SHOWN ? `${all.length} mistakes, of which the first` : `${texts.length} mistakes`;
  return [`${count}:`, ...texts].join("\n\n");
}

export class ProblemError extends UsageError {
  // Private, so that printing the error does not print the text of a file of secrets.
  readonly #problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(describeAll(problems));
    this.#problems = problems;
  }

  get problems(): readonly Problem[] {
    return this.#problems;
  }
}

/** One error for any number of mistakes in files. */
export function problemError(...problems: [Problem] | [readonly Problem[]]): UsageError {
  return new ProblemError(problems.flat());
}
