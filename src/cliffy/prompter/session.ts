import type { InputOptions } from "@cliffy/prompt";
import type { Accepted, Question } from "@toolbelt/belt";
import { readDuration } from "@toolbelt/belt/keys";
import { sanitize, sanitizeLine } from "../text.ts";
import { type Keyboard, SHOW_CURSOR } from "./keyboard.ts";
import { ESCAPE } from "./keys.ts";

/** Thrown through a Cliffy prompt, which has no other way to end without an answer. */
export class Interruption extends Error {
  constructor(readonly reason: "back" | "timeout") {
    super(reason);
  }
}

/** The options that every Cliffy prompt is given. */
export type BaseOptions = Required<Pick<InputOptions, "message" | "reader" | "writer">> & Pick<InputOptions, "hint">;

const ERASE_FROM_LINE_START = "\r\x1b[J";

/** Connects Cliffy's prompts to one question: its keys, its screen and its validator. */
export class PromptSession {
  readonly question: Question;
  readonly keyboard: Keyboard;

  #accepted: Accepted | undefined;
  /** The last valid input, as JSON. Entering it again overrides its warning. */
  #lastInput: string | undefined;

  constructor(question: Question, keyboard: Keyboard) {
    this.question = question;
    this.keyboard = keyboard;
  }

  /** The answer that `validate` passed. */
  get accepted(): Accepted {
    if (!this.#accepted) throw new Error("A Cliffy prompt ended without validating its answer");

    return this.#accepted;
  }

  /** Cliffy's `validate`. The library does the checking, so a prompt refuses just what a flag would. */
  async validate(answer: unknown): Promise<true | string> {
    const verdict = await this.keyboard.during(this.question.check(answer));
    if ("error" in verdict) return sanitize(verdict.error);

    const input = JSON.stringify([verdict.input]);
    const isRepeated = input === this.#lastInput;
    this.#lastInput = input;
    if (verdict.warning && !isRepeated) return `${sanitize(verdict.warning)} (Enter again to accept)`;

    this.#accepted = verdict;
    return true;
  }

  /** The next key. Throws an `Interruption` for Esc, and when the question's time is up. */
  async readKey(): Promise<string> {
    const { timeout } = this.question.spec;
    const timeoutMs = timeout === undefined ? undefined : readDuration(timeout);

    const key = await this.keyboard.next(timeoutMs);
    if (key === undefined) throw new Interruption("timeout");
    if (key === ESCAPE) throw new Interruption("back");

    return key;
  }

  /** Runs one prompt, and erases it however it ends. `instructions` say how to answer. */
  async show<T>(createPrompt: (base: BaseOptions) => { prompt(): Promise<T> }, instructions?: string): Promise<T> {
    const prompt = createPrompt(this.#baseOptions(instructions));

    // Cliffy's closing line would show the text as typed, and a secret's length. The prompter writes its own.
    Object.assign(prompt, { success: () => undefined });

    try {
      return await prompt.prompt();
    } finally {
      this.keyboard.tty.write(ERASE_FROM_LINE_START + SHOW_CURSOR);
    }
  }

  #baseOptions(instructions: string | undefined): BaseOptions {
    const { message, hint } = this.question;
    const hintLines = [hint, instructions].filter(Boolean);

    return {
      message: sanitizeLine(message),
      hint: sanitize(hintLines.join("\n  ")),
      reader: {
        isTerminal: () => true,
        // The keyboard is raw already, and must stay so.
        setRaw() {},
        read: async (buffer) => {
          const key = await this.readKey();
          return new TextEncoder().encodeInto(key, buffer).written;
        },
      },
      writer: {
        writeSync: (bytes) => {
          this.keyboard.tty.write(new TextDecoder().decode(bytes));
          return bytes.length;
        },
      },
    };
  }
}
