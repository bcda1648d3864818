import { type Command, command, type Context } from "../../command/command.ts";
import { UsageError } from "../../core/errors.ts";
import { option } from "../../options/option.ts";
import { readDuration } from "../../options/parse/duration.ts";
import { output } from "../../output/mod.ts";
import { writeResult } from "../../output/result.ts";
import type { Preset } from "../../terminal/theme/types.ts";
import { runSteps } from "../../toolbelt/mod.ts";
import { THEME_OPTION } from "../theme_option.ts";

const USAGE_HINT = "Write belt show spin --title TITLE -- COMMAND.";

/** `belt show spin`, which runs its command as one step of a toolbelt. */
export function spinCommand(): Command {
  return command({
    description: "Run a command under a spinner. Its output shows if it fails, and its status passes through",
    examples: ['belt show spin --title "Building" -- make all'],
    dryRun: true,
    passthrough: true,
    options: {
      command: option.list({ positional: true, description: "The program and its arguments, after --" }),
      title: option.text({ description: "A title" }),
      timeout: option.text({ description: "Stop it after this long, like 30s" })
        .transform((text) => `${readDuration(text)}ms` as const),
      stdin: option.boolean({ description: "Pass stdin on to the command" }),
      stdout: option.boolean({ description: "Print the command's stdout when it succeeds" }),
      theme: THEME_OPTION,
    },
    async run({ command: positionals, title, timeout, stdin, stdout, theme }, context) {
      const { host } = context;
      const commandLine = chooseCommandLine(positionals, context.rest);
      if (stdin && host.stdin.isTerminal()) {
        throw new UsageError("--stdin needs a pipe or a file, since a command cannot ask from under a spinner", {
          hint: "Pipe the input in, or leave out --stdin.",
        });
      }

      // The user's text goes in as values, so that none of it is read as a template.
      const step = { title: "{{title}}", run: ["{{command}}"], timeout, capture: stdout ? "printed" : undefined };
      const values = { command: commandLine, title: title ?? commandLine.join(" ") };
      const { printed } = await runSteps(createStepContext(context, theme, stdin), [step], { values });

      if (printed) writeResult(host, `${printed}\n`);
    },
  });
}

/** The command stands either before `--` or after it, and not on both sides. */
function chooseCommandLine(positionals: readonly string[] | undefined, rest: readonly string[]): readonly string[] {
  if (!positionals) {
    if (rest.length === 0) throw new UsageError("There is no command to run", { hint: USAGE_HINT });
    return rest;
  }

  if (positionals.length === 0 || rest.length > 0) {
    throw new UsageError(`Unexpected argument "${positionals[0]}"`, { hint: USAGE_HINT });
  }

  return positionals;
}

/** The command's context with the theme and stdin that the flags ask for. It inherits the rest, getters included. */
function createStepContext(context: Context, theme: Preset | undefined, passStdin: boolean): Context {
  return Object.create(context, {
    output: { value: () => output({ host: context.host, theme }) },
    callSettings: { value: { ...context.callSettings, stdin: passStdin || undefined } },
  });
}
