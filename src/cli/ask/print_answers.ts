import { valueText } from "../../files/formats/format_values.ts";
import { encodeText, hasStrayBytes } from "../../files/stray_bytes.ts";
import type { Answers } from "../../options/settings.ts";
import { writeResult } from "../../output/result.ts";
import type { Host } from "../../platform/host.ts";
import { sanitize } from "../../terminal/sanitize.ts";
import type { PipedChoices } from "./piped_choices.ts";

const ANSWERS_PER_WRITE = 1000;

/** Prints each answer with a newline after it, or a NUL. Except on a terminal, a piped choice has its own bytes. */
export function printAnswers(host: Host, answers: readonly unknown[], { print0 }: Answers, piped?: PipedChoices): void {
  const ending = print0 ? "\0" : "\n";
  const isTerminal = host.stdout.isTerminal();

  function format(answer: unknown): string {
    const text = valueText(answer, "\n");

    return (isTerminal ? sanitize(text) : piped?.originalOf(text) ?? text) + ending;
  }

  for (let start = 0; start < answers.length && !host.stdout.isBroken?.(); start += ANSWERS_PER_WRITE) {
    const text = answers.slice(start, start + ANSWERS_PER_WRITE).map(format).join("");
    writeResult(host, hasStrayBytes(text) ? encodeText(text) : text);
  }
}
