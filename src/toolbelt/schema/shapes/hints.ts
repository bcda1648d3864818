// What to tell the author of a file whose keys or layout are wrong.
import { didYouMean } from "../../../core/suggest.ts";
import { isNull, type Node } from "../../../files/formats/document.ts";
import { listWords } from "../../../options/choices.ts";

const MAX_LISTED_KEYS = 50;

/** Our words, each with those that other tools have for the same thing. */
const SYNONYMS: Readonly<Record<string, RegExp>> = {
  run: /^(cmd|command|script|exec|sh)$/,
  steps: /^(cmds|scripts)$/,
  commands: /^(tasks|scripts|subcommands|jobs)$/,
  title: /^(name|label|description)$/,
  description: /^(desc|help|summary)$/,
  options: /^(args|arguments|flags|params|inputs|prompts)$/,
  vars: /^variables$/,
  cwd: /^(dir|workdir|working-directory)$/,
  env: /^environment$/,
  when: /^(if|condition)$/,
  each: /^(for|foreach|loop)$/,
  message: /^(prompt|question)$/,
  choices: /^(enum|values)$/,
  text: /^(str|string|input)$/,
  secret: /^password$/,
  number: /^(float|double)$/,
  boolean: /^(flag|confirm)$/,
  select: /^(enum|choice)$/,
  list: /^array$/,
  path: /^(file|dir|directory|folder)$/,
};

/** The keys with which other tools name the commands that must run first. */
const DEPENDENCY_KEY = /^(dependencies|depends|dependsOn|depends_on|needs)$/;

const UNQUOTED_COMMA_HINT = "Inside { }, text with a comma needs quotes around it.";
const UNQUOTED_COLON_HINT =
  'YAML reads text with ": " in it as a key and a value. Put quotes around all of it, or use run: |';

/** A key with a space in it is most likely a piece of text that YAML has cut at a colon or a comma. */
function looksLikeText(key: string): boolean {
  return /\s/.test(key);
}

function looksLikeCommand(node: Node): boolean {
  return node.kind === "map" && (node.entries.has("run") || node.entries.has("steps"));
}

/** Suggests the known word that was meant, by another tool's name for it or else by its spelling. */
export function suggestWord(word: string, known: readonly string[]): string | undefined {
  const synonym = known.find((ours) => Object.hasOwn(SYNONYMS, ours) && SYNONYMS[ours].test(word));
  if (synonym) return `Did you mean "${synonym}"?`;

  return didYouMean(word, known);
}

export function hintForMismatch(node: Node, wanted: Node["kind"] | undefined): string | undefined {
  if (node.kind === "map" && [...node.entries.keys()].some(looksLikeText)) return UNQUOTED_COLON_HINT;
  if (isNull(node)) return "Give it a value, indent the lines that belong to it, or remove it.";
  if (wanted === "list") return 'Start each item with "- " on a line of its own, or write [a, b].';
  if (wanted === "map") return 'Write one "name: value" a line, with no dash in front.';

  return undefined;
}

export function hintForUnknownKey(key: string, value: Node, known: readonly string[]): string {
  if (looksLikeText(key)) return isNull(value) ? UNQUOTED_COMMA_HINT : UNQUOTED_COLON_HINT;

  const suggestion = suggestWord(key, known);
  const isInCommand = known.includes("commands");
  if (isInCommand && looksLikeCommand(value)) {
    return `If it is a command, put it under "commands:". ${suggestion ?? ""}`.trim();
  }
  if (isInCommand && DEPENDENCY_KEY.test(key)) {
    return 'To run another command first, write "deps: [NAME]".';
  }

  if (suggestion) return suggestion;

  // In `{ message: Hello, friend }`, the word after the comma is a key with no colon.
  const hasNoColon = isNull(value) && !["", '"', "'"].some((quote) => value.source.text.includes(`${key}${quote}:`));
  return hasNoColon ? UNQUOTED_COMMA_HINT : `The keys here are ${listWords(known, MAX_LISTED_KEYS)}.`;
}
