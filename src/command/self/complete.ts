// `self complete -- WORD… CURRENT`, which the completion scripts call on each Tab. The first line that it prints is
// `files` or `words`, and each further one is a word, a tab and its description.
import { phrase } from "../../core/wording/phrase.ts";
import { type Item, itemToken, toItems } from "../../options/choices.ts";
import type { Field, Spec } from "../../options/spec.ts";
import { isPlural, isSwitch, typeDefinition } from "../../options/types/mod.ts";
import { writeResult } from "../../output/result.ts";
import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { type CommandLine, readCommandLine } from "../argv/command_line.ts";
import { HELP_COMMAND, offersHelpCommand } from "../argv/help_command.ts";
import { passesUndeclared } from "../argv/passthrough.ts";
import { type Command, command } from "../command.ts";
import { type CommandNode, type Program, shortDescription, visibleChildren } from "../tree.ts";
import { callComplete } from "./own_completions.ts";

interface Candidate {
  readonly word: string;
  readonly description?: string;
}

/** Either the shell completes file names, or it offers these words. */
type Completion = { readonly kind: "files" } | { readonly kind: "words"; readonly candidates: readonly Candidate[] };

/** One press of Tab. */
interface Request {
  readonly host: Host;
  readonly program: Program;
  /** The words before the one that is being typed. */
  readonly line: CommandLine;
  /** Set once an option's `complete` function has been called. */
  hasRunCode: boolean;
}

const FILES: Completion = { kind: "files" };

/** Captures `--name=`, and the name in it. */
const FLAG_WITH_EQUALS = /^--([^=]+)=/;

function words(candidates: readonly Candidate[]): Completion {
  return { kind: "words", candidates };
}

function choiceCandidate(item: Item): Candidate {
  const word = itemToken(item);
  const label = item.label === word ? undefined : item.label;

  return { word, description: item.hint ?? label };
}

function choiceCandidates(items: readonly Item[]): Candidate[] {
  return items.filter((item) => !item.disabled).map(choiceCandidate);
}

/** The choices and suggestions that are written out. A function for those was not written to be run by a Tab. */
function declaredCandidates({ choices, suggest }: Spec): Candidate[] {
  const items = typeof choices === "object" ? toItems(choices) : [];
  const suggestions = typeof suggest === "object" ? suggest : [];

  return [...choiceCandidates(items), ...suggestions.map((word) => ({ word }))];
}

function completeByType(spec: Spec): Completion {
  switch (typeDefinition(spec).completion) {
    case "files":
      return FILES;
    case "booleans":
      return words([{ word: "true" }, { word: "false" }]);
    case "declared":
      return words(declaredCandidates(spec));
  }
}

async function completeValue(request: Request, { spec }: Field, prefix: string): Promise<Completion> {
  const { complete } = spec;
  if (!complete) return completeByType(spec);
  if (typeof complete !== "function") return words(choiceCandidates(toItems(complete)));

  request.hasRunCode = true;
  const items = await callComplete(request.host, request.program, request.line, complete, prefix);
  return items ? words(choiceCandidates(items)) : completeByType(spec);
}

/** Completes what follows `--name=`. The shell replaces the whole argument, so each word starts with that prefix. */
async function completeAttachedValue(request: Request, name: string, current: string): Promise<Completion> {
  const field = request.line.table.long.get(name);
  if (!field) return words([]);

  const values = await completeValue(request, field, current.slice(`--${name}=`.length));
  if (values.kind === "files") return values;

  return words(values.candidates.map((value) => ({ ...value, word: `--${name}=${value.word}` })));
}

/** A switch's `--no-` form is offered if the switch is on by default, or if the user has begun to type it. */
function offersNegation({ node }: CommandLine, field: Field, current: string): boolean {
  if (!isSwitch(field.spec)) return false;
  if (field.spec.default === true) return true;

  const isOwnOption = node.fields.includes(field);
  return isOwnOption && current.startsWith("--no-");
}

function completeFlag(line: CommandLine, current: string): Completion {
  const candidates: Candidate[] = [];

  // The table holds the flags last first.
  for (const [long, field] of [...line.table.long].reverse()) {
    const { hidden, deprecated, description } = field.spec;
    if (hidden || deprecated) continue;

    candidates.push({ word: `--${long}`, description });
    if (offersNegation(line, field, current)) candidates.push({ word: `--no-${long}` });
  }

  return words(candidates);
}

function commandCandidates(node: CommandNode): Candidate[] {
  return visibleChildren(node).map(([word, entry]) => ({ word, description: shortDescription(entry) }));
}

/** Completes a word that is no flag: one more of a variadic flag, the next positional's value, or a subcommand. */
async function completePlainWord(request: Request, current: string): Promise<Completion> {
  const { node, table, scan, offeredBuiltins } = request.line;
  const positional = table.positionals.find((field) => !scan.given.has(field) || isPlural(field.spec));
  const field = scan.openFlag ?? positional;
  const values = field ? await completeValue(request, field, current) : words([]);
  if (values.kind === "files") return values;

  // What another program takes is not known, and files are the best guess.
  const { passthrough, commands: subcommands } = node.definition;
  const isForSubcommand = subcommands !== undefined && scan.rest.length === 0;
  if (passesUndeclared(passthrough) && !field && !isForSubcommand) return FILES;

  // Only the first plain word can name a subcommand.
  const hasPlainWord = scan.extra.length > 0 || table.positionals.some((field) => scan.given.has(field));
  if (hasPlainWord) return values;

  // Help does not list the `help` command, so it is offered only once the user has begun to type it.
  const commands = commandCandidates(node);
  if (current !== "" && offersHelpCommand(node, offeredBuiltins)) {
    commands.push({ word: HELP_COMMAND, description: phrase("commandHelp") });
  }

  return words([...values.candidates, ...commands]);
}

/** While a default command has had no plain word, the next may as well name another command. */
function addOtherCommands({ table, scan, defaultOf = [] }: CommandLine, current: string, own: Completion): Completion {
  const hasPlainWord = scan.extra.length + scan.rest.length > 0 || table.positionals.some((one) => scan.given.has(one));
  if (hasPlainWord) return own;

  const commands = defaultOf.flatMap(visibleChildren)
    .filter(([word]) => word.startsWith(current))
    .map(([word, entry]) => ({ word, description: shortDescription(entry) }));
  if (commands.length === 0) return own;

  return words(own.kind === "words" ? [...own.candidates, ...commands] : commands);
}

async function complete(request: Request, current: string): Promise<Completion> {
  const { line } = request;
  if (line.isHelpCommand) return words(line.scan.extra.length === 0 ? commandCandidates(line.node) : []);

  const restHasBegun = line.node.definition.passthrough === "rest" && line.scan.rest.length > 0;
  if (restHasBegun) return FILES;
  if (line.scan.awaitingValue) return await completeValue(request, line.scan.awaitingValue, current);

  const flagName = FLAG_WITH_EQUALS.exec(current)?.[1];
  if (flagName !== undefined) return await completeAttachedValue(request, flagName, current);
  if (current.startsWith("-")) return completeFlag(line, current);
  if (line.defaultOf) return addOtherCommands(line, current, await completePlainWord(request, current));

  return await completePlainWord(request, current);
}

function formatCompletion(completion: Completion, current: string): string {
  if (completion.kind === "files") return "files\n";

  // A word with a control character in it would break the line format.
  const lines = completion.candidates
    .filter(({ word }) => word.startsWith(current) && sanitizeLine(word) === word)
    .map(({ word, description }) => `${word}\t${sanitizeLine(description ?? "")}\n`);

  return `words\n${lines.join("")}`;
}

export function completeCommand(program: Program): Command {
  return command({
    hidden: true,
    passthrough: true,
    async run(_values, { host, rest }) {
      const current = rest.at(-1) ?? "";
      const before = rest.slice(0, -1);
      if (before.includes("--")) return writeResult(host, formatCompletion(FILES, current));

      const request: Request = { host, program, line: await readCommandLine(host, program, before), hasRunCode: false };
      writeResult(host, formatCompletion(await complete(request, current), current));

      // The shell waits for the process, which a timer or a connection that the function left open would keep alive.
      if (request.hasRunCode && host.ownsProcess) systemOf(host).processes.exit(0);
    },
  });
}
