// Cuts a makefile into lines and says what each one is.

export interface Line {
  /** With its continuation lines joined. */
  readonly text: string;
  readonly offset: number;
}

export interface Assignment {
  readonly kind: "assignment";
  readonly name: string;
  readonly operator: string;
  readonly value: string;
}

export interface Rule {
  readonly kind: "rule";
  readonly targets: string;
  readonly prerequisites: string;
  /** What follows a semicolon. */
  readonly recipe?: string;
}

export type Statement =
  | Assignment
  | Rule
  | { readonly kind: "targetAssignment"; readonly targets: string; readonly assignment: Assignment }
  | { readonly kind: "define"; readonly name: string }
  | { readonly kind: "include"; readonly files: string; readonly isOptional: boolean }
  | { readonly kind: "conditional" | "other" };

const LINE = /(?:[^\\\n]|\\[^]?)*\n?/g;
const CONTINUATION = /\\\n[ \t]*/g;
const COMMENT_START = /(?<!\\)#/;

const MODIFIERS = /^(?:(?:export|override|private)\s+)+(?![\s:=?+!])/;
const ASSIGNMENT = /^([^\s:=]+?)\s*(:{0,3}=|[?+!]=)(.*)$/s;
const CONDITIONAL = /^(?:ifn?eq|ifn?def|else|endif)(?:[\s(]|$)/;
const DEFINE = /^define\s+([^\s:=?+]+)/;
const INCLUDE = /^(-|s)?include\s+(?![\s:])(.*)$/s;

export function splitLines(text: string): Line[] {
  return Array.from(text.matchAll(LINE), (match) => ({
    text: match[0].replace(CONTINUATION, " ").replace(/\n$/, ""),
    offset: match.index,
  }));
}

/** `comment` starts with its `#`, or is empty. */
export function splitComment(text: string): { code: string; comment: string } {
  const start = text.search(COMMENT_START);
  if (start < 0) return { code: text.trim(), comment: "" };

  return { code: text.slice(0, start).trim(), comment: text.slice(start).trim() };
}

/** The index of the first such character that is neither escaped nor inside `$(…)`, or -1. */
function findOutsideReferences(text: string, characters: RegExp, start = 0): number {
  let depth = 0;

  for (let index = start; index < text.length; index++) {
    const character = text[index];

    if (character === "\\") index++;
    else if (character === "(" || character === "{") depth++;
    else if (character === ")" || character === "}") depth--;
    else if (depth <= 0 && characters.test(character)) return index;
  }

  return -1;
}

/** Splits a list of targets or files. A call such as `$(wildcard a b)` stays one word. */
export function splitWords(text: string): string[] {
  const words: string[] = [];

  let start = 0;
  while (start < text.length) {
    const space = findOutsideReferences(text, /\s/, start);
    const end = space < 0 ? text.length : space;

    if (end > start) words.push(text.slice(start, end).replace(/\\([: #])/g, "$1"));
    start = end + 1;
  }

  return words;
}

function parseAssignment(code: string): Assignment | undefined {
  const match = ASSIGNMENT.exec(code.replace(MODIFIERS, ""));
  if (!match) return undefined;

  return { kind: "assignment", name: match[1], operator: match[2], value: match[3].trim() };
}

function parseRule(code: string, colon: number): Statement {
  const targets = code.slice(0, colon).replace(/&$/, "");
  const rest = code.slice(colon).replace(/^::?/, "").trim();

  const assignment = parseAssignment(rest);
  if (assignment && !assignment.name.includes(";")) return { kind: "targetAssignment", targets, assignment };

  const semicolon = findOutsideReferences(rest, /;/);
  if (semicolon < 0) return { kind: "rule", targets, prerequisites: rest };

  return { kind: "rule", targets, prerequisites: rest.slice(0, semicolon), recipe: rest.slice(semicolon + 1) };
}

/** `code` is a line that is no part of a recipe, without its comment. */
export function parseStatement(code: string): Statement {
  const assignment = parseAssignment(code);
  if (assignment) return assignment;

  if (CONDITIONAL.test(code)) return { kind: "conditional" };

  const define = DEFINE.exec(code.replace(MODIFIERS, ""));
  if (define) return { kind: "define", name: define[1] };

  const include = INCLUDE.exec(code);
  if (include) return { kind: "include", files: include[2], isOptional: include[1] !== undefined };

  const separator = findOutsideReferences(code, /[:=]/);
  const isRule = code[separator] === ":" && !/^:+=/.test(code.slice(separator));

  return isRule ? parseRule(code, separator) : { kind: "other" };
}
