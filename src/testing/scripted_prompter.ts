import { UsageError } from "../core/errors.ts";
import type { Answers } from "../options/settings.ts";
import type { Accepted } from "../options/verdict.ts";
import type { Prompter, Question, Turn } from "../prompts/prompter.ts";

/** A question that is asked more often than this is taken for an endless loop. */
const MAX_TIMES_ASKED = 100;

/** Answers each question from a script: by its option's name, or else by its message. */
export class ScriptedPrompter implements Prompter {
  readonly #answers: Answers;
  readonly #unusedKeys: Set<string>;
  readonly #timesAsked = new Map<string, number>();

  constructor(answers: Answers) {
    this.#answers = answers;
    this.#unusedKeys = new Set(Object.keys(answers));
  }

  /** The keys of the answers that no question has taken. */
  get unusedKeys(): string[] {
    return [...this.#unusedKeys];
  }

  tell(): void {}

  async ask({ questions }: Turn): Promise<Accepted[]> {
    const replies: Accepted[] = [];
    for (const question of questions) {
      this.#countAsking(question);
      replies.push(await this.#answer(question));
    }

    return replies;
  }

  #countAsking({ name, message }: Question): void {
    const id = `${name} ${message}`;
    const times = (this.#timesAsked.get(id) ?? 0) + 1;
    this.#timesAsked.set(id, times);

    if (times > MAX_TIMES_ASKED) {
      throw new Error(`"${message}" keeps being asked: its scripted answer leads back to it`);
    }
  }

  async #answer(question: Question): Promise<Accepted> {
    const key = [question.name, question.message].find((key) => Object.hasOwn(this.#answers, key));
    if (key === undefined) return await acceptDefault(question);

    this.#unusedKeys.delete(key);
    const verdict = await question.check(this.#answers[key]);
    if ("error" in verdict) throw new UsageError(`${key}: ${verdict.error}`);

    return verdict;
  }
}

async function acceptDefault({ name, message, check }: Question): Promise<Accepted> {
  const verdict = await check(undefined);
  if ("error" in verdict) throw new UsageError(`The script has no answer for "${name}" (${message})`);

  return verdict;
}
