import { phrase } from "../../core/wording/phrase.ts";
import { formatDuration } from "../../options/parse/duration.ts";
import type { Level } from "../../options/settings.ts";
import type { Accepted } from "../../options/verdict.ts";
import type { Notice, Prompter, Turn, TurnResult } from "../prompter.ts";
import { answerWithDefaults, turnTimeout } from "../timeout.ts";
import { type LineIo, printLine } from "./line_io.ts";
import { PlainQuestion } from "./plain_question.ts";

function addLevel(level: Level, message: string): string {
  if (level === "warn") return phrase("plainWarning", { message });
  if (level === "error") return phrase("plainError", { message });

  return message;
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

    const answers: Accepted[] = [];
    let index = 0;
    while (index < turn.questions.length) {
      // After going back within a page, a question starts from its earlier answer.
      const earlier = answers.at(index);
      const question = earlier ? { ...turn.questions[index], initial: earlier.input } : turn.questions[index];

      const result = await new PlainQuestion(this.#io, question, turn).ask();
      if (result.kind === "timeout") return await answerWithDefaults(turn);

      if (result.kind === "back") {
        if (index === 0) return "back";
        index--;
        continue;
      }

      answers[index] = result.answer;
      index++;
    }

    return answers;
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
