import { type Command, command } from "../../command/command.ts";
import { UsageError } from "../../core/errors.ts";
import { option } from "../../options/option.ts";
import { createLineSplitter } from "../../output/line_splitter.ts";
import { output, type ProgressActivity } from "../../output/mod.ts";
import { awaitLateSignal } from "../../output/stopping/pending_signals.ts";
import type { Host } from "../../platform/host.ts";
import { THEME_OPTION } from "../theme_option.ts";

/** `belt show progress`. */
export function progressCommand(): Command {
  return command({
    description: "A progress bar that advances for each line of stdin",
    examples: ['for f in *.png; do optipng -quiet "$f"; echo "$f"; done | belt show progress --total 12'],
    options: {
      total: option.integer({ required: true, min: 1, description: "The number of lines to expect" }),
      title: option.text({ default: "Working", description: "A title" }),
      theme: THEME_OPTION,
    },
    async run({ total, title, theme }, { host }) {
      if (host.stdin.isTerminal()) {
        throw new UsageError("There is nothing to count", { hint: "Pipe in one line for each thing done." });
      }

      const out = await output({ host, theme });
      await out.progress({ title, total }, async (bar) => {
        const lineCount = await advanceByStdin(host, bar);
        if (lineCount >= total) return;

        // Ctrl+C also ends the program that feeds the pipe, and the end of its output may arrive before the signal.
        await awaitLateSignal(host, bar.signal);
        bar.skip(`the input ended after ${lineCount} of ${total}`);
      });
    },
  });
}

/** Moves the bar on for each line of stdin, and returns the number of lines. */
async function advanceByStdin(host: Host, bar: ProgressActivity): Promise<number> {
  let lineCount = 0;
  const splitter = createLineSplitter((lines) => {
    lineCount += lines.length;
    bar.advance(lines.length);
    bar.message(lines.at(-1)!);
  });

  while (true) {
    const chunk = await host.stdin.read();
    if (!chunk) break;

    splitter.push(chunk);
  }
  splitter.end();

  return lineCount;
}
