// How problems in files are shown and thrown.
import { UsageError } from "../core/errors.ts";
import { describeLocation, lineAt, type Problem, type SourceLocation } from "./source.ts";

const MAX_PROBLEMS_SHOWN = 100;
/** Of a long line, this much is quoted, and at most `MAX_EXCERPT_LEAD` of it lies before the problem. */
const MAX_EXCERPT_LENGTH = 100;
const MAX_EXCERPT_LEAD = 60;

/** The line at a location, and a caret under its column. */
function excerpt(location: SourceLocation): string[] {
  const { number, column, text } = lineAt(location);
  if (!location.source.quotable || text.trim() === "") return [];

  const start = Math.max(0, column - MAX_EXCERPT_LEAD);
  const shown = text.slice(start, start + MAX_EXCERPT_LENGTH).replaceAll("\t", " ");
  const gutter = " ".repeat(String(number).length);

  return [`  ${number} | ${shown}`, `  ${gutter} | ${" ".repeat(column - 1 - start)}^`];
}

export function describeProblem({ at, message, hint }: Problem): string {
  const lines = [`${describeLocation(at)}: ${message}`, ...excerpt(at)];
  if (hint) lines.push(`  ${hint}`);

  return lines.join("\n");
}

/** A non-breaking space where a format expects a plain one: in the indentation, or next to punctuation. */
const MISPLACED_NBSP = /(^[ \t]*|[:=,-] ?)\u00a0|\u00a0[:=]/;

/** A hint about what copying from a web page or a chat leaves behind, if a syntax error is at or just after it. */
export function pasteHint(location: SourceLocation): string | undefined {
  const { text } = location.source;
  if (/^\s*```/.test(text)) return "Remove the ``` lines around the text.";

  const { number } = lineAt(location);
  const lines = text.split("\n", number);
  const suspect = [number, number - 1].find((candidate) => MISPLACED_NBSP.test(lines[candidate - 1] ?? ""));
  if (suspect === undefined) return undefined;

  return `Line ${suspect} holds a non-breaking space. Replace it with a plain one.`;
}

function describeProblems(problems: readonly Problem[]): string {
  const texts = [...new Set(problems.slice(0, MAX_PROBLEMS_SHOWN).map(describeProblem))];
  if (texts.length === 1) return texts[0];

  const isCut = problems.length > MAX_PROBLEMS_SHOWN;
  const heading = isCut ? `${problems.length} mistakes, of which the first:` : `${texts.length} mistakes:`;

  return [heading, ...texts].join("\n\n");
}

/** One error for any number of problems in files. */
export class ProblemError extends UsageError {
  // Private, so that printing the error does not print the text of a file of secrets.
  readonly #problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(describeProblems(problems));
    this.#problems = problems;
  }

  get problems(): readonly Problem[] {
    return this.#problems;
  }
}

export function problemError(problems: Problem | readonly Problem[]): UsageError {
  return new ProblemError([problems].flat());
}
