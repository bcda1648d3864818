// What `belt` must know of its arguments before it has a toolbelt to parse them by.
import { HELP_COMMAND } from "../command/argv/help_command.ts";
import { UsageError } from "../core/errors.ts";
import { expandHome } from "../core/home.ts";
import { homeFolder } from "../files/user_folders.ts";
import type { Host } from "../platform/host.ts";

export interface BeltArguments {
  /** The toolbelt that `-f` names. */
  readonly file: string | undefined;
  /** The arguments without `-f FILE`. */
  readonly args: readonly string[];
  /** Those that do not start with a dash. The first of them name the command. */
  readonly words: readonly string[];
  /** A shell is asking what Tab should offer. */
  readonly isCompletion: boolean;
}

/** A shell calls `belt self complete -- TYPED...`, so the line that is being typed starts at this index. */
const TYPED_LINE_START = 3;

/** The flags that may stand before one of belt's own commands. Any other may be a toolbelt's, and take a value. */
const LEADING_SWITCHES = ["--no-input", "--yes", "-y", "--verbose", "--help", "-h"];

const INFORMATION_FLAGS = ["-h", "--help", "--version"];

export function parseArguments(allArgs: readonly string[], host: Host): BeltArguments {
  const { file, args } = takeFileFlag(allArgs);
  const words = args.filter((arg) => !arg.startsWith("-"));
  const isCompletion = words[0] === "self" && words[1] === "complete";

  const parsed = { file, args, words, isCompletion };
  if (!typedLineHasFileFlag(parsed) || isCompletingFileFlag(parsed)) return parsed;

  // The shell has not expanded the typed line yet.
  const typedFile = expandHome(args[TYPED_LINE_START + 1], homeFolder(host));
  return { ...parsed, file: typedFile, args: args.toSpliced(TYPED_LINE_START, 2) };
}

/** Takes `-f FILE` or `-f=FILE` from the front of the arguments. */
function takeFileFlag(args: readonly string[]): Pick<BeltArguments, "file" | "args"> {
  const [first = "", second] = args;
  if (first.startsWith("-f=")) return { file: first.slice("-f=".length), args: args.slice(1) };
  if (first !== "-f") return { file: undefined, args };

  if (second === undefined) throw new UsageError("-f needs a file", { hint: "Write belt -f FILE COMMAND." });
  return { file: second, args: args.slice(2) };
}

function typedLineHasFileFlag({ file, args, isCompletion }: BeltArguments): boolean {
  return isCompletion && file === undefined && args[TYPED_LINE_START] === "-f";
}

/** Whether Tab was pressed on `-f` or on the file after it. */
export function isCompletingFileFlag(parsed: BeltArguments): boolean {
  const typedCount = parsed.args.length - TYPED_LINE_START;

  return typedLineHasFileFlag(parsed) && typedCount <= 2;
}

/** Whether the command is one of belt's own, which work with no toolbelt, or with a broken one. */
export function namesOwnCommand({ args, words }: BeltArguments, tools: object, selfCommands: object): boolean {
  const [first, second] = words;

  const leadingFlags = args.slice(0, args.indexOf(first));
  if (!leadingFlags.every((flag) => LEADING_SWITCHES.includes(flag))) return false;

  if (first !== "self") return Object.hasOwn(tools, first);
  return Object.hasOwn(selfCommands, second) || second === "completions";
}

/** Whether the arguments ask for help, the version or completions, which have an answer even with no toolbelt. */
export function asksAboutBelt({ args, words, isCompletion }: BeltArguments): boolean {
  if (isCompletion || words[0] === HELP_COMMAND) return true;
  if (words.length === 1 && words[0] === "self") return true;

  return args.some((arg) => INFORMATION_FLAGS.includes(arg));
}
