import { FailedError, UsageError } from "../../core/errors.ts";
import { option } from "../../options/option.ts";
import { printNotice } from "../../output/report.ts";
import { writeResult } from "../../output/result.ts";
import type { Host } from "../../platform/host.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { SavedAnswers } from "../../wizard/saved/saved_answers.ts";
import { type Command, command } from "../command.ts";
import type { Program } from "../tree.ts";

const commandPath = () => option.list({ positional: true, default: [], description: "Only for this command" });

function savedUnder(host: Host, program: Program, path: readonly string[]) {
  return new SavedAnswers(host, [program.stateName, ...path]).tree();
}

export function forgetCommand(program: Program): Command {
  return command({
    options: { command: commandPath(), presets: option.boolean({ description: "Delete the presets too" }) },
    run({ command, presets }, { host }) {
      let count = 0;
      for (const { saved } of savedUnder(host, program, command)) {
        count += ["remembered", "interrupted"].filter((record) => saved.remove(record)).length;
        if (saved.read("remembered")) {
          throw new FailedError("The saved answers cannot be deleted: their folder is read-only");
        }
        const names = presets ? saved.presets() : [];
        for (const name of names) saved.deletePreset(name);
        count += names.length;
      }
      printNotice(
        host,
        count > 0
          ? `Forgotten${presets ? "" : ". Presets are kept, unless you add --presets"}.`
          : "There was nothing to forget.",
      );
    },
  });
}

export function presetsCommand(program: Program): Command {
  const list = command({
    description: "Print each preset, with its command",
    options: { command: commandPath() },
    run({ command }, { host }) {
      for (const { path, saved } of savedUnder(host, program, command)) {
        for (const name of saved.presets()) {
          writeResult(host, `${sanitizeLine(name)}\t${sanitizeLine(path.join(" "))}\n`);
        }
      }
    },
  });
  const remove = command({
    description: "Delete a preset",
    options: {
      name: option.text({ positional: true, required: true, message: "Which preset?" }),
      command: commandPath(),
    },
    run({ name, command }, { host }) {
      const all = savedUnder(host, program, command);
      const holders = all.filter(({ saved }) => saved.presets().includes(name));
      if (holders.length > 1 && holders[0] !== all[0]) {
        const hint = `Add one of these after the name: ${holders.map(({ path }) => path.join(" ")).join(", ")}.`;
        throw new UsageError(`Several commands have a preset "${name}"`, { hint });
      }
      (holders[0] ?? all[0]).saved.deletePreset(name);
    },
  });
  return command({ commands: { list, delete: remove } });
}
