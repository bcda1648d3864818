// `belt ask search --filter`: prints the matches of a query, and asks nothing.
import { FailedError } from "../../core/errors.ts";
import { type Item, toItems } from "../../options/choices.ts";
import { kebabCase } from "../../options/names.ts";
import type { Answers } from "../../options/settings.ts";
import type { Spec } from "../../options/spec.ts";
import { warn } from "../../output/print.ts";
import type { Host } from "../../platform/host.ts";
import { ChoiceBatch, ChoiceFeed } from "../../prompts/choices/feed.ts";
import { ChoiceIndex } from "../../prompts/fuzzy/choice_index.ts";
import { argumentChoices, warnOfUnusedDelimiter } from "./choices.ts";
import { PipedChoices, type PipeFormat } from "./piped_choices.ts";
import { printAnswers } from "./print_answers.ts";

/** The flags that look as if they would change what is printed. Those that only style a prompt pass in silence. */
const OVERRULED_FLAGS = [
  "query",
  "selectIfOne",
  "acceptQuery",
  "preview",
  "default",
  "initial",
  "optional",
  "min",
  "max",
  "timeout",
];

export async function printMatches(host: Host, spec: Spec, flags: Answers): Promise<void> {
  for (const flag of OVERRULED_FLAGS) {
    const isGiven = flags[flag] !== undefined && flags[flag] !== false;
    if (isGiven) warn(host, `--${kebabCase(flag)} is not used beside --filter`);
  }

  const piped = new PipedChoices(host, flags);
  const items = spec.choices
    ? toItems(argumentChoices(host, spec.choices as string[], flags))
    : await readAll(host, piped, flags);

  const matches = new ChoiceIndex(items, undefined, spec.sort).search(String(flags.filter));
  if (matches.length === 0) throw new FailedError("");

  printAnswers(host, matches.map(({ value }) => value), flags, piped);
}

async function readAll(host: Host, piped: PipedChoices, { labelDelimiter }: PipeFormat): Promise<readonly Item[]> {
  async function* stream(): AsyncGenerator<ChoiceBatch> {
    for await (const batch of piped.batches()) yield new ChoiceBatch(batch);
  }

  const feed = new ChoiceFeed(host, stream());
  await feed.untilEnd();
  feed.throwIfFailed();

  if (labelDelimiter && !piped.hasLabels && feed.items.length > 0) warnOfUnusedDelimiter(host);
  return feed.items;
}
