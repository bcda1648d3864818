import { type Command, command } from "../../command/command.ts";
import { markdownCommand } from "./markdown.ts";
import { boxCommand, lineCommand, noteCommand } from "./messages.ts";
import { progressCommand } from "./progress.ts";
import { spinCommand } from "./spin.ts";
import { joinCommand } from "./style/join.ts";
import { styleCommand } from "./style/style.ts";
import { tableCommand } from "./table/mod.ts";

/** `belt show`. */
export function showCommand(): Command {
  return command({
    description: "Show a message or progress on stderr, or lay text out on stdout.",
    commands: {
      info: lineCommand("info", "An informational message"),
      success: lineCommand("success", "A success message"),
      warn: lineCommand("warn", "A warning"),
      error: lineCommand("error", "An error. The status is still 0"),
      step: lineCommand("step", "A step of the work"),
      message: lineCommand("message", "A line with no mark"),
      intro: lineCommand("intro", "The first line of a group of messages and prompts"),
      outro: lineCommand("outro", "The last line of a group of messages and prompts"),
      note: noteCommand(),
      box: boxCommand(),
      table: tableCommand(),
      markdown: markdownCommand(),
      style: styleCommand(),
      join: joinCommand(),
      spin: spinCommand(),
      progress: progressCommand(),
    },
  });
}
