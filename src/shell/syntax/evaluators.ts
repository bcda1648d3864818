// Which commands evaluate an argument, or their stdin, as code. A command is given as its words, without quotes.
import { POSIX_SHELL } from "../interpreter.ts";
import { type Evaluator, USE_INTEGER } from "./holes.ts";
import { windowsEvaluator } from "./windows_evaluators.ts";

/** What can stand before a command's name: a keyword, a builtin that passes the command on, or an assignment. */
const COMMAND_PREFIX = /^(if|then|elif|else|do|while|until|time|command|builtin|exec|[!{]|\w+=.*)$/s;
/** `$SHELL` or `$BASH` as it comes out of the scanner, which drops the `${` of an expansion. */
const SHELL_VARIABLE = /^\$(SHELL|BASH)$|^(SHELL|BASH)\b.*\}$/;
/** A path such as /usr/share/zsh, which is a folder and no shell. */
const DATA_FOLDER = /\/(share|etc|lib)\/\w+$/;
/** A shell's `-o` or `-O`, which takes the next word. */
const SHELL_OPTION_FLAG = /^[-+][a-zA-Z]*[oO]$/;
const NUMERIC_COMPARISON = /^-(eq|ne|lt|le|gt|ge)$/;

const DECLARING_BUILTIN = /^(declare|typeset|local)$/;
/** The flags of `declare` under which bash evaluates what is assigned. */
const EVALUATING_ATTRIBUTE = /^-\w*[iaAn]/;
/** The flags of `read` that take the next word. */
const READ_VALUE_FLAG = /^-\w*[dinNptu]$/;
const ASSIGNMENT = /^\w+\+?=/;

/** Programs that run the rest of their arguments as a command, with their own stdin. */
const WRAPPER = /(^|\/)(sudo|doas|env|timeout|nice|nohup)$/;
/** A wrapper's own argument: a flag, an assignment, a number, a value or a variable. */
const WRAPPER_ARGUMENT = /^(-|\w+=|[\d\0$])/;
const WRAPPER_VALUE_FLAG = /^-[ugk]$|^--(user|group)$/;
/** Like wrappers, but with so many forms that the command's place is not known. */
const GATEWAY = /(^|\/)(chroot|ssh|docker|docker-compose|podman|kubectl)$/;

const USE_FIXED_NAME = "Write the name out, or make the option a select.";

export function isShell(word = ""): boolean {
  return POSIX_SHELL.test(word) || SHELL_VARIABLE.test(word);
}

export function isCommandPrefix(word: string): boolean {
  return COMMAND_PREFIX.test(word);
}

/** Where the command's name is, or -1 if it has none. */
export function commandNameIndex(words: readonly string[]): number {
  return words.findIndex((word) => !isCommandPrefix(word));
}

function describeShell(word: string): string {
  return /^[\w./\\-]+$/.test(word) ? word : "the shell";
}

/** `-c`, alone or among other letters. */
function isScriptFlag(word: string): boolean {
  return /^-[a-z]+$/.test(word) && word.includes("c");
}

function areShellFlags(words: readonly string[]): boolean {
  return words.every((word, index) => /^[-+]/.test(word) || SHELL_OPTION_FLAG.test(words[index - 1] ?? ""));
}

/** Bash evaluates a subscript in a variable's name, so a name is code too. */
function isVariableName(command: string, word: string, previous: string): boolean {
  if (command === "printf" || command === "test" || command === "[") return previous === "-v";
  if (command === "read") return !READ_VALUE_FLAG.test(previous);

  const takesNames = DECLARING_BUILTIN.test(command) || command === "unset";
  return takesNames && !ASSIGNMENT.test(word);
}

function builtinEvaluator(words: readonly string[], nameIndex: number, index: number): Evaluator | undefined {
  const name = words[nameIndex];
  const firstArgument = words[nameIndex + 1];

  if (name === "eval") return { name };
  if (name === "trap" && index === nameIndex + 1) return { name };
  if (name === "let") return { name, hint: USE_INTEGER };

  if (DECLARING_BUILTIN.test(name) && EVALUATING_ATTRIBUTE.test(firstArgument)) {
    return { name: `${name} ${firstArgument}`, hint: `Leave out the flag. For a number: ${USE_INTEGER}` };
  }

  if (isVariableName(name, words[index], words[index - 1])) {
    return { name: `${name}, as a variable's name`, hint: USE_FIXED_NAME };
  }
}

/** A shell, anywhere earlier in the command, whose `-c` script the word is. */
function shellEvaluator(words: readonly string[], nameIndex: number, index: number): Evaluator | undefined {
  const shellIndex = words.slice(0, index).findLastIndex((word, position) => {
    const isFolderArgument = position > nameIndex && DATA_FOLDER.test(word);
    return isShell(word) && !isFolderArgument;
  });
  if (shellIndex < 0) return undefined;

  const between = words.slice(shellIndex + 1, index);
  if (!areShellFlags(between) || !between.some(isScriptFlag)) return undefined;

  return { name: `${describeShell(words[shellIndex])} -c` };
}

/** What would evaluate one word of a command, if anything. */
export function argumentEvaluator(words: readonly string[], index: number): Evaluator | undefined {
  const nameIndex = commandNameIndex(words);
  const isArgument = nameIndex >= 0 && index > nameIndex;
  if (!isArgument) return undefined;

  return builtinEvaluator(words, nameIndex, index) ?? shellEvaluator(words, nameIndex, index) ??
    windowsEvaluator(words, nameIndex, index);
}

/** What would evaluate one word between `[[` and `]]`, if anything. */
export function testOperandEvaluator(words: readonly string[], index: number): Evaluator | undefined {
  const previous = words[index - 1] ?? "";
  const next = words[index + 1] ?? "";

  if (previous === "-v") return { name: "[[ -v ]], as a variable's name", hint: USE_FIXED_NAME };

  if (NUMERIC_COMPARISON.test(previous) || NUMERIC_COMPARISON.test(next)) {
    return { name: "[[ arithmetic ]]", hint: `${USE_INTEGER} Or use [ ... ].` };
  }
}

function belongsToWrapper(words: readonly string[], index: number): boolean {
  if (index >= words.length || isShell(words[index])) return false;

  return WRAPPER_ARGUMENT.test(words[index]) || WRAPPER_VALUE_FLAG.test(words[index - 1]);
}

/** Where the program is that a command ends up running. */
function programIndex(words: readonly string[]): number {
  let index = commandNameIndex(words);

  while (WRAPPER.test(words[index] ?? "")) {
    index++;
    while (belongsToWrapper(words, index)) index++;
  }

  if (GATEWAY.test(words[index] ?? "")) return words.findLastIndex((word) => isShell(word));
  return index;
}

/** The shell that takes its script from the command's stdin, if there is one. */
export function stdinEvaluator(words: readonly string[]): Evaluator | undefined {
  const index = programIndex(words);
  if (!isShell(words[index])) return undefined;

  const args = words.slice(index + 1);
  const namesNoScript = areShellFlags(args) && !args.some(isScriptFlag);
  if (!args.includes("-s") && !namesNoScript) return undefined;

  return { name: describeShell(words[index]) };
}
