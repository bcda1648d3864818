import { UsageError } from "../core/errors.ts";
import type { Answers } from "../options/settings.ts";
import type { Accepted } from "../options/validate.ts";
import type { Prompter } from "../prompts/prompter.ts";

/** Answers each question by its option's name, or else by its message. `unused` loses the keys as they are used. */
export function scriptedPrompter(answers: Answers, unused: Set<string>): Prompter {
  const asked = new Map<string, number>();
  return {
    tell() {},
    async ask({ questions }) {
      const replies: Accepted[] = [];
      for (const { name, message, check } of questions) {
        const key = [name, message].find((key) => Object.hasOwn(answers, key));
        const times = (asked.get(`${name} ${message}`) ?? 0) + 1;
        asked.set(`${name} ${message}`, times);
        if (times > 100) throw new Error(`"${message}" keeps being asked: its scripted answer leads back to it`);
        if (key !== undefined) unused.delete(key);
        const verdict = await check(key === undefined ? undefined : answers[key]);
        if ("error" in verdict) {
          throw new UsageError(
            key === undefined ? `The script has no answer for "${name}" (${message})` : `${key}: ${verdict.error}`,
          );
        }
        replies.push(verdict);
      }
      return replies;
    },
  };
}
