// The commands that every program has under `self`. All but the one that runs on each Tab load when they are used.
import { UsageError } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { type Command, command, type LazyCommand } from "../command.ts";
import type { CommandEntry, Program } from "../tree.ts";
import { completeCommand } from "./complete.ts";
import type { CommonSelfName } from "./names.ts";

function configEntry(program: Program): LazyCommand {
  if (!program.root.definition.config) {
    return {
      hidden: true,
      load() {
        throw new UsageError(`${program.name} reads no config files`, { hint: "Give values as flags or variables." });
      },
    };
  }

  return {
    description: phrase("commandConfig"),
    load: () => import("./config/mod.ts").then(({ configCommand }) => configCommand(program)),
  };
}

/** `extraCommands` are those of a runner such as `belt`. */
export function selfCommand(program: Program, extraCommands: Record<string, CommandEntry> = {}): Command {
  const commonCommands: Record<CommonSelfName, CommandEntry> = {
    doctor: {
      description: phrase("commandDoctor"),
      load: () => import("./doctor.ts").then(({ doctorCommand }) => doctorCommand(program)),
    },
    config: configEntry(program),
    presets: {
      description: phrase("commandPresets"),
      load: () => import("./saved_answers.ts").then(({ presetsCommand }) => presetsCommand(program)),
    },
    forget: {
      description: phrase("commandForget"),
      load: () => import("./saved_answers.ts").then(({ forgetCommand }) => forgetCommand(program)),
    },
    describe: {
      description: phrase("commandDescribe"),
      load: () => import("./describe.ts").then(({ describeCommand }) => describeCommand(program)),
    },
    docs: {
      description: phrase("commandDocs"),
      load: () => import("./docs/mod.ts").then(({ docsCommand }) => docsCommand(program)),
    },
    completions: {
      description: phrase("commandCompletions"),
      load: () => import("./completion_scripts.ts").then(({ completionsCommand }) => completionsCommand(program)),
    },
    complete: completeCommand(program),
  };

  return command({ commands: { ...extraCommands, ...commonCommands } });
}
