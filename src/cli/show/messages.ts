// The commands of `belt show` that print a text.
import { type Command, command } from "../../command/command.ts";
import { UsageError } from "../../core/errors.ts";
import { option } from "../../options/option.ts";
import type { MessageLevel } from "../../options/settings.ts";
import { BORDER_NAMES } from "../../output/box.ts";
import { output } from "../../output/mod.ts";
import { THEME_OPTION } from "../theme_option.ts";
import { readText } from "./input.ts";

const TEXT_OPTION = option.list({ positional: true, description: "The text; otherwise stdin" });
const TITLE_OPTION = option.text({ description: "A title" });

/** One amount or two, each below 100. */
const PADDING = /^(\d\d?)(?:[ ,]+(\d\d?))?$/;

/** A command that prints its text with the method of `Output` that has the same name. */
export function lineCommand(method: MessageLevel | "intro" | "outro", description: string): Command {
  return command({
    description,
    options: { text: TEXT_OPTION, theme: THEME_OPTION },
    async run({ text, theme }, { host }) {
      const out = await output({ host, theme });
      out[method](await readText(text, host));
    },
  });
}

export function noteCommand(): Command {
  return command({
    description: "A titled block of text",
    options: { text: TEXT_OPTION, title: TITLE_OPTION, theme: THEME_OPTION },
    async run({ text, title, theme }, { host }) {
      const out = await output({ host, theme });
      out.note(await readText(text, host), title);
    },
  });
}

export function boxCommand(): Command {
  return command({
    description: "Text in a frame",
    options: {
      text: TEXT_OPTION,
      title: TITLE_OPTION,
      align: option.select(["left", "center", "right"], { description: "How to align the lines" }),
      width: option.integer({ min: 6, max: 1000, description: "The outer width" }),
      border: option.select(BORDER_NAMES, { description: "The border style" }),
      padding: option.text({ description: "The space inside: 1 for all sides, or 0,2 for vertical and horizontal" })
        .transform(readPadding),
      theme: THEME_OPTION,
    },
    async run({ text, title, align, width, border, padding, theme }, { host }) {
      const out = await output({ host, theme });
      out.box(await readText(text, host), { title, align, width, border, padding });
    },
  });
}

function readPadding(text: string): [vertical: number, horizontal: number] {
  const match = PADDING.exec(text.trim());
  if (!match) throw new UsageError("Write a number from 0 to 99, or two of them, like 1,2");

  const [, vertical, horizontal = vertical] = match;
  return [Number(vertical), Number(horizontal)];
}
