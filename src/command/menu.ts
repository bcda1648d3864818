// The menu that appears when the arguments name a group of commands and none of its members.
import { UsageError } from "../core/errors.ts";
import { phrase } from "../core/wording/phrase.ts";
import { option } from "../options/option.ts";
import type { Prompter } from "../prompts/prompter.ts";
import { sharePrompter } from "../wizard/prompting/shared_prompter.ts";
import { isWentBack } from "../wizard/state.ts";
import type { CommandLine } from "./argv/command_line.ts";
import { askQuestion, findPrompter } from "./invocation/prompting.ts";
import type { OpenMenu, RunState } from "./invocation/run_state.ts";
import {
  type CommandEntry,
  type CommandNode,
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

/** It keeps its prompter until the picked command has its values, so that going back can take its line away. */
class Menu implements OpenMenu {
  readonly #run: RunState;
  readonly #node: CommandNode;
  readonly #prompter: Prompter;
  /** The menu from which this one's group was picked. */
  readonly #outer: OpenMenu | undefined;
  #isClosed = false;

  constructor(run: RunState, node: CommandNode, prompter: Prompter, outer: OpenMenu | undefined) {
    this.#run = run;
    this.#node = node;
    this.#prompter = prompter;
    this.#outer = outer;
  }

  /** Runs the command that the user picks, by its path. Going back from its first question leads here again. */
  async run(runPicked: (path: string[]) => Promise<unknown>): Promise<unknown> {
    let picked: string | undefined;

    try {
      while (true) {
        picked = await this.#pick(picked);

        try {
          return await runPicked(picked.split(" "));
        } catch (error) {
          if (!isWentBack(error) || this.#isClosed) throw error;
        }

        this.#prompter.retract?.(() => true);
      }
    } finally {
      await this.#release();
    }
  }

  async close(): Promise<void> {
    await this.#release();
    await this.#outer?.close();
  }

  async #release(): Promise<void> {
    if (this.#isClosed) return;

    this.#isClosed = true;
    await this.#prompter.release?.();
  }

  async #pick(initial: string | undefined): Promise<string> {
    const node = this.#node;
    const message = phrase("whichCommand", { name: fullName(this.#run.program, node.path) });
    const settings = { message, initial, required: true, widget: "search", pageSize: PAGE_SIZE } as const;
    const { spec } = option.select(listChoices(node.definition.commands!), settings);

    const run = { ...this.#run, prompter: sharePrompter(this.#prompter, "") };
    return String(await askQuestion(run, node, { spec, ways: "a command", wayBack: this.#outer && {} }));
  }
}

/** The menu of the commands below the line's own. Undefined if none can be shown. */
export async function openMenu(run: RunState, line: CommandLine, outer?: OpenMenu): Promise<Menu | undefined> {
  const { node } = line;
  if (listChoices(node.definition.commands ?? {}).length === 0) return undefined;

  const prompter = await findPrompter(run, node);
  if (typeof prompter !== "string") return new Menu(run, node, prompter, outer);

  refuseFlagsWithoutCommand(run.program, line);
  return undefined;
}
