// Follows values through commands, pipes and variables, to find those that something would evaluate as code.
import { groupBy } from "../../core/portable.ts";
import { argumentEvaluator, commandNameIndex, stdinEvaluator, testOperandEvaluator } from "./evaluators.ts";
import { type Evaluator, HOLE, type Hole, isShellEvaluator, type Word } from "./holes.ts";

/** A simple command, such as one stage of a pipeline. */
export interface SimpleCommand {
  readonly words: Word[];
  /** What may reach its stdin. */
  readonly input: Word[];
}

/** Scans a script that is text inside this one. `level` counts the scripts round it. */
export type ScanNested = (script: string, level: number) => { readonly holes: Hole[]; readonly flow: DataFlow };

/** How many scripts deep a variable is followed. */
const MAX_LEVEL = 3;

const PRINTS_ARGUMENTS = /^(echo|printf)$/;
/** Programs that print a figure, whatever they are given. */
const PRINTS_SUMMARY = /^(wc|cksum|\w+sum)$/;
const SETS_VARIABLES = /^(export|local|declare|typeset|readonly|env|sudo)$/;
const ASSIGNMENT = /^([A-Za-z_]\w*)\+?=/;

const QUOTE_ONCE_HINT =
  "Pass it as an argument or through env. Or write {{name | quote}}, with no inner quotes around it.";

function canBeQuoted(hole: Hole): boolean {
  return hole.quoting === "bare" && !hole.obstacle && !hole.evaluatedBy;
}

/** Marks the holes of a word that is evaluated. Quoting for that shell works only where the value is bare in the word. */
export function markHolesEvaluated({ text, holes }: Word, evaluator: Evaluator, scanNested: ScanNested): void {
  if (holes.length === 0) return;

  const innerHoles = isShellEvaluator(evaluator) ? scanNested(text, 0).holes : [];
  const areSameHoles = innerHoles.length === holes.length;

  for (const [index, hole] of holes.entries()) {
    const isQuotedInside = areSameHoles && !canBeQuoted(innerHoles[index]);
    hole.evaluatedBy ??= isQuotedInside ? { name: evaluator.name, hint: QUOTE_ONCE_HINT } : evaluator;
  }
}

/** An evaluator, with the variable through which a value reaches it in its name. */
interface VariableEvaluator extends Evaluator {
  /** The name without the variable. */
  readonly directName?: string;
}

/** The flow of values in one script. */
export class DataFlow {
  /** Whether the commands are between `[[` and `]]`. */
  inTest = false;
  readonly #scanNested: ScanNested;
  readonly #level: number;
  /** Holes that a program has taken. What it prints is its own text, even if that is then evaluated. */
  readonly #consumed = new Set<Hole>();
  readonly #assignments: { name: string; value: Word }[] = [];
  readonly #evaluatorByVariable = new Map<string, VariableEvaluator>();

  constructor(scanNested: ScanNested, level: number) {
    this.#scanNested = scanNested;
    this.#level = level;
  }

  consume(holes: readonly Hole[]): void {
    for (const hole of holes) this.#consumed.add(hole);
  }

  withoutConsumed(holes: readonly Hole[]): Hole[] {
    return holes.filter((hole) => !this.#consumed.has(hole));
  }

  /** Notes that a word is evaluated, and so are the variables in it. */
  markEvaluated(word: Word, evaluator: VariableEvaluator | undefined): void {
    if (!evaluator) return;

    markHolesEvaluated(word, evaluator, this.#scanNested);
    if (isShellEvaluator(evaluator)) this.addNestedScript(word.text);

    const directName = evaluator.directName ?? evaluator.name;
    for (const variable of word.variables ?? []) {
      // No quoting helps against any other evaluator than a shell, so that is the one to report.
      const known = this.#evaluatorByVariable.get(variable);
      if (known && !isShellEvaluator(known)) continue;

      const name = `${directName}, through $${variable}`;
      this.#evaluatorByVariable.set(variable, { ...evaluator, name, directName });
    }
  }

  /** A script inside this one may evaluate one of this one's variables. */
  addNestedScript(script: string): void {
    const canUseVariable = /[$(]/.test(script);
    if (!canUseVariable || this.#level === MAX_LEVEL) return;

    const { flow } = this.#scanNested(script.replaceAll(HOLE, "x"), this.#level + 1);
    for (const [variable, evaluator] of flow.#evaluatorByVariable) {
      if (!this.#evaluatorByVariable.has(variable)) this.#evaluatorByVariable.set(variable, evaluator);
    }
  }

  /** Takes in a whole command. Gives what evaluates its stdin, and what it may pass on to its stdout unchanged. */
  addCommand(command: SimpleCommand): { evaluatesInput: Evaluator | undefined; output: Word[] } {
    const texts = command.words.map(({ text }) => text);
    const nameIndex = commandNameIndex(texts);

    this.#markArguments(command.words, texts);
    this.#addAssignments(command.words, nameIndex);

    const evaluatesInput = stdinEvaluator(texts);
    for (const word of command.input) this.markEvaluated(word, evaluatesInput);

    return { evaluatesInput, output: this.#outputOf(command, texts[nameIndex] ?? "") };
  }

  /** Marks what is assigned to an evaluated variable. It runs last, since a function may use one that is set later. */
  followVariables(): void {
    const assignmentsByName = groupBy(this.#assignments, ({ name }) => name);

    // The map grows during the loop, as variables turn out to be copied from others.
    for (const [variable, evaluator] of this.#evaluatorByVariable) {
      for (const { value } of assignmentsByName.get(variable) ?? []) this.markEvaluated(value, evaluator);
    }
  }

  #markArguments(words: readonly Word[], texts: readonly string[]): void {
    for (const [index, word] of words.entries()) {
      if (word.text === "[[") this.inTest = true;
      if (word.text === "]]") this.inTest = false;

      const mayCarryValue = word.holes.length > 0 || word.variables!.length > 0 || word.text.includes("$");
      if (!mayCarryValue) continue;

      const findEvaluator = this.inTest ? testOperandEvaluator : argumentEvaluator;
      this.markEvaluated(word, findEvaluator(texts, index));
    }
  }

  #addAssignments(words: readonly Word[], nameIndex: number): void {
    const command = words[nameIndex]?.text;

    if (command === "for") {
      const [variable, _in, ...items] = words.slice(nameIndex + 1);
      for (const value of items) this.#assignments.push({ name: variable.text, value });
    }

    const assignsAnywhere = command === undefined || SETS_VARIABLES.test(command);
    for (const word of assignsAnywhere ? words : words.slice(0, nameIndex + 1)) {
      const match = ASSIGNMENT.exec(word.text);
      if (!match) continue;

      const [lead, name] = match;
      this.#assignments.push({ name, value: { ...word, text: word.text.slice(lead.length) } });
    }
  }

  #outputOf({ words, input }: SimpleCommand, name: string): Word[] {
    if (PRINTS_ARGUMENTS.test(name)) return [...input, ...words];

    for (const word of words) this.consume(word.holes);
    if (!PRINTS_SUMMARY.test(name)) return input;

    for (const word of input) this.consume(word.holes);
    return [];
  }
}
