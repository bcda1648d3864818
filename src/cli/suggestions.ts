// Hints for a word that is no command, where the user probably meant one of belt's own.
import { SELF_NAMES } from "../command/self/names.ts";

/** The questions that people try as top-level commands. A word like `list` more likely means something else. */
const ASK_COMMANDS = [
  "text",
  "secret",
  "confirm",
  "select",
  "multiselect",
  "search",
  "editor",
  "number",
  "integer",
  "path",
  "date",
];

const SHOW_COMMANDS = ["info", "success", "warn", "error", "note", "box", "spin", "progress"];

/** What gum and Inquirer call the questions. */
const FOREIGN_NAMES = new Map([
  ["input", "text"],
  ["password", "secret"],
  ["choose", "select"],
  ["checkbox", "multiselect"],
  ["filter", "search"],
  ["write", "multiline"],
  ["file", "path"],
]);

/** A space, a capital or a question mark shows that a word is a message and not a command. */
const LOOKS_LIKE_MESSAGE = /[\sA-Z?]/;

/** A hint for an unknown `word` that follows the commands in `path`. */
export function suggestCommand(path: readonly string[], word: string): string | undefined {
  if (path.length === 0) return suggestTopLevel(word);
  if (path.join(" ") === "ask") return suggestQuestion(word);

  return undefined;
}

/** `complete` is for shells, and only some executables have `upgrade`. */
function isSuggestedSelfName(word: string): boolean {
  return SELF_NAMES.includes(word) && word !== "complete" && word !== "upgrade";
}

function suggestTopLevel(word: string): string | undefined {
  if (isSuggestedSelfName(word)) return didYouMean(`self ${word}`);

  const question = FOREIGN_NAMES.get(word) ?? word;
  if (ASK_COMMANDS.includes(question)) return didYouMean(`ask ${question}`);
  if (SHOW_COMMANDS.includes(word)) return didYouMean(`show ${word}`);

  return undefined;
}

function suggestQuestion(word: string): string | undefined {
  const question = FOREIGN_NAMES.get(word);
  if (question) return didYouMean(`ask ${question}`);
  if (LOOKS_LIKE_MESSAGE.test(word)) return "Name the type first, as in: belt ask text MESSAGE";

  return undefined;
}

function didYouMean(commandLine: string): string {
  return `Did you mean "belt ${commandLine}"?`;
}
