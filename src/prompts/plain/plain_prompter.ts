import { phrase } from "../../core/wording/phrase.ts";
import { formatDuration } from "../../options/parse/duration.ts";
import type { Level } from "../../options/settings.ts";
import { type Accepted, NO_VALUE } from "../../options/verdict.ts";
import type { Notice, Prompter, Turn, TurnResult } from "../prompter.ts";
import { answerWithDefaults, turnTimeout } from "../timeout.ts";
import { type LineIo, printLine } from "./line_io.ts";
import { PlainQuestion } from "./plain_question.ts";

function addLevel(level: Level, message: string): string {
  if (level === "warn") return phrase("plainWarning", { message });
  if (level === "error") return phrase("plainError", { message });

  return message;
}

/** The question below, or after the last one the first that a move of the focus has skipped. -1 if there is none. */
function nextIndex(answers: readonly (Accepted | undefined)[], index: number): number {
  return index + 1 < answers.length ? index + 1 : answers.indexOf(undefined);
}

/** Asks the questions of a turn one after another, by printing and reading lines. */
export class PlainPrompter implements Prompter {
  readonly streamsChoices = true;
  readonly #io: LineIo;
  #hasExplainedBack = false;

  constructor(io: LineIo) {
    this.#io = io;
  }

  async ask(turn: Turn): Promise<TurnResult> {
    this.#introduce(turn);

    const answers: (Accepted | undefined)[] = turn.questions.map(() => undefined);
    let index = 0;
    while (index >= 0) {
      // After going back within a page, a question starts from its earlier answer.
      const earlier = answers.at(index);
      const question = earlier ? { ...turn.questions[index], initial: earlier.input } : turn.questions[index];

      const isLast = nextIndex(answers.with(index, NO_VALUE), index) < 0;
      if (isLast && turn.submitLabel) printLine(this.#io, phrase("plainSubmit", { label: turn.submitLabel }));

      const result = await new PlainQuestion(this.#io, question, turn).ask();
      if (result.kind === "timeout") return await answerWithDefaults(turn);

      if (result.kind === "back") {
        if (index === 0) return "back";
        index--;
        continue;
      }

      answers[index] = result.answer;

      const hasChanged = JSON.stringify(result.answer.input) !== JSON.stringify(earlier?.input);
      const focus = hasChanged ? await question.edit?.(result.answer.input) : undefined;
      index = focus === undefined || focus === index ? nextIndex(answers, index) : focus;
    }

    return answers as Accepted[];
  }

  tell({ title, body, level = "info", answer }: Notice): void {
    const text = answer === undefined ? title : `${title} ${answer}`;

    printLine(this.#io, addLevel(level, text));
    printLine(this.#io, body);
  }

  #introduce(turn: Turn): void {
    printLine(this.#io, turn.heading);
    printLine(this.#io, turn.header);
    printLine(this.#io, turn.title);

    if (turn.canGoBack && !this.#hasExplainedBack) {
      printLine(this.#io, phrase("plainGoBack"));
      this.#hasExplainedBack = true;
    }

    const timeout = turnTimeout(turn);
    if (timeout < Infinity) printLine(this.#io, phrase("plainTimeLimit", { duration: formatDuration(timeout) }));
  }
}
