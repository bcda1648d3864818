// Which commands read an argument, or their stdin, as code.

/** What would read a value a second time, as code. One with no hint is a shell, for which a value can be quoted. */
export interface Rereader {
  readonly name: string;
  readonly hint?: string;
}

export const POSIX_SHELL = /(^|[/\\])(sh|bash|dash|ash|zsh|ksh)(\.exe)?$/;
/** As a word comes out of the scanner, which drops the `${` of an expansion. */
const SHELL_VARIABLE = /^\$(SHELL|BASH)$|^(SHELL|BASH)\b.*\}$/;
export const isShell = (word = "") => POSIX_SHELL.test(word) || SHELL_VARIABLE.test(word);
const shellName = (word: string) => /^[\w./\\-]+$/.test(word) ? word : "the shell";
export const KEYWORD = /^(if|then|elif|else|do|while|until|time|command|builtin|exec|[!{]|\w+=.*)$/s;
const COMPARISON = /^-(eq|ne|lt|le|gt|ge)$/;
/** Programs that run the rest of their arguments as a command, with their own stdin. */
const WRAPPER = /(^|\/)(sudo|doas|env|timeout|nice|nohup)$/;
/** The same, but with so many forms that the command's place is not known. */
const GATEWAY = /(^|\/)(chroot|ssh|docker|docker-compose|podman|kubectl)$/;

export const USE_INTEGER = "Give the option the type integer.";
const FIXED_NAME = "Write the name out, or make the option a select.";

export const nameIndex = (words: readonly string[]) => words.findIndex((word) => !KEYWORD.test(word));

const isScriptFlag = (word: string) => /^-[a-z]+$/.test(word) && word.includes("c");

/** Whether the words after a shell's name are all flags, or the names that `-o` and `-O` take. */
function areFlags(words: readonly string[]): boolean {
  return words.every((word, at) => /^[-+]/.test(word) || /^[-+][a-zA-Z]*[oO]$/.test(words[at - 1] ?? ""));
}

/** Bash evaluates a subscript in a variable's name, so a name is code too. */
function namesVariable(words: readonly string[], start: number, index: number): boolean {
  const [name, previous] = [words[start], words[index - 1]];
  if (name === "printf" || name === "test" || name === "[") return previous === "-v";
  if (name === "read") return !/^-\w*[dinNptu]$/.test(previous);
  return /^(declare|typeset|local|unset)$/.test(name) && !/^\w+\+?=/.test(words[index]);
}

/** What would read one word of a command as code, if anything. */
export function rereaderOf(words: readonly string[], index: number): Rereader | undefined {
  const start = nameIndex(words);
  if (start < 0 || index <= start) return undefined;
  const name = words[start];
  if (name === "eval" || (name === "trap" && index === start + 1)) return { name };
  if (name === "let") return { name, hint: USE_INTEGER };
  if (/^(declare|typeset|local)$/.test(name) && /^-\w*[iaAn]/.test(words[start + 1])) {
    return { name: `${name} ${words[start + 1]}`, hint: `Leave out the flag. For a number: ${USE_INTEGER}` };
  }
  if (namesVariable(words, start, index)) return { name: `${name}, as a variable's name`, hint: FIXED_NAME };
  // As an argument, /usr/share/zsh is a folder.
  const isFolder = (at: number) => at > start && /\/(share|etc|lib)\/\w+$/.test(words[at]);
  const shell = words.findLastIndex((word, at) => at < index && isShell(word) && !isFolder(at));
  const flags = words.slice(shell + 1, index);
  const takesScript = shell >= 0 && areFlags(flags) && flags.some(isScriptFlag);
  return takesScript ? { name: `${shellName(words[shell])} -c` } : undefined;
}

/** What would read one word between `[[` and `]]` as code. */
export function rereaderInTest(words: readonly string[], index: number): Rereader | undefined {
  if (words[index - 1] === "-v") return { name: "[[ -v ]], as a variable's name", hint: FIXED_NAME };
  const compared = [words[index - 1], words[index + 1]].some((word) => COMPARISON.test(word ?? ""));
  return compared ? { name: "[[ arithmetic ]]", hint: `${USE_INTEGER} Or use [ ... ].` } : undefined;
}

/** Where the program is that a command ends up running. */
function programIndex(words: readonly string[]): number {
  let at = nameIndex(words);
  const belongsToWrapper = () => /^(-|\w+=|[\d\0$])/.test(words[at]) || /^-[ugk]$|^--(user|group)$/.test(words[at - 1]);
  while (WRAPPER.test(words[at] ?? "")) {
    do at++; while (at < words.length && belongsToWrapper() && !isShell(words[at]));
  }
  return GATEWAY.test(words[at] ?? "") ? words.findLastIndex((word) => isShell(word)) : at;
}

/** A shell that takes its script from stdin. */
export function scriptReader(words: readonly string[]): Rereader | undefined {
  const at = programIndex(words);
  if (!isShell(words[at])) return undefined;
  const flags = words.slice(at + 1);
  const readsStdin = flags.includes("-s") || (areFlags(flags) && !flags.some(isScriptFlag));
  return readsStdin ? { name: shellName(words[at]) } : undefined;
}
