import { type Command, command } from "../../command/command.ts";
import { pathKind } from "../../files/path_kind.ts";
import { option } from "../../options/option.ts";
import { output } from "../../output/mod.ts";
import { warn } from "../../output/print.ts";
import { THEME_OPTION } from "../theme_option.ts";
import { LINES_OPTION, readText } from "./input.ts";

const MARKDOWN_FILE_NAME = /^.+\.(md|markdown)$/i;

/** `belt show markdown`. */
export function markdownCommand(): Command {
  return command({
    description: "Markdown, laid out on stdout",
    examples: ["belt show markdown < README.md", 'belt show markdown -- "# Next" "- Run the tests"'],
    options: {
      text: LINES_OPTION,
      width: option.integer({ min: 1, description: "Wrap at this many columns, also in a pipe" }),
      theme: THEME_OPTION,
    },
    async run({ text, width, theme }, { host }) {
      const markdown = await readText(text, host, "\n");

      const namesFile = text && MARKDOWN_FILE_NAME.test(markdown) && pathKind(host, markdown) === "file";
      if (namesFile) warn(host, `An argument is the text itself. To show the file, write < ${markdown}`);

      const out = await output({ host, theme });
      await out.markdown(markdown, { width });
    },
  });
}
