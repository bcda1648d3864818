// Puts values into a script: as references to variables when it is run, and as quoted text when it is shown.
import { UsageError } from "../../../core/errors.ts";
import { shellLine } from "../../../core/shell_quote.ts";
import { valueText } from "../../../files/formats/format_values.ts";
import type { Hole } from "../../../shell/syntax/holes.ts";
import type { CmdScript } from "../../../shell/windows/cmd_script.ts";
import type { TemplateContext } from "../context.ts";
import { isRaw } from "../filters.ts";
import { renderSlot, type Slot, type Template, toArguments } from "../template.ts";
import { assertReadAsText } from "./holes.ts";

/** A script's template, with one hole for each of its slots. */
export interface ScannedScript {
  readonly template: Template;
  readonly holes: readonly Hole[];
}

/** A script that holds no value, and the variables that it refers to. */
interface FilledScript {
  readonly text: string;
  readonly env: Readonly<Record<string, string>>;
}

/** Turns one value into the text that stands for it at its hole. */
type Encoder = (value: string, hole: Hole) => string;

const SPECIAL_IN_DOUBLE_QUOTES = /["$`\\]/g;

function referToVariable(name: string, { quoting }: Hole): string {
  if (quoting === "single") return `'"$${name}"'`;
  if (quoting === "bare") return `"$${name}"`;

  return `\${${name}}`;
}

function quoteValue(value: string, { quoting }: Hole): string {
  if (quoting === "single") return value.replaceAll("'", "'\\''");
  if (quoting === "bare") return shellLine([value]);

  return value.replace(SPECIAL_IN_DOUBLE_QUOTES, "\\$&");
}

function fillHole(slot: Slot, hole: Hole, context: TemplateContext, encode: Encoder): string {
  if (hole.quoting === "comment") return slot.written;

  // The compiler lets only raw and shell-safe values into a hole that cannot be quoted.
  if (isRaw(slot) || hole.obstacle) return valueText(slot.value(context), " ");

  const words = hole.quoting === "bare" ? toArguments(slot.value(context)) : [renderSlot(slot, context)];

  for (const word of words) assertReadAsText(slot, hole, word);

  // Only now is it known whether a file's key holds a list. In `x=a b`, the second item would be run.
  if (hole.needsOneWord && words.length > 1) {
    throw new UsageError(`${slot.written} is a list, in a place for one word`, {
      hint: "Let it stand alone as an argument, put it in quotes, or end it with | join.",
    });
  }

  return words.map((word) => encode(word, hole)).join(" ");
}

function fill({ template, holes }: ScannedScript, context: TemplateContext, encode: Encoder): string {
  let text = "";
  let nextHole = 0;

  for (const part of template) {
    if (typeof part === "string") {
      text += part;
    } else {
      text += fillHole(part, holes[nextHole], context, encode);
      nextHole += 1;
    }
  }

  return text;
}

/** The script to run. Each value travels in a variable, so the shell never reads it as code. */
export function fillWithVariables(script: ScannedScript, context: TemplateContext): FilledScript {
  const env: Record<string, string> = {};
  let count = 0;

  const text = fill(script, context, (value, hole) => {
    count += 1;
    const name = `BELT_VALUE_${count}`;
    env[name] = value;

    return referToVariable(name, hole);
  });

  return { text, env };
}

/** The script to show, with each value as the user would have typed it. */
export function fillForDisplay(
  script: ScannedScript,
  context: TemplateContext,
  redact: (text: string) => string,
): string {
  const text = fill(script, context, (value, hole) => quoteValue(redact(value), hole));

  return redact(text);
}

/** A script for cmd, with its values still apart from the author's text. */
export function toCmdScript(template: Template, context: TemplateContext): CmdScript {
  return template.map((part) => {
    if (typeof part === "string") return part;
    if (isRaw(part) || part.isShellSafe) return valueText(part.value(context), " ");

    return { written: part.written, words: toArguments(part.value(context)), text: renderSlot(part, context) };
  });
}

/** The arguments that a command passes on, as one more word for cmd. */
export function restForCmd({ rest }: TemplateContext): CmdScript[] {
  return rest.length > 0 ? [[{ written: "An argument", words: rest, text: rest.join(" ") }]] : [];
}
