import { TimeoutError } from "../core/errors.ts";
import { formatDuration, readDuration } from "../options/scalars.ts";
import type { Accepted } from "../options/validate.ts";
import type { Turn } from "./prompter.ts";

/** Milliseconds; Infinity for none. */
export function timeoutOf({ questions }: Turn): number {
  return Math.min(...questions.map(({ spec }) => spec.timeout === undefined ? Infinity : readDuration(spec.timeout)));
}

/** What will happen, and when. */
export function countdownText({ questions }: Turn, msLeft: number): string {
  const when = `in ${Math.max(0, Math.ceil(msLeft / 1000))}s`;
  if (questions.every(({ spec }) => spec.type === "pause")) return `Continuing ${when}`;
  return questions.every(({ fallback }) => fallback !== undefined)
    ? `Taking the default ${when}`
    : `Timing out ${when}`;
}

/** The defaults, if every question has a valid one. */
export async function answersOnTimeout(turn: Turn): Promise<Accepted[]> {
  const answers: Accepted[] = [];
  for (const question of turn.questions) {
    const verdict = question.fallback !== undefined || question.spec.type === "pause"
      ? await question.check(undefined)
      : undefined;
    if (!verdict || "error" in verdict) {
      throw new TimeoutError(`No answer to "${question.message}" within ${formatDuration(timeoutOf(turn))}`);
    }
    answers.push(verdict);
  }
  return answers;
}
