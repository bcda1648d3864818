// cmd and PowerShell read their arguments as a script, and a batch file's arguments are read by cmd. Their syntax is not
// scanned here, so only a value that means nothing in it is let through.
import { CMD, POWERSHELL, POWERSHELL_FILE_FLAG, POWERSHELL_RUN_FLAG } from "../interpreter.ts";
import { type Evaluator, HOLE } from "./holes.ts";

/** The ranges are the letters of most scripts. They leave out U+2000 and on, where PowerShell has quotes and dashes. */
export const NOT_PLAIN = /[^\w./\\:+=@\xc0-\u1fff\u3040-\uffff-]|^@/;
const NOT_PLAIN_OR_SPACE = /[^ \w./\\:+=@\xc0-\u1fff\u3040-\uffff-]|^@/;

const BATCH_FILE = /\.(bat|cmd)$/i;
/** Given no flag, this one takes its arguments for a command, where `pwsh` takes them for a file. */
const WINDOWS_POWERSHELL = /powershell(\.exe)?$/i;
/** cmd also finds its flag among others, and with the script straight after it. */
const STARTS_CMD_SCRIPT = /^(\/+\w(:\w+)?\s*)*\/+[ckr]/i;
const QUOTED_TEXT = /'[^']*'|"[^"]*"/g;

const POWERSHELL_HINT = "Pass it through env and write $env:NAME, or put the script in a file and use -File.";
const CMD_HINT = "Write run as a list that starts with the program.";

function quotesEveryValue(word: string): boolean {
  return !word.replace(QUOTED_TEXT, "").includes(HOLE);
}

function readsAsScript(program: string, flags: readonly string[]): boolean {
  const first = flags.find((flag) => POWERSHELL_RUN_FLAG.test(flag) || POWERSHELL_FILE_FLAG.test(flag));
  if (WINDOWS_POWERSHELL.test(program)) return !POWERSHELL_FILE_FLAG.test(first ?? "");

  // A `-c` after the name of a script is that script's own.
  const runAt = flags.findIndex((flag) => POWERSHELL_RUN_FLAG.test(flag));
  return POWERSHELL_RUN_FLAG.test(first ?? "") && !flags.slice(0, runAt).some((flag) => /\.ps1$/i.test(flag));
}

function powerShellEvaluator(before: readonly string[], nameIndex: number, word: string): Evaluator | undefined {
  const at = before.findIndex((other) => POWERSHELL.test(other));
  if (at < 0) return undefined;

  // Further on, and with no flag, the word may be anything, as in `winget install powershell`.
  const flags = before.slice(at + 1);
  const isProgram = at === nameIndex || before[at - 1] === "env" ||
    flags.some((flag) => POWERSHELL_RUN_FLAG.test(flag));
  if (!isProgram || !readsAsScript(before[at], flags)) return undefined;

  return {
    name: "PowerShell",
    hint: POWERSHELL_HINT,
    refuses: quotesEveryValue(word) ? NOT_PLAIN_OR_SPACE : NOT_PLAIN,
  };
}

function cmdEvaluator(before: readonly string[], nameIndex: number, word: string): Evaluator | undefined {
  if (BATCH_FILE.test(before[nameIndex])) return { name: "cmd", hint: CMD_HINT, refuses: NOT_PLAIN_OR_SPACE };

  const at = before.findIndex((other) => CMD.test(other));
  if (at < 0) return undefined;

  const runAt = [...before, word].findIndex((other, index) => index > at && STARTS_CMD_SCRIPT.test(other));
  if (runAt < 0) return undefined;

  // A word of its own is put in quotes on the way to cmd, unless it is the first, whose quotes cmd takes off.
  const staysWhole = before.length > runAt + 1 || quotesEveryValue(word);
  return { name: "cmd", hint: CMD_HINT, refuses: staysWhole ? NOT_PLAIN_OR_SPACE : NOT_PLAIN };
}

/** Whether cmd or PowerShell would read one word of a command. */
export function windowsEvaluator(words: readonly string[], nameIndex: number, index: number): Evaluator | undefined {
  const before = words.slice(0, index);

  return powerShellEvaluator(before, nameIndex, words[index]) ?? cmdEvaluator(before, nameIndex, words[index]);
}
