// Finds the quoting at each hole of a POSIX script. Values are passed in variables, so a mistake here could split one or
// leave it unexpanded, but could not run it.
import { Cursor } from "./cursor.ts";
import { DataFlow, markHolesEvaluated, type SimpleCommand } from "./data_flow.ts";
import { isCommandPrefix, isShell } from "./evaluators.ts";
import { Heredocs } from "./heredocs.ts";
import type { Evaluator, Hole, Word } from "./holes.ts";
import { WordReader } from "./word_reader.ts";

export interface ShellScan {
  /** One for each `HOLE` of the script, in order. */
  readonly holes: Hole[];
  /** The script is one line that ends in a command's arguments, so more can be added. */
  readonly takesArguments: boolean;
  /** The script ends inside quotes. */
  readonly hasUnclosedQuote: boolean;
}

const BLANKS = /(?:[ \t]|\\\n)*/y;
const COMMENT = /#[^\n]*/y;
const HERE_STRING = /<<<[ \t]*/y;
const HEREDOC = /<<(-?)[ \t]*/y;
/** Not `<(` or `>(`, which start commands. */
const REDIRECTION = /\d*[<>][<>&|]?[ \t]*(?!\()/y;
const OPERATOR = /\|\||[<>]?\(|[\n;&|)]/y;
const TEST_END = /^\]\]?$/;
const CLOSING_WORD = /^(done|fi|esac|\})$/;

/** How far the reading of a script, or of a `$(…)` in it, has come. */
interface ListState {
  command: SimpleCommand;
  /** The current command's name, once it has been read. */
  name: string | undefined;
  openParentheses: number;
  /** Inside a `case`, a `)` ends a pattern. */
  openCases: number;
}

function newListState(): ListState {
  return { command: { words: [], input: [] }, name: undefined, openParentheses: 0, openCases: 0 };
}

class Scanner {
  readonly cursor: Cursor;
  readonly flow: DataFlow;
  readonly words: WordReader;
  endsOpen = false;
  readonly #heredocs: Heredocs;

  constructor(script: string, level: number) {
    this.cursor = new Cursor(script);
    this.flow = new DataFlow(scanNested, level);
    this.words = new WordReader(this.cursor, this.flow, () => this.#readCommands({ inSubstitution: true }));
    this.#heredocs = new Heredocs(this.cursor, this.words, this.flow);
  }

  scan(): this {
    this.#readCommands({ inSubstitution: false });
    this.flow.followVariables();

    return this;
  }

  /** Reads to the end of the script or the substitution. Gives what a substitution may print unchanged. */
  #readCommands({ inSubstitution }: { inSubstitution: boolean }): Word[] {
    const { cursor } = this;
    const state = newListState();

    for (cursor.take(BLANKS); cursor.hasMore; cursor.take(BLANKS)) {
      if (this.#readNonArgument(state)) {
        this.endsOpen = false;
        continue;
      }

      if (cursor.take(REDIRECTION)) {
        this.flow.consume(this.words.readSingleWord().holes);
        this.endsOpen = takesArguments(state);
        continue;
      }

      const operator = cursor.take(OPERATOR)?.[0];
      if (operator === undefined) {
        const word = this.words.readWord();
        addWord(state, word);
        this.endsOpen = takesArguments(state) && !TEST_END.test(word.text);
        continue;
      }

      const isUnmatchedParenthesis = operator === ")" && state.openParentheses === 0 && state.openCases === 0;
      const output = this.#endCommand(state, operator);
      if (inSubstitution && isUnmatchedParenthesis) return output;

      this.endsOpen = false;
    }

    this.#endCommand(state, undefined);
    return [];
  }

  /** Passes a comment, arithmetic or a text for stdin, if one comes next. */
  #readNonArgument(state: ListState): boolean {
    const { cursor, words } = this;

    const comment = cursor.take(COMMENT);
    if (comment) {
      cursor.addHoles(comment[0], "comment");
      return true;
    }

    if (cursor.take(/\(\(/y)) {
      words.readArithmetic();
      return true;
    }

    if (cursor.take(HERE_STRING)) {
      state.command.input.push(words.readSingleWord());
      return true;
    }

    const heredoc = cursor.take(HEREDOC);
    if (heredoc) {
      state.command.input.push(this.#heredocs.open(heredoc[1] === "-"));
      return true;
    }

    return this.#readSourcedOutput(state);
  }

  /** Passes the `<(…)` of a command such as `source <(…)`, which evaluates that output. */
  #readSourcedOutput({ name, command }: ListState): boolean {
    const runsFile = name === "source" || name === "." || isShell(name);
    if (!runsFile || command.words.length !== 1 || !this.cursor.take(/<\(/y)) return false;

    const start = this.words.begin();
    this.words.readSubstitution();
    for (const hole of this.words.holesSince(start)) hole.evaluatedBy ??= { name: `${name} <(...)` };

    return true;
  }

  /** Ends the current command and starts the next. Gives what the ended one may print unchanged. */
  #endCommand(state: ListState, operator: string | undefined): Word[] {
    const { evaluatesInput, output } = this.flow.addCommand(state.command);
    this.#heredocs.setEvaluator(state.command.input, evaluatesInput);

    state.command = { words: [], input: operator === "|" ? output : [] };
    state.name = undefined;

    if (operator === "\n") this.#heredocs.readBodies();
    else if (operator?.endsWith("(")) state.openParentheses++;
    else if (operator === ")" && state.openParentheses > 0) state.openParentheses--;

    return output;
  }
}

/** Whether the current command could take more arguments. With no name yet, the first of them would become its name. */
function takesArguments({ name }: ListState): boolean {
  return name !== undefined && !CLOSING_WORD.test(name);
}

function addWord(state: ListState, word: Word): void {
  state.command.words.push(word);

  const isName = state.name === undefined && !isCommandPrefix(word.text);
  if (!isName) return;

  state.name = word.text;
  if (word.text === "case") state.openCases++;
  if (word.text === "esac" && state.openCases > 0) state.openCases--;
}

function scanNested(script: string, level: number): { holes: Hole[]; flow: DataFlow } {
  const { cursor, flow } = new Scanner(script, level).scan();
  return { holes: cursor.holes, flow };
}

export function scanShell(script: string): ShellScan {
  const { cursor, words, endsOpen } = new Scanner(script, 0).scan();
  const isOneLine = !script.replaceAll("\\\n", "").includes("\n");

  return { holes: cursor.holes, hasUnclosedQuote: words.hasUnclosedQuote, takesArguments: endsOpen && isOneLine };
}

/** Marks the holes of a word that stands in no script, such as an item of a list, as evaluated. */
export function markEvaluated(word: Word, evaluator: Evaluator | undefined): void {
  if (evaluator) markHolesEvaluated(word, evaluator, scanNested);
}
