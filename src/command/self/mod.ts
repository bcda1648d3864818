import { UsageError } from "../../core/errors.ts";
import { type Command, command } from "../command.ts";
import type { CommandEntry, Program } from "../tree.ts";
import { completeCommand } from "./complete.ts";

function refuseConfig({ name }: Program): never {
  throw new UsageError(`${name} reads no config files`, { hint: "Give values as flags or variables." });
}

/** The commands that every program has under `self`. All but the one that runs on each Tab load when used. */
export function selfCommand(program: Program, more: Record<string, CommandEntry> = {}): Command {
  const config = {
    description: "Show and change the config",
    load: async () => (await import("./config.ts")).configCommand(program),
  };
  return command({
    commands: {
      ...more,
      doctor: {
        description: "Run every check",
        load: async () => (await import("./doctor.ts")).doctorCommand(program),
      },
      config: program.root.definition.config ? config : { hidden: true, load: () => refuseConfig(program) },
      presets: {
        description: "List and delete presets",
        load: async () => (await import("./saved.ts")).presetsCommand(program),
      },
      forget: {
        description: "Clear saved answers",
        load: async () => (await import("./saved.ts")).forgetCommand(program),
      },
      describe: {
        description: "Print the commands and options as JSON",
        load: async () => (await import("./describe.ts")).describeCommand(program),
      },
      completions: {
        description: "Print the completion script for a shell",
        load: async () => (await import("./completion_scripts.ts")).completionsCommand(program),
      },
      complete: completeCommand(program),
    },
  });
}
