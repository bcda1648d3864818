import { type Command, command } from "../command/command.ts";
import { UsageError } from "../core/errors.ts";
import { readStdin } from "../files/read.ts";
import { option } from "../options/option.ts";
import { readDuration } from "../options/scalars.ts";
import type { Level } from "../options/settings.ts";
import { lineSplitter } from "../output/line_splitter.ts";
import { output } from "../output/mod.ts";
import { writeResult } from "../output/result.ts";
import { awaitLateSignal } from "../output/timing.ts";
import type { Host } from "../platform/host.ts";
import { runSteps } from "../toolbelt/mod.ts";
import { themeOption } from "./theme_option.ts";

async function textOf(words: readonly string[] | undefined, host: Host): Promise<string> {
  if (words) return words.join(" ");
  if (host.stdin.isTerminal()) {
    throw new UsageError("There is no text to show", { hint: "Give it as an argument, or pipe it in." });
  }
  return (await readStdin(host)).text.trimEnd();
}

export function showCommand(): Command {
  const theme = themeOption();
  const text = option.list({ positional: true, description: "The text; otherwise stdin" });
  const title = option.text({ description: "A title" });
  const line = (method: Level | "intro" | "outro", description: string) =>
    command({
      description,
      options: { text, theme },
      run: async ({ text, theme }, { host }) => (await output({ host, theme }))[method](await textOf(text, host)),
    });
  const note = command({
    description: "A titled block of text",
    options: { text, title, theme },
    run: async ({ text, title, theme }, { host }) =>
      (await output({ host, theme })).note(await textOf(text, host), title),
  });
  const box = command({
    description: "Text in a frame",
    options: {
      text,
      title,
      align: option.select(["left", "center", "right"], { description: "Where the lines sit" }),
      width: option.integer({ min: 6, max: 1000, description: "The outer width" }),
      theme,
    },
    run: async ({ text, theme, ...look }, { host }) =>
      (await output({ host, theme })).box(await textOf(text, host), look),
  });
  const spin = command({
    description: "Run a command under a spinner. Its output shows if it fails, and its status passes through",
    examples: ['belt show spin --title "Building" -- make all'],
    dryRun: true,
    passthrough: true,
    options: {
      command: option.list({ positional: true, description: "The program and its arguments, after --" }),
      title,
      timeout: option.text({ description: "Stop it after this long, like 30s" }).transform((text) =>
        `${readDuration(text)}ms` as const
      ),
      stdin: option.boolean({ description: "Pass stdin on to the command" }),
      stdout: option.boolean({ description: "Print the command's stdout when it succeeds" }),
      theme,
    },
    async run({ command: before, title, timeout, stdin, stdout, theme }, context) {
      const { host, rest } = context;
      const command = before ?? rest;
      if (command.length === 0 || (before && rest.length > 0)) {
        throw new UsageError(before ? `Unexpected argument "${before[0]}"` : "There is no command to run", {
          hint: "Write belt show spin --title TITLE -- COMMAND.",
        });
      }
      if (stdin && host.stdin.isTerminal()) {
        throw new UsageError("--stdin needs a pipe or a file, since a command cannot ask from under a spinner", {
          hint: "Pipe the input in, or leave out --stdin.",
        });
      }

      const themed = Object.create(context, {
        output: { value: () => output({ host, theme }) },
        callSettings: { value: { ...context.callSettings, stdin: stdin || undefined } },
      });
      const step = { title: "{{title}}", run: ["{{command}}"], timeout, capture: stdout ? "printed" : undefined };
      const { printed } = await runSteps(themed, [step], { values: { command, title: title ?? command.join(" ") } });
      if (printed) writeResult(host, `${printed}\n`);
    },
  });
  const progress = command({
    description: "A bar that moves on by one for each line of stdin",
    examples: ['for f in *.png; do optipng -quiet "$f"; echo "$f"; done | belt show progress --total 12'],
    options: {
      total: option.integer({ required: true, min: 1, description: "The number of lines to expect" }),
      title: option.text({ default: "Working", description: "A title" }),
      theme,
    },
    async run({ total, title, theme }, { host }) {
      if (host.stdin.isTerminal()) {
        throw new UsageError("There is nothing to count", { hint: "Pipe in one line for each thing done." });
      }
      let count = 0;
      await (await output({ host, theme })).progress({ title, total }, async (bar) => {
        const lines = lineSplitter((lines) => {
          count += lines.length;
          bar.advance(lines.length);
          bar.message(lines.at(-1)!);
        });
        for (let chunk; (chunk = await host.stdin.read());) lines.push(chunk);
        lines.end();
        if (count >= total) return;
        await awaitLateSignal(host, bar.signal);
        bar.skip(`the input ended after ${count} of ${total}`);
      });
    },
  });
  return command({
    description: "Show a message or progress, on stderr.",
    commands: {
      info: line("info", "A remark"),
      success: line("success", "Something that went well"),
      warn: line("warn", "A warning"),
      error: line("error", "An error. The status is still 0"),
      intro: line("intro", "Open the rail"),
      outro: line("outro", "Close the rail"),
      note,
      box,
      spin,
      progress,
    },
  });
}
