// An interpreter looks for a script's imports beside its file. Given the text instead, it looks in the working folder.
import { type Interpreter, programName } from "./interpreter.ts";

/** The flags that make Python run the file that follows them, with the working folder first on its path. */
const PYTHON_LOADER = [
  "-c",
  "__file__ = __import__('sys').argv[0] = __import__('sys').argv.pop(1); " +
  "exec(compile(__import__('pathlib').Path(__file__).read_bytes(), __file__, 'exec'))",
];

/** Windows limits a whole command line to 32,767 characters, and Linux one argument to 128 KB. */
const MAX_INLINE_LENGTH = 30_000;

const VERSION_AND_EXTENSION = /[\d.]*(\.exe)?$/;
const DATA_SECTION = /^__(END|DATA)__$/m;
const ALLOW_ALL = ["-A", "--allow-all"];
/** Stands where a script expects its own path among its arguments. */
const SCRIPT_NAME = "script";

function language({ name }: Interpreter): string {
  return programName(name).replace(VERSION_AND_EXTENSION, "");
}

/** What goes between an interpreter's own flags and the path of a script's file. */
export function flagsBeforeFile(interpreter: Interpreter): readonly string[] {
  const namesOwnCode = interpreter.argv.includes("-m") || interpreter.argv.includes("-c");

  return language(interpreter) === "python" && !namesOwnCode ? PYTHON_LOADER : [];
}

/** Node sets no main module for a text, so a script that looks for one would do nothing. */
function markAsMain(text: string): string {
  return text.includes("require.main") ? text.replace(/^#!.*/, "require.main = module;") : text;
}

/** The command line that gives an interpreter a script as text, up to the script's arguments, if it has one. */
export function inlineScript(interpreter: Interpreter, argv: readonly string[], text: string): string[] | undefined {
  if (text.length > MAX_INLINE_LENGTH) return undefined;

  switch (language(interpreter)) {
    case "node":
      return [...argv, "-e", markAsMain(text), "--", SCRIPT_NAME];
    case "bun":
      return [...argv.filter((word) => word !== "run"), "-e", text, "--", SCRIPT_NAME];
    case "ruby":
    case "perl":
      return DATA_SECTION.test(text) ? undefined : [...argv, "-e", text, "--"];
    case "deno":
      return inlineForDeno(argv, text);
    default:
      return undefined;
  }
}

/** `deno eval` has every permission, so it is only for a script that asks for them all. */
function inlineForDeno(argv: readonly string[], text: string): string[] | undefined {
  const allowsAll = argv.some((word) => ALLOW_ALL.includes(word)) && !argv.some((word) => word.startsWith("--deny"));
  if (!allowsAll || !argv.includes("run")) return undefined;

  return [...argv.with(argv.indexOf("run"), "eval"), text, "--"];
}
