// The `timeout` setting, as both built-in prompters apply it.
import { TimeoutError } from "../core/errors.ts";
import { phrase } from "../core/wording/phrase.ts";
import { formatDuration, readDuration } from "../options/parse/duration.ts";
import { typeDefinition } from "../options/types/mod.ts";
import type { Accepted } from "../options/verdict.ts";
import type { Question, Turn } from "./prompter.ts";

/** The shortest timeout of a turn's questions, in milliseconds. It is Infinity if none has one. */
export function turnTimeout({ questions }: Turn): number {
  const timeouts = questions.map(({ spec }) => spec.timeout === undefined ? Infinity : readDuration(spec.timeout));
  return Math.min(...timeouts);
}

/** Says what the timeout will do, and when. */
export function countdownText({ questions }: Turn, msLeft: number): string {
  const seconds = Math.max(0, Math.ceil(msLeft / 1000));

  if (questions.every(isPause)) return phrase("countdownToContinue", { seconds });
  if (questions.every(hasDefault)) return phrase("countdownToDefault", { seconds });

  return phrase("countdownToTimeout", { seconds });
}

/** Answers a turn that has timed out with its defaults. Throws `TimeoutError` if a question has no valid one. */
export async function answerWithDefaults(turn: Turn): Promise<Accepted[]> {
  const answers: Accepted[] = [];

  for (const question of turn.questions) {
    if (!hasDefault(question) && !isPause(question)) throw timeoutError(question, turn);

    const verdict = await question.check(undefined);
    if ("error" in verdict) throw timeoutError(question, turn);

    answers.push(verdict);
  }

  return answers;
}

function isPause({ spec }: Question): boolean {
  return typeDefinition(spec).defaultWidget === "pause";
}

function hasDefault({ fallback }: Question): boolean {
  return fallback !== undefined;
}

function timeoutError({ message }: Question, turn: Turn): TimeoutError {
  return new TimeoutError(phrase("timedOut", { question: message, duration: formatDuration(turnTimeout(turn)) }));
}
