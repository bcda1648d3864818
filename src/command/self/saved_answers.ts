// `self forget` and `self presets`.
import { FailedError, UsageError } from "../../core/errors.ts";
import { option } from "../../options/option.ts";
import { printNotice } from "../../output/print.ts";
import { writeResult } from "../../output/result.ts";
import type { Host } from "../../platform/host.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { SavedAnswers } from "../../wizard/saved/saved_answers.ts";
import { type Command, command } from "../command.ts";
import { type Program, savedAnswersPath } from "../tree.ts";

const COMMAND_PATH = option.list({ positional: true, default: [], description: "Only for this command" });

interface SavedForCommand {
  readonly path: readonly string[];
  readonly saved: SavedAnswers;
}

/** What is saved for a command, followed by what is saved for each command below it. */
function listSaved(host: Host, program: Program, path: readonly string[]): SavedForCommand[] {
  return new SavedAnswers(host, savedAnswersPath(program, path)).tree();
}

/** Deletes one command's saved answers, and says whether there were any. */
function forget(saved: SavedAnswers, { presets }: { presets: boolean }): boolean {
  const hadRemembered = saved.remove("remembered");
  saved.remove("recent");
  const hadInterrupted = saved.remove("interrupted");
  if (saved.read("remembered")) throw new FailedError("The saved answers cannot be deleted: their folder is read-only");

  const presetNames = presets ? saved.presets() : [];
  for (const name of presetNames) saved.deletePreset(name);

  return hadRemembered || hadInterrupted || presetNames.length > 0;
}

export function forgetCommand(program: Program): Command {
  return command({
    options: { command: COMMAND_PATH, presets: option.boolean({ description: "Delete the presets too" }) },
    run({ command: path, presets }, { host }) {
      let forgotAny = false;
      for (const { saved } of listSaved(host, program, path)) {
        if (forget(saved, { presets })) forgotAny = true;
      }

      if (!forgotAny) printNotice(host, "There was nothing to forget.");
      else if (presets) printNotice(host, "Forgotten.");
      else printNotice(host, "Forgotten. Presets are kept, unless you add --presets.");
    },
  });
}

function printPresets(host: Host, commands: readonly SavedForCommand[]): void {
  for (const { path, saved } of commands) {
    const commandName = sanitizeLine(path.join(" "));
    for (const name of saved.presets()) writeResult(host, `${sanitizeLine(name)}\t${commandName}\n`);
  }
}

/** Deletes the named command's preset, or else that of the only command below it that has one of that name. */
function deletePreset(name: string, commands: readonly SavedForCommand[]): void {
  const [named] = commands;
  const owners = commands.filter(({ saved }) => saved.presets().includes(name));

  const isAmbiguous = owners.length > 1 && !owners.includes(named);
  if (isAmbiguous) {
    const hint = `Add one of these after the name: ${owners.map(({ path }) => path.join(" ")).join(", ")}.`;
    throw new UsageError(`Several commands have a preset "${name}"`, { hint });
  }

  // With no owner, the named command reports that it has no such preset.
  const { saved } = owners[0] ?? named;
  saved.deletePreset(name);
}

export function presetsCommand(program: Program): Command {
  const list = command({
    description: "Print each preset, with its command",
    options: { command: COMMAND_PATH },
    run: ({ command: path }, { host }) => printPresets(host, listSaved(host, program, path)),
  });

  const remove = command({
    description: "Delete a preset",
    options: {
      name: option.text({ positional: true, required: true, message: "Which preset?" }),
      command: COMMAND_PATH,
    },
    run: ({ name, command: path }, { host }) => deletePreset(name, listSaved(host, program, path)),
  });

  return command({ commands: { list, delete: remove } });
}
