import { type Command, command } from "../command/command.ts";
import { programOf, type RunOptions, runProgram } from "../command/run.ts";
import type { CommandEntry, Program } from "../command/tree.ts";
import { isFailure, UsageError } from "../core/errors.ts";
import { expandHome } from "../core/home.ts";
import { fingerprint, homeFolder } from "../files/paths.ts";
import { writeResult } from "../output/result.ts";
import type { Host } from "../platform/host.ts";
import { defaultHost } from "../platform/mod.ts";
import type { Toolbelt } from "../toolbelt/load/load.ts";
import { suggestCommand } from "./suggestions.ts";
import { VERSION } from "./version.ts";

const TOOLS: Program["tools"] = {
  ask: { description: "Ask a question, for shell scripts", load: async () => (await import("./ask.ts")).askCommand() },
  show: {
    description: "Show a message or progress, for shell scripts",
    load: async () => (await import("./show.ts")).showCommand(),
  },
};

/** The `self` commands that work with no toolbelt, or with a broken one. */
function ownSelf(host: Host, file: string | undefined): Record<string, CommandEntry> {
  return {
    init: {
      description: "Write a first toolbelt file",
      load: async () => (await import("./init.ts")).initCommand(host),
    },
    check: {
      description: "Report every mistake in the file, running nothing",
      load: async () => (await import("./check.ts")).checkCommand(file),
    },
    schema: {
      description: "Print the JSON Schema of the file, for editors",
      load: async () => (await import("./check.ts")).schemaCommand(),
    },
    build: {
      description: "Make an executable of a toolbelt or a program",
      load: async () => (await import("./build.ts")).buildCommand(file),
    },
  };
}

/** Takes `-f FILE` from the front of the arguments. */
function splitFile(args: readonly string[]): { file?: string; rest: readonly string[] } {
  const attached = /^-f=(.*)$/s.exec(args[0] ?? "");
  if (attached) return { file: attached[1], rest: args.slice(1) };
  if (args[0] !== "-f") return { rest: args };
  if (args.length < 2) throw new UsageError("-f needs a file", { hint: "Write belt -f FILE COMMAND." });
  return { file: args[1], rest: args.slice(2) };
}

const NO_FILE_HINT = 'Run "belt self init" to write one, or name one with "belt -f FILE".';

/** What help describes when no toolbelt was found. `unreadable` is the permission that the search lacked, if any. */
function rootWithoutFile(unreadable: UsageError | undefined): Command {
  const why = unreadable
    ? `${unreadable.message}.\n${unreadable.hint}`
    : `There is none here or in a parent folder.\n${NO_FILE_HINT}`;

  return command({ commands: {}, description: `Runs a team's everyday commands from a toolbelt.yaml. ${why}` });
}

function programFor(
  root: Command,
  path: string | undefined,
  file: string | undefined,
  self: Record<string, CommandEntry>,
): Program {
  return programOf(root, {
    name: "belt",
    words: file === undefined ? ["belt"] : ["belt", "-f", file],
    stateName: root.definition.name ?? `belt-${fingerprint(path ?? "")}`,
    tools: TOOLS,
    suggest: suggestCommand,
    hasSteps: true,
    runner: `belt ${VERSION}`,
  }, self);
}

async function load(host: Host, file: string | undefined): Promise<Toolbelt | undefined> {
  const { findToolbelt, readToolbelt } = await import("../toolbelt/load/load.ts");
  const path = file ?? findToolbelt(host);
  return path === undefined ? undefined : await readToolbelt(path, { host, cacheAs: VERSION });
}

/** The `belt` command. `moreSelf` is what an executable adds under `self`. */
export async function belt(
  { host = defaultHost(), args = host.args, prompter }: RunOptions = {},
  moreSelf: Record<string, CommandEntry> = {},
): Promise<unknown> {
  let { file, rest } = splitFile(args);
  const [first, second] = rest.filter((arg) => !arg.startsWith("-"));
  const completing = first === "self" && second === "complete";
  if (completing && file === undefined && rest[3] === "-f") {
    if (rest.length < 6) return writeResult(host, "files\n");
    // The shell has not expanded the line yet.
    [file, rest] = [expandHome(rest[4], homeFolder(host)), rest.toSpliced(3, 2)];
  }
  const self = { ...ownSelf(host, file), ...moreSelf };
  const startsWithWord = rest.slice(0, rest.indexOf(first)).every((flag) =>
    /^(--no-input|--yes|-y|--verbose|--help|-h)$/.test(flag)
  );
  const standsAlone = startsWithWord &&
    (Object.hasOwn(TOOLS, first) ||
      (first === "self" && (Object.hasOwn(self, second) || second === "completions")));
  // A broken file must not break the shell's Tab key.
  const toolbelt = standsAlone
    ? undefined
    : await load(host, file).catch((error) => completing && isFailure(error) ? undefined : Promise.reject(error));
  const asksAboutBelt = rest.some((arg) => /^(-h|--help|--version)$/.test(arg)) || completing ||
    (first === "self" && second === undefined);
  if (!toolbelt && !standsAlone && !asksAboutBelt) {
    const { noToolbelt } = await import("../toolbelt/load/load.ts");
    const hint = suggestCommand([], first ?? "") ?? `${NO_FILE_HINT}\n"belt --help" shows what works without one.`;
    throw noToolbelt(host, hint);
  }

  const unreadable = toolbelt || standsAlone
    ? undefined
    : (await import("../toolbelt/load/load.ts")).unreadableToolbelt(host);
  const root = toolbelt?.root ?? rootWithoutFile(unreadable);
  return await runProgram(programFor(root, toolbelt?.path, file, self), { host, args: rest, prompter });
}
