// Which program runs a script: its `shell`, or the one that its shebang names.

export interface Interpreter {
  /** The program and its flags. */
  readonly argv: readonly string[];
  /** The program's name, past any `env`. */
  readonly name: string;
  /** It reads POSIX scripts, so values can reach it in variables. */
  readonly isPosix: boolean;
  /** A shebang named it, so it expects a file where a `shell` expects the script's text. */
  readonly fromShebang?: boolean;
}

/** The name or path of a shell that reads POSIX scripts. */
export const POSIX_SHELL = /(^|[/\\])(sh|bash|dash|ash|zsh|ksh)(\.exe)?$/;
export const CMD = /(^|[/\\])cmd(\.exe)?$/i;
export const POWERSHELL = /(^|[/\\])(pwsh|powershell)(\.exe)?$/i;

/** The flag after which cmd takes all that follows for a script. Git's `sh` is often given it with two slashes. */
export const CMD_RUN_FLAG = /^\/\/?[ckr]$/i;
/** The same for PowerShell, which accepts any start of `-Command`. */
export const POWERSHELL_RUN_FLAG = /^(--?|\/)c(o|om|omm|omma|omman|ommand)?$/i;
export const POWERSHELL_FILE_FLAG = /^(--?|\/)f(i|il|ile)?$/i;

const ENV_PROGRAM = /(^|\/)env$/;
const SPLIT_FLAG = /^(-S|--split-string=?)/;
const ASSIGNMENT = /^\w+=/;
const WORD = /(?:"[^"]*"|'[^']*'|\S)+/g;

export function programName(path: string): string {
  return path.replace(/^.*[/\\]/, "");
}

/** Takes the words of a `shell` or a shebang. An `env` that only looks on the path is left out, as that happens anyway. */
export function interpreterOf(words: readonly string[]): Interpreter {
  const [program, first, ...others] = words;
  if (!ENV_PROGRAM.test(program) || first === undefined) {
    return { argv: words, name: program, isPosix: POSIX_SHELL.test(program) };
  }

  const command = [first.replace(SPLIT_FLAG, ""), ...others].filter((word) => word !== "");
  const name = command.find((word) => !ASSIGNMENT.test(word));
  // Other flags, such as -i, may drop the variables that carry values.
  if (name === undefined || name.startsWith("-")) return { argv: [program, ...command], name: program, isPosix: false };

  return { argv: name === command[0] ? command : [program, ...command], name, isPosix: POSIX_SHELL.test(name) };
}

/** The interpreter that a script's first line names. Quotes keep a word together, as for `env -S`. */
export function shebangOf(script: string): Interpreter | undefined {
  const written = /^#!(.*)/.exec(script)?.[1].match(WORD);
  if (!written) return undefined;

  const words = written.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
  const named = interpreterOf(words);
  if (!named.isPosix) return { ...named, fromShebang: true };

  // A dash would end the flags, and -c is still to come.
  const argv = named.argv.filter((word) => word !== "-" && word !== "--");
  return { ...named, argv, fromShebang: true };
}

/** Whether a `shell` starts the program that a shebang names, perhaps with flags or through another program. */
export function startsSame(shell: readonly string[], shebang: Interpreter): boolean {
  return shell.map(programName).includes(programName(shebang.name));
}

/** The shebang decides, unless `shell` says more about how the script is to run. */
export function interpreterFor(shebang: Interpreter | undefined, shell: readonly string[] = ["sh"]): Interpreter {
  const configured = interpreterOf(shell);
  if (!shebang) return configured;

  // With arguments it may lead into a container or another machine, and the script must not run here instead.
  if (!configured.isPosix && configured.argv.length > 1) return configured;

  const addsNothing = shebang.argv.length === 1 && startsSame(shell, shebang);
  const addsFlags = configured.argv.length > 1;
  return addsNothing && (addsFlags || !configured.isPosix) ? configured : shebang;
}

/** Like make, a POSIX shell stops at the first line that fails. The flags of a `shell` take the place of that rule. */
export function stopsAtFailure({ argv, fromShebang }: Interpreter, script: string): boolean {
  if (fromShebang) return !argv.includes("+e");

  return argv.length === 1 && script.includes("\n");
}

/** Where the script is in `sh [OPTION...] -c SCRIPT`. A `-c` after the name of a script file is that file's own. */
export function posixScriptIndex(argv: readonly string[]): number | undefined {
  if (!POSIX_SHELL.test(argv[0] ?? "")) return undefined;

  for (let index = 1; /^[-+]/.test(argv[index] ?? ""); index++) {
    const option = argv[index];
    if (/^-[a-z]*c[a-z]*$/i.test(option)) return /^[^-+]/.test(argv[index + 1] ?? "") ? index + 1 : undefined;

    const takesValue = /^[-+][a-z]*o$/i.test(option);
    if (takesValue) index++;
  }
}
