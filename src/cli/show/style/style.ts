import { type Command, command } from "../../../command/command.ts";
import { option } from "../../../options/option.ts";
import { addBorder, BORDER_NAMES, BORDER_WIDTH } from "../../../output/box.ts";
import { alignLine, measureLines, wrapToFit } from "../../../output/layout.ts";
import type { Alignment } from "../../../output/types.ts";
import { detectColorDepth } from "../../../terminal/theme/color.ts";
import { LINES_OPTION, readText } from "../input.ts";
import {
  addSpacing,
  blankLines,
  createBlockFormat,
  finalStream,
  printBlock,
  readSpacing,
  type Spacing,
  toLines,
} from "./block.ts";
import { createPaint, readColor } from "./paint.ts";

const MAX_SIZE = 1000;

interface Layout {
  readonly width?: number;
  readonly height?: number;
  readonly align?: Alignment;
  readonly padding?: Spacing;
  readonly border?: string;
}

/** `belt show style`. */
export function styleCommand(): Command {
  return command({
    description: "Text with colours, spacing or a border, on stdout",
    examples: ['echo "Deploying $(belt show style --bold --foreground cyan shop)"'],
    options: {
      text: LINES_OPTION,
      foreground: option.text({ description: "The text's colour: a name, #rrggbb or 0 to 255" }).transform(readColor),
      background: option.text({ description: "The background colour" }).transform(readColor),
      bold: option.boolean({ description: "Bold text" }),
      faint: option.boolean({ description: "Faint text" }),
      italic: option.boolean({ description: "Italic text" }),
      underline: option.boolean({ description: "Underlined text" }),
      strikethrough: option.boolean({ description: "Struck out text" }),
      border: option.select(BORDER_NAMES, { description: "The border style" }),
      borderForeground: option.text({ description: "The border's colour" }).transform(readColor),
      align: option.select(["left", "center", "right"], { description: "How to align the lines" }),
      width: option.integer({ min: 1, max: MAX_SIZE, description: "The width, with padding and border" }),
      height: option.integer({ min: 1, max: MAX_SIZE, description: "The minimum height, with padding and border" }),
      padding: option.text({ description: 'The space inside the border, as in CSS: 1, or "0 2"' })
        .transform(readSpacing),
      margin: option.text({ description: "The space outside the border" }).transform(readSpacing),
    },
    async run(flags, { host }) {
      const format = createBlockFormat(host);
      const depth = detectColorDepth(host, finalStream(host).isTerminal());
      const lines = toLines(format, await readText(flags.text, host, "\n"));

      // Only the background reaches into the padding, or its spaces would be underlined.
      const painted = lines.map(createPaint({ ...flags, background: undefined }, depth));
      const inside = layOut(painted, flags).map(createPaint({ background: flags.background }, depth));

      const paintBorder = createPaint({ foreground: flags.borderForeground }, depth);
      const framed = flags.border ? addBorder(inside, flags.border, format.theme, paintBorder) : inside;

      printBlock(host, addSpacing(framed, flags.margin));
    },
  });
}

/** All that is inside the border. */
function layOut(lines: readonly string[], { width, height = 0, align, padding, border }: Layout): string[] {
  const { top = 0, right = 0, bottom = 0, left = 0 } = padding ?? {};
  const borderSize = border ? BORDER_WIDTH : 0;

  const textWidth = width === undefined ? measureLines(lines) : Math.max(1, width - borderSize - left - right);
  const wrapped = lines.flatMap((line) => wrapToFit(line, textWidth));
  const filler = blankLines(height - borderSize - top - bottom - wrapped.length);

  return addSpacing([...wrapped, ...filler].map((line) => alignLine(line, textWidth, align)), padding);
}
