// Gives a question of `belt ask` its choices, from the arguments or from stdin, and its preview.
import { UsageError } from "../../core/errors.ts";
import { type Item, searchSettings } from "../../options/choices.ts";
import { splitLabel } from "../../options/parse/label.ts";
import type { Answers, ChoiceEntry } from "../../options/settings.ts";
import type { Spec } from "../../options/spec.ts";
import { hasChoices } from "../../options/types/mod.ts";
import { warn } from "../../output/print.ts";
import type { Host } from "../../platform/host.ts";
import { ChoiceBatch } from "../../prompts/choices/feed.ts";
import { fieldVariables, labelFromFields } from "./fields.ts";
import { mayHaveLostBytes, PipedChoices, type PipeFormat } from "./piped_choices.ts";
import { warnOfUnfitFlags } from "./warnings.ts";

interface QuestionWithChoices {
  readonly spec: Spec;
  /** Set if the choices are on stdin, which is read only when they are needed. */
  readonly piped?: PipedChoices;
}

export async function addChoices(host: Host, declared: Spec, flags: Answers): Promise<QuestionWithChoices> {
  if (!hasChoices(declared)) return { spec: declared };

  if (declared.choices) {
    const choices = argumentChoices(host, declared.choices as string[], flags);
    return { spec: { ...declared, choices, preview: previewFrom(host, flags) } };
  }

  const piped = new PipedChoices(host, flags);
  const spec = await addPipedChoices(host, { ...declared, preview: previewFrom(host, flags, piped) }, piped, flags);
  return { spec, piped };
}

/** The choices that follow the message. */
export function argumentChoices(host: Host, words: readonly string[], format: PipeFormat): readonly ChoiceEntry[] {
  const { read0, labelDelimiter, fields, trim } = format;
  if (read0) warn(host, "--read0 applies only to choices on stdin");
  if (trim === false) warn(host, "--trim applies only to choices on stdin");
  if (fields) return words.map((word) => [labelFromFields(word, format), word]);
  if (!labelDelimiter) return words;

  if (!words.some((word) => word.includes(labelDelimiter))) warnOfUnusedDelimiter(host);
  return words.map((word) => splitLabel(word, labelDelimiter));
}

export function warnOfUnusedDelimiter(host: Host): void {
  warn(host, "--label-delimiter is in none of the choices");
}

async function addPipedChoices(host: Host, declared: Spec, piped: PipedChoices, format: PipeFormat): Promise<Spec> {
  let batches: AsyncIterable<Item[]> | Item[][] = piped.batches();

  if (mayHaveLostBytes([declared.default, declared.initial])) {
    const all: Item[][] = [];
    for await (const batch of batches) all.push(batch);
    batches = all;
  }

  const spec: Spec = {
    ...declared,
    // A feed takes batches among the entries of a stream, but they are no part of the public type.
    choices: () => stream() as AsyncIterable<never>,
    default: piped.toChoice(declared.default),
    initial: piped.toChoice(declared.initial),
  };

  async function* stream(): AsyncGenerator<ChoiceBatch> {
    const seen: Item[][] = [];
    for await (const batch of batches) {
      seen.push(batch);
      yield new ChoiceBatch(batch);
    }

    const items = seen.flat();
    if (items.length === 0 && !searchSettings(spec).acceptQuery) throw noChoicesError();

    if (format.labelDelimiter && !piped.hasLabels && items.length > 0) warnOfUnusedDelimiter(host);
    await warnOfUnfitFlags(host, spec, items);
  }

  return spec;
}

function noChoicesError(): UsageError {
  return new UsageError("There are no choices to pick from", {
    hint: "Give them after the message, or pipe them in, one a line.",
  });
}

function previewFrom(host: Host, flags: Answers, piped?: PipedChoices): Spec["preview"] {
  const { preview: script, previewShell } = flags;
  if (typeof script !== "string") return undefined;

  return async (value, context) => {
    const { runPreviewCommand } = await import("../../shell/preview_command.ts");
    const choice = piped?.originalOf(String(value)) ?? String(value);
    const shell = previewShell as string | undefined;
    const env = fieldVariables(choice, flags);

    return runPreviewCommand(host, { script, shell, env, cwd: host.cwd() }, choice, context);
  };
}
