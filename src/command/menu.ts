// The menu that appears when the arguments name a group of commands and none of its members.
import { UsageError } from "../core/errors.ts";
import { phrase } from "../core/wording/phrase.ts";
import { option } from "../options/option.ts";
import type { CommandLine } from "./argv/command_line.ts";
import { askQuestion, canPrompt } from "./invocation/prompting.ts";
import type { RunState } from "./invocation/run_state.ts";
import {
  type CommandEntry,
  findChildName,
  fullName,
  getSummary,
  helpLine,
  type Program,
  shortDescription,
} from "./tree.ts";

const PAGE_SIZE = 14;

interface MenuChoice {
  /** The command's path below the menu's own command, joined by spaces. */
  readonly value: string;
  readonly hint: string;
}

/** The commands that can run, at any depth. A lazy one is listed as it is, without being loaded. */
function listChoices(commands: Readonly<Record<string, CommandEntry>>, prefix = ""): MenuChoice[] {
  const choices: MenuChoice[] = [];
  for (const [name, entry] of Object.entries(commands)) {
    if (getSummary(entry).hidden) continue;

    const definition = "definition" in entry ? entry.definition : {};
    const canRun = definition.run !== undefined || !definition.commands;
    if (canRun) choices.push({ value: prefix + name, hint: shortDescription(entry) });
    if (definition.commands) choices.push(...listChoices(definition.commands, `${prefix}${name} `));
  }

  return choices;
}

/** A script that gives values meant to run something, and must not take a list of commands for success. */
function refuseFlagsWithoutCommand(program: Program, { node, scan }: CommandLine): void {
  const given = node.fields.flatMap((field) => scan.given.get(field) ?? []);
  if (given.length === 0) return;

  const tookCommand = given.find(({ raw }) => typeof raw === "string" && findChildName(node, raw) !== undefined);
  const help = helpLine(program, node);
  const helpHint = help && phrase("missingCommandHint", { command: help });
  const hint = tookCommand
    ? phrase("flagTookCommand", { flag: tookCommand.from, value: String(tookCommand.raw) })
    : helpHint;

  throw new UsageError(phrase("missingCommand"), { hint });
}

/** Lets the user pick a command below the line's own, and gives the path to it. Undefined if no menu can be shown. */
export async function pickCommand(run: RunState, line: CommandLine): Promise<string[] | undefined> {
  const { node } = line;
  const choices = listChoices(node.definition.commands ?? {});
  if (choices.length === 0) return undefined;

  if (!await canPrompt(run, node)) {
    refuseFlagsWithoutCommand(run.program, line);
    return undefined;
  }

  const message = phrase("whichCommand", { name: fullName(run.program, node.path) });
  const { spec } = option.select(choices, { message, required: true, widget: "search", pageSize: PAGE_SIZE });
  const picked = await askQuestion(run, node, { spec, ways: "a command" });

  return String(picked).split(" ");
}
