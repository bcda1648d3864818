// What the scanner finds out about each place in a script where a value will go.

/** Stands for a value in the script that is scanned. No real script holds it. */
export const HOLE = "\0";

/** A construct in which a value cannot go, and what to write instead. */
export interface Obstacle {
  readonly name: string;
  readonly hint: string;
}

/** What would evaluate a value as code. */
export interface Evaluator {
  readonly name: string;
  /** What to write instead. It is absent only where `{{name | quote}}` is enough, as for a second shell. */
  readonly hint?: string;
  /** With this, a value may stand here, and the step fails if that holds one of these characters. */
  readonly refuses?: RegExp;
}

/** How a value has to be written at its place in a script. */
export interface Hole {
  quoting: "bare" | "single" | "double" | "comment";
  /** It is part of a word, or stands where only one word can. */
  needsOneWord?: boolean;
  /** The construct round it, inside which no quoting keeps a value whole. */
  obstacle?: Obstacle;
  evaluatedBy?: Evaluator;
}

/** A word or a here-document, as a program would get it. */
export interface Word {
  text: string;
  holes: Hole[];
  /** The shell variables that are expanded in it. */
  variables?: string[];
}

export const MAX_NESTED_SUBSTITUTIONS = 64;

export const USE_INTEGER = "Give the option the type integer.";
const USE_VARIABLE = 'Set a variable from it first, as in v={{name}}, and use "$v" here.';

export const OBSTACLES = {
  arithmetic: { name: "arithmetic", hint: USE_INTEGER },
  backslash: { name: "a backslash escape", hint: "Remove the backslash, or double it." },
  dollar: { name: "a $ expansion", hint: "Leave out the $. Or write \\$ for a dollar sign, or \\{{ for plain braces." },
  parameter: { name: "${a parameter expansion}", hint: USE_VARIABLE },
  backticks: { name: "`backticks`", hint: "Use $(...) instead." },
  escapedString: { name: "$'...'", hint: "End the quotes before the value." },
  quotedHeredoc: { name: "a here-document with a quoted marker", hint: "Remove the quotes, or use a write step." },
  heredocMarker: { name: "a here-document's marker", hint: "Use a fixed marker, such as EOF." },
  tooDeep: { name: `substitutions nested past the limit of ${MAX_NESTED_SUBSTITUTIONS}`, hint: USE_VARIABLE },
} satisfies Record<string, Obstacle>;

export function countHoles(text: string): number {
  return text.split(HOLE).length - 1;
}

/** Whether quoting a value for a shell keeps this evaluator from running it. */
export function isShellEvaluator(evaluator: Evaluator): boolean {
  return evaluator.hint === undefined;
}
