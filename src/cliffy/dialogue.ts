import type { InputOptions } from "@cliffy/prompt";
import type { Accepted, Question } from "@toolbelt/belt";
import { type Keyboard, SHOW_CURSOR } from "./keyboard.ts";
import { ESCAPE } from "./keys.ts";
import { harmless, harmlessLine } from "./text.ts";

/** Thrown through a Cliffy prompt, which has no other way to end without an answer. */
export class Interruption extends Error {
  constructor(readonly reason: "back" | "timeout") {
    super(reason);
  }
}

/** What every Cliffy prompt is given. */
export type Wiring = Required<Pick<InputOptions, "message" | "reader" | "writer">> & Pick<InputOptions, "hint">;

const UNIT_MS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function timeoutOf({ spec: { timeout } }: Question): number | undefined {
  if (timeout === undefined) return undefined;
  const unit = typeof timeout === "number" ? "ms" : /(ms|s|m|h)?\s*$/.exec(timeout)![1] ?? "s";
  return Math.min(parseFloat(String(timeout)) * UNIT_MS[unit], LONGEST_TIMER_MS);
}

/** Connects Cliffy's prompts to one question: its keys, its screen and its validator. */
export class Dialogue {
  readonly question: Question;
  readonly keyboard: Keyboard;
  #accepted: Accepted | undefined;
  #doubted: string | undefined;

  constructor(question: Question, keyboard: Keyboard) {
    [this.question, this.keyboard] = [question, keyboard];
  }

  /** The answer that `validate` passed. */
  get accepted(): Accepted {
    if (!this.#accepted) throw new Error("A Cliffy prompt ended without validating its answer");
    return this.#accepted;
  }

  /** Cliffy's `validate`. The judging is the library's, so a prompt refuses just what a flag would. */
  async validate(answer: unknown): Promise<true | string> {
    const verdict = await this.keyboard.during(this.question.check(answer));
    if ("error" in verdict) return harmless(verdict.error);
    const [before, now] = [this.#doubted, this.#doubted = JSON.stringify([verdict.input])];
    if (verdict.warning && before !== now) return `${harmless(verdict.warning)} (Enter again to accept)`;
    this.#accepted = verdict;
    return true;
  }

  async key(): Promise<string> {
    const key = await this.keyboard.next(timeoutOf(this.question));
    if (key === undefined || key === ESCAPE) throw new Interruption(key ? "back" : "timeout");
    return key;
  }

  /** Runs one prompt, and erases it however it ends. `guide` says how to answer. */
  async show<T>(create: (wiring: Wiring) => { prompt(): Promise<T> }, guide?: string): Promise<T> {
    const { tty } = this.keyboard;
    const { message, hint } = this.question;
    const prompt = create({
      message: harmlessLine(message),
      hint: harmless([hint, guide].filter(Boolean).join("\n  ")),
      reader: {
        isTerminal: () => true,
        setRaw() {}, // The keyboard is raw already, and must stay so.
        read: async (buffer) => new TextEncoder().encodeInto(await this.key(), buffer).written,
      },
      writer: {
        writeSync(bytes) {
          tty.write(new TextDecoder().decode(bytes));
          return bytes.length;
        },
      },
    });
    // Cliffy's closing line would show the text as typed, and a secret's length. The prompter writes its own.
    Object.assign(prompt, { success: () => undefined });
    try {
      return await prompt.prompt();
    } finally {
      tty.write(`\r\x1b[J${SHOW_CURSOR}`);
    }
  }
}
