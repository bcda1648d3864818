import { type Command, command } from "../../../command/command.ts";
import { option } from "../../../options/option.ts";
import { alignLine, LEFT_SHARE, measureLines } from "../../../output/layout.ts";
import type { Alignment } from "../../../output/types.ts";
import { blankLines, createBlockFormat, printBlock, toLines } from "./block.ts";

/** Each place has two names, one for either direction. */
const ALIGNMENTS = {
  left: "left",
  center: "center",
  right: "right",
  top: "left",
  middle: "center",
  bottom: "right",
} as const;

type Block = readonly string[];

/** `belt show join`. */
export function joinCommand(): Command {
  return command({
    description: "Blocks of text side by side, on stdout",
    examples: ['belt show join "$(belt show style --border rounded A)" "$(belt show style --border double B)"'],
    options: {
      blocks: option.list({ positional: true, required: true, ask: false, description: "The texts" }),
      vertical: option.boolean({ description: "One above the other" }),
      align: option.select(Object.keys(ALIGNMENTS) as (keyof typeof ALIGNMENTS)[], {
        default: "left",
        description: "How to align the smaller blocks",
      }),
    },
    run({ blocks: texts, vertical, align }, { host }) {
      const format = createBlockFormat(host);
      const blocks = texts.map((text) => toLines(format, text));

      const join = vertical ? joinVertically : joinHorizontally;
      printBlock(host, join(blocks, ALIGNMENTS[align]));
    },
  });
}

function joinVertically(blocks: readonly Block[], align: Alignment): string[] {
  const lines = blocks.flat();
  const width = measureLines(lines);

  return lines.map((line) => alignLine(line, width, align));
}

function joinHorizontally(blocks: readonly Block[], align: Alignment): string[] {
  const height = Math.max(...blocks.map((block) => block.length));

  const columns = blocks.map((block) => {
    const spare = height - block.length;
    const above = Math.floor(spare * LEFT_SHARE[align]);
    const width = measureLines(block);

    return [...blankLines(above), ...block, ...blankLines(spare - above)].map((line) => alignLine(line, width));
  });

  return Array.from({ length: height }, (_, row) => columns.map((column) => column[row]).join(""));
}
