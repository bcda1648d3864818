// One run of `belt`: read the arguments, load the toolbelt if they need one, and run it with belt's own commands.
import { type Command, command } from "../command/command.ts";
import { createProgram } from "../command/program.ts";
import { type RunOptions, runProgram } from "../command/run.ts";
import type { CommandEntry, Program } from "../command/tree.ts";
import { isFailure } from "../core/errors.ts";
import { fingerprint } from "../files/paths.ts";
import { writeResult } from "../output/result.ts";
import type { Host } from "../platform/host.ts";
import { defaultHost } from "../platform/mod.ts";
import type { Runtime } from "../release/build/stage.ts";
import type { Toolbelt } from "../toolbelt/load/toolbelt.ts";
import {
  asksAboutBelt,
  type BeltArguments,
  isCompletingFileFlag,
  namesOwnCommand,
  parseArguments,
} from "./arguments.ts";
import { selfCommands, TOOLS } from "./own_commands.ts";
import { suggestCommand } from "./suggestions.ts";
import { VERSION } from "./version.ts";

/** What differs between `belt` run from its source and `belt` as an executable. */
interface Distribution {
  /** Gives the code that `self build` puts into an executable. */
  loadRuntime(): Promise<Runtime>;
  /** Further commands under `self`. */
  readonly extraSelfCommands?: Record<string, CommandEntry>;
}

/** The root command of a run, and the path of the toolbelt that it came from, if it did. */
interface Root {
  readonly root: Command;
  readonly path?: string;
}

const NO_FILE_HINT = 'Run "belt self init" to write one, or name one with "belt -f FILE".';
const NONE_FOUND = `There is none here or in a parent folder.\n${NO_FILE_HINT}`;

export async function runBelt(options: RunOptions, distribution: Distribution): Promise<unknown> {
  const { host = defaultHost(), args = host.args, prompter } = options;

  const parsed = parseArguments(args, host);
  if (isCompletingFileFlag(parsed)) return writeResult(host, "files\n");

  const self = { ...selfCommands(host, parsed.file, distribution.loadRuntime), ...distribution.extraSelfCommands };
  const needsToolbelt = !namesOwnCommand(parsed, TOOLS, self);
  const root = needsToolbelt ? await loadRoot(host, parsed) : placeholderRoot(NONE_FOUND);

  return await runProgram(createBeltProgram(root, parsed.file, self), { host, args: parsed.args, prompter });
}

/** Loads the toolbelt. Where there is none, only help, the version and completion can go on. */
async function loadRoot(host: Host, parsed: BeltArguments): Promise<Root> {
  const toolbelt = await loadToolbelt(host, parsed);
  if (toolbelt) return toolbelt;

  const { missingToolbeltError, unreadableToolbeltError } = await import(
    "../toolbelt/load/find.ts"
  );
  if (!asksAboutBelt(parsed)) {
    const suggestion = suggestCommand([], parsed.words[0] ?? "");
    throw missingToolbeltError(host, suggestion ?? `${NO_FILE_HINT}\n"belt --help" shows what works without one.`);
  }

  const permissionError = unreadableToolbeltError(host);
  return placeholderRoot(permissionError ? `${permissionError.message}.\n${permissionError.hint}` : NONE_FOUND);
}

async function loadToolbelt(host: Host, { file, isCompletion }: BeltArguments): Promise<Toolbelt | undefined> {
  const { findToolbelt } = await import("../toolbelt/load/find.ts");
  const { readToolbelt } = await import("../toolbelt/load/load.ts");

  try {
    const path = file ?? findToolbelt(host);
    if (path === undefined) return undefined;

    return await readToolbelt(path, { host, cacheAs: VERSION });
  } catch (error) {
    // A broken file must not break the shell's Tab key.
    if (isCompletion && isFailure(error)) return undefined;
    throw error;
  }
}

/** What help describes when no toolbelt is loaded. */
function placeholderRoot(reason: string): Root {
  const description = `Runs a team's everyday commands from a toolbelt.yaml. ${reason}`;

  return { root: command({ commands: {}, description }) };
}

function createBeltProgram(
  { root, path }: Root,
  file: string | undefined,
  self: Record<string, CommandEntry>,
): Program {
  const settings = {
    name: "belt",
    words: file === undefined ? ["belt"] : ["belt", "-f", file],
    stateName: root.definition.name ?? `belt-${fingerprint(path ?? "")}`,
    tools: TOOLS,
    suggest: suggestCommand,
    hasSteps: true,
    runner: `belt ${VERSION}`,
  };

  return createProgram(root, settings, self);
}
