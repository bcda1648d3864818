// Reads the words of a script: quotes, escapes and expansions.
import type { Cursor } from "./cursor.ts";
import type { DataFlow } from "./data_flow.ts";
import { countHoles, HOLE, type Hole, MAX_NESTED_SUBSTITUTIONS, OBSTACLES, USE_INTEGER, type Word } from "./holes.ts";

const WORD_END = /[ \t\n;&|()<>]/;
const PLAIN_RUN = /[\w./:=,@%+-]+/y;
const VARIABLE_AHEAD = /(?=\$([A-Za-z_]\w*))/y;
/** An escaped character, `$$`, or any one character. */
const CHARACTER = /\\[^]|\$\$|[^]/y;
/** The subscript of an assignment such as `list[i]=x`. */
const SUBSCRIPT = /^\w*\[([^\]]*)\]\+?=/;

/** A command substitution in arithmetic, whose own words are not variables of it. */
const NESTED_COMMAND = /\$\((?!\()(?:[^()]|\([^()]*\))*\)|`[^`]*`/g;
/** A name in arithmetic, unless it is the digits of a number such as `16#ff`. */
const ARITHMETIC_NAME = /(?<![#\w])[A-Za-z_]\w*/g;
/** A variable in a parameter expansion. `${v:+word}` gives the word, and never v. */
const PARAMETER_NAME = /\$\{?([A-Za-z_]\w*)\b(?!:?\+)/g;
/** The end of a substitution that gives a shell's path, as `$(command -v bash)` does. */
const FINDS_SHELL = /\s(ba|da|z|k)?sh\)$/;

/** Where a word or a here-document began. */
interface WordStart {
  readonly holeCount: number;
  readonly variableCount: number;
}

export class WordReader {
  /** Whether the script ends inside quotes. */
  hasUnclosedQuote = false;
  readonly #cursor: Cursor;
  readonly #flow: DataFlow;
  readonly #readSubstitutedCommands: () => Word[];
  /** The variables that are expanded in the words being read, outermost first. */
  readonly #variables: string[] = [];
  #depth = 0;

  /** `readSubstitutedCommands` passes the commands up to a `)`, and gives what they may print unchanged. */
  constructor(cursor: Cursor, flow: DataFlow, readSubstitutedCommands: () => Word[]) {
    this.#cursor = cursor;
    this.#flow = flow;
    this.#readSubstitutedCommands = readSubstitutedCommands;
  }

  begin(): WordStart {
    return { holeCount: this.#cursor.holes.length, variableCount: this.#variables.length };
  }

  /** The holes since a start whose values no program has taken. */
  holesSince({ holeCount }: WordStart): Hole[] {
    return this.#flow.withoutConsumed(this.#cursor.holes.slice(holeCount));
  }

  finish(start: WordStart, text: string): Word {
    return { text, holes: this.holesSince(start), variables: this.#variables.splice(start.variableCount) };
  }

  /** Passes one word, and gives it without its quotes. */
  readWord(): Word {
    const cursor = this.#cursor;
    const offset = cursor.offset;
    const start = this.begin();

    let text = "";
    while (cursor.hasMore && !WORD_END.test(cursor.peek())) text += this.#readWordPart();

    const written = cursor.textSince(offset);
    for (const hole of cursor.holes.slice(start.holeCount)) hole.needsOneWord ??= written !== HOLE;

    const word = this.finish(start, text);
    const subscript = SUBSCRIPT.exec(written)?.[1] ?? "";
    for (const hole of word.holes.slice(0, countHoles(subscript))) {
      hole.evaluatedBy ??= { name: "an array subscript", hint: USE_INTEGER };
    }

    return word;
  }

  /** Passes the word after a redirection, where a list of values would not fit. */
  readSingleWord(): Word {
    const offset = this.#cursor.offset;
    const word = this.readWord();
    if (this.#cursor.textSince(offset) === HOLE) word.holes[0].needsOneWord = true;

    return word;
  }

  /** Passes one character, escape or expansion. They are read alike outside quotes and inside double quotes. */
  readPiece(quoting: "bare" | "double"): string {
    const cursor = this.#cursor;

    if (cursor.take(/\\\0/y)) return cursor.addHoles(HOLE, quoting, OBSTACLES.backslash);
    if (cursor.take(/\$\0/y)) return cursor.addHoles(HOLE, quoting, OBSTACLES.dollar);
    if (cursor.take(/\$\(\(/y)) return this.readArithmetic();
    if (cursor.take(/\$\[/y)) return this.readArithmetic({ open: "[", close: "]", depth: 1 });
    if (cursor.take(/\$\{/y)) return this.#readParameter();
    if (cursor.take(/\$\(/y)) return this.readSubstitution();
    if (cursor.take(/`/y)) return this.#readBackticks();

    const variable = cursor.take(VARIABLE_AHEAD)?.[1];
    if (variable) this.#variables.push(variable);

    const [written] = cursor.take(CHARACTER)!;
    const text = written.startsWith("\\") ? written.slice(1).replace("\n", "") : written;

    return cursor.addHoles(text, quoting);
  }

  /** Passes the rest of `((…))`, or of the older `$[…]`. */
  readArithmetic(brackets = { open: "(", close: ")", depth: 2 }): string {
    const text = this.#cursor.skipConstruct(OBSTACLES.arithmetic, brackets);
    const variables = text.replace(NESTED_COMMAND, "0").match(ARITHMETIC_NAME) ?? [];
    this.#flow.markEvaluated({ text, holes: [], variables }, OBSTACLES.arithmetic);

    return text;
  }

  /** Passes the rest of `$(…)`, and gives a text that stands for its output. */
  readSubstitution(): string {
    const cursor = this.#cursor;
    if (this.#depth === MAX_NESTED_SUBSTITUTIONS) {
      return cursor.skipConstruct(OBSTACLES.tooDeep, { open: "(", close: ")" });
    }

    const offset = cursor.offset;
    const wasInTest = this.#flow.inTest;
    this.#flow.inTest = false;
    this.#depth++;

    const output = this.#readSubstitutedCommands();

    this.#depth--;
    this.#flow.inTest = wasInTest;

    // What echo prints becomes part of the word round the substitution.
    this.#variables.push(...output.flatMap(({ variables = [] }) => variables));

    return FINDS_SHELL.test(cursor.textSince(offset)) ? "$()/sh" : "$()";
  }

  #readWordPart(): string {
    const cursor = this.#cursor;

    if (cursor.take(/'/y)) return this.#readSingleQuoted();
    if (cursor.take(/"/y)) return this.#readDoubleQuoted();
    if (cursor.take(/\$'/y)) return cursor.skipConstruct(OBSTACLES.escapedString, { close: "'" });

    return cursor.take(PLAIN_RUN)?.[0] ?? this.readPiece("bare");
  }

  #readSingleQuoted(): string {
    const [text] = this.#cursor.take(/[^']*/y)!;
    if (!this.#cursor.take(/'/y)) this.hasUnclosedQuote = true;

    return this.#cursor.addHoles(text, "single");
  }

  #readDoubleQuoted(): string {
    const cursor = this.#cursor;

    let text = "";
    while (cursor.hasMore && cursor.peek() !== '"') text += this.readPiece("double");
    if (!cursor.take(/"/y)) this.hasUnclosedQuote = true;

    return text;
  }

  #readParameter(): string {
    const text = this.#cursor.skipConstruct(OBSTACLES.parameter, { open: "{", close: "}" });

    for (const [, name] of `\${${text}`.matchAll(PARAMETER_NAME)) this.#variables.push(name);
    // Its word may hold commands. The `:` keeps that word from being taken for one.
    this.#flow.addNestedScript(`: ${text}`);

    return text;
  }

  #readBackticks(): string {
    const text = this.#cursor.skipConstruct(OBSTACLES.backticks, { close: "`" });
    this.#flow.addNestedScript(text.slice(0, -1));

    return text;
  }
}
