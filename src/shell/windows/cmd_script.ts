// Puts values into a script for cmd. It expands variables before it parses, so those cannot carry a value as they do
// for a POSIX shell. Each value is quoted for its place instead, and refused where that cannot be done.
import { UsageError } from "../../core/errors.ts";
import { describeCharacter } from "../../core/shell_quote.ts";
import { NOT_PLAIN } from "../syntax/windows_evaluators.ts";

/** A placeholder, and the words that it stands for. */
export interface CmdValue {
  readonly written: string;
  readonly words: readonly string[];
  /** The words as one text, for a place where they are not arguments. */
  readonly text: string;
}

/** The author's own text, and the values between. */
export type CmdScript = readonly (string | CmdValue)[];

/** How cmd reads a place in a script. */
interface Place {
  readonly kind: "word" | "partOfWord" | "quoted" | "echo" | "readAgain";
  /** The characters that cannot be kept as text there. */
  readonly refuses: RegExp;
  readonly hint: string;
}

/** Stands for a value while the text round it is examined. */
const VALUE = "\0";

/** A command that reads its text once more, with no regard for the quotes. `set` leaves that to a later `%NAME%`. */
const SECOND_READER = /(^|[\s&|("'`@\\])(cmd|powershell|pwsh|sh|bash|wsl)(\.exe)?($|[\s"/])|\bfor\s*\/f\b/i;
const SET_COMMAND = /^[\s@]*((if|for|else|do|call)\b.*\s|\).*\s)?set\s/i;
const ECHO_COMMAND = /^[\s@]*echo\s[^<>]*$/i;
const DELAYED_EXPANSION = /enabledelayedexpansion|^\/v(:on)?$/im;
const VARIABLE = /%(\w+)(?::[^%\n]*)?%/g;
const OPERATOR = /[&|<>()^]/g;

const USE_LIST = "Write run as a list that starts with the program, with no cmd.";
const USE_QUOTES = "Put double quotes around the whole word.";

/** Reads a line up to a place: whether that is in quotes or behind a caret, and the command that it is part of. */
function readLine(line: string): { isQuoted: boolean; isEscaped: boolean; command: string } {
  let isQuoted = false;
  let isEscaped = false;
  let command = "";

  for (const character of line) {
    const isSyntax: boolean = !isQuoted && !isEscaped;
    if (character === '"' && !isEscaped) isQuoted = !isQuoted;

    command = isSyntax && "&|(".includes(character) ? "" : command + character;
    isEscaped = isSyntax && character === "^";
  }

  return { isQuoted, isEscaped, command };
}

/** `script` is the author's text with a mark for each value, and `start` and `end` are the ends of the place. */
function placeIn(script: string, start: number, end: number, flags: readonly string[]): Place {
  const before = script.slice(0, start).replace(/\^\n/g, "").split("\n").at(-1)!;
  const [after] = script.slice(end).replace(/\^\n/g, "").split("\n");
  const { isQuoted, isEscaped, command } = readLine(before);

  const isPipedToReader = after.includes("|") && SECOND_READER.test(after.slice(after.indexOf("|")));
  if (isEscaped || SECOND_READER.test(before) || isPipedToReader || SET_COMMAND.test(command)) {
    return { kind: "readAgain", refuses: NOT_PLAIN, hint: USE_LIST };
  }

  const delays = DELAYED_EXPANSION.test([script, ...flags].join("\n"));
  const doublesCarets = delays || /\bcall\b/i.test(before);
  const never = `"%\\r\\n\\x1a${delays ? "!" : ""}${doublesCarets ? "^" : ""}`;
  const refusing = (more: string) => new RegExp(`[${never}${more}]`);

  if (isQuoted) return { kind: "quoted", refuses: refusing(""), hint: USE_LIST };

  // Each side of a pipe is read again by another cmd, after the first has taken the carets off.
  if (ECHO_COMMAND.test(command)) {
    return { kind: "echo", refuses: refusing(script.includes("|") ? "&|<>()^" : ""), hint: "Use a print step." };
  }

  const standsAlone = /(^|[\s&|(<>])$/.test(before) && /^($|[\s&|)<>])/.test(after);
  if (standsAlone) return { kind: "word", refuses: refusing(""), hint: USE_LIST };

  return { kind: "partOfWord", refuses: NOT_PLAIN, hint: USE_QUOTES };
}

function assertNone(refuses: RegExp, text: string, name: string, hint: string): void {
  const character = refuses.exec(text)?.[0];
  if (character === undefined) return;

  throw new UsageError(`${name} holds ${describeCharacter(character)}, which cmd would read as code`, { hint });
}

/** A program would take the last backslash before a quote for an escape. */
function beforeQuote(text: string): string {
  return text.replace(/\\+$/, "$&$&");
}

function quoteWord(word: string): string {
  const isPlain = word !== "" && !NOT_PLAIN.test(word) && !word.includes("=");

  return isPlain ? word : `"${beforeQuote(word)}"`;
}

function encode({ written, words, text }: CmdValue, { kind, refuses, hint }: Place, next: string): string {
  for (const word of kind === "word" ? words : [text]) assertNone(refuses, word, written, hint);

  if (kind === "word") return words.map(quoteWord).join(" ");
  if (kind === "echo") return text.replace(OPERATOR, "^$&");

  return kind === "quoted" && next === '"' ? beforeQuote(text) : text;
}

function withMarks(script: CmdScript): string {
  return script.map((part) => typeof part === "string" ? part : VALUE).join("");
}

/** The script with its values in it. `flags` are those that cmd is started with. */
export function fillCmdScript(script: CmdScript, flags: readonly string[]): string {
  const marked = withMarks(script);
  const values = script.filter((part) => typeof part !== "string");

  return marked.replaceAll(VALUE, (_, at: number) => {
    return encode(values.shift()!, placeIn(marked, at, at + 1, flags), marked[at + 1]);
  });
}

/** Throws if a `%NAME%` of the script would make code of a value. `variables` are those that carry values. */
export function assertVariablesAreText(script: CmdScript, variables: Readonly<Record<string, string>>): void {
  const marked = withMarks(script);

  for (const { 0: written, 1: name, index } of marked.matchAll(VARIABLE)) {
    const key = Object.keys(variables).find((key) => key.toUpperCase() === name.toUpperCase());
    if (key === undefined) continue;

    const { kind } = placeIn(marked, index, index + written.length, []);
    const refuses = kind === "quoted" ? /["%\r\n]/ : /["%\r\n&|<>()^]/;
    const hint = "Write the placeholder in the script itself, where it is quoted.";
    assertNone(kind === "readAgain" ? NOT_PLAIN : refuses, variables[key], written, hint);
  }
}

/** Joins the words of a list, as in `[cmd, /c, copy, "{{from}}", "My Files"]`. The first may be a whole script. */
export function joinCmdWords([first = [], ...others]: readonly CmdScript[]): CmdScript {
  return [...first, ...others.flatMap((word) => [" ", ...needsQuotes(word) ? inQuotes(word) : word])];
}

function needsQuotes(word: CmdScript): boolean {
  const isLoneValue = word.length === 1 && typeof word[0] !== "string";
  if (isLoneValue || withMarks(word).includes('"')) return false;

  const isOdd = (part: CmdScript[number]) => typeof part === "string" ? /\s/.test(part) : NOT_PLAIN.test(part.text);
  return withMarks(word) === "" || word.some(isOdd);
}

function inQuotes(word: CmdScript): CmdScript {
  const last = word.at(-1) ?? "";

  return ['"', ...word.slice(0, -1), typeof last === "string" ? beforeQuote(last) : last, '"'];
}
