import { phrase } from "../../core/wording/phrase.ts";
import { asBoolean } from "../../options/parse/boolean.ts";
import { answerKey, findTypedAnswer } from "../../options/parse/typed_boolean.ts";
import type { Spec } from "../../options/spec.ts";
import { hasChoices, isPlural, isSecret, takesValue, typeDefinition } from "../../options/types/mod.ts";
import type { Accepted } from "../../options/verdict.ts";
import { sanitize } from "../../terminal/sanitize.ts";
import { isGuard } from "../confirmations.ts";
import type { Question, Turn } from "../prompter.ts";
import { turnTimeout } from "../timeout.ts";
import { PlainChoices } from "./choices.ts";
import { type LineIo, printLine, type ReadOptions } from "./line_io.ts";
import { formatQuestion, takesSeveralLines } from "./wording.ts";

export type QuestionResult =
  | { readonly kind: "answer"; readonly answer: Accepted }
  | { readonly kind: "back" }
  | { readonly kind: "timeout" };

const BACK_MARK = "<";
const END_MARK = ".";
const ESCAPE = "\x1b";

const ENDS_IN_PROMPT_MARK = /[?:]$/;

/** Thrown by a read, since going back and a timeout can come at any line of a question. It never leaves this file. */
class Interruption {
  readonly kind: "back" | "timeout";

  constructor(kind: "back" | "timeout") {
    this.kind = kind;
  }
}

/** One question, asked until its answer is valid. */
export class PlainQuestion {
  readonly #io: LineIo;
  readonly #question: Question;
  readonly #readOptions: ReadOptions;

  constructor(io: LineIo, question: Question, turn: Turn) {
    this.#io = io;
    this.#question = question;
    this.#readOptions = {
      isHidden: isSecret(question.spec),
      isGuard: isGuard(question),
      timeout: turnTimeout(turn),
      signal: turn.signal,
    };
  }

  async ask(): Promise<QuestionResult> {
    // Choices that stream are read for as long as the question is open.
    const stopReading = this.#question.arriving?.feed.watch(() => {});

    try {
      return { kind: "answer", answer: await this.#askUntilValid() };
    } catch (error) {
      if (error instanceof Interruption) return { kind: error.kind };
      throw error;
    } finally {
      stopReading?.();
    }
  }

  async #askUntilValid(): Promise<Accepted> {
    const { spec, hint } = this.#question;
    const choices = hasChoices(spec) ? new PlainChoices(this.#question, this.#readOptions.signal) : undefined;

    // The hint and the choices are printed once, however often the answer is refused.
    if (choices) printLine(this.#io, formatQuestion(this.#question));
    printLine(this.#io, hint);
    if (choices) this.#io.write(await choices.introduce());

    while (true) {
      const answer = choices ? await this.#readChoice(choices) : await this.#readValue();
      const verdict = await this.#question.check(answer);
      if ("error" in verdict) {
        printLine(this.#io, phrase("plainError", { message: verdict.error }));
        continue;
      }

      if (!verdict.warning) return verdict;
      if (await this.#confirmWarning(verdict.warning)) return verdict;
    }
  }

  async #readValue(): Promise<unknown> {
    const { spec, initial } = this.#question;

    const text = await this.#readText();
    if (!takesValue(spec)) return undefined;

    const labelled = matchBooleanLabel(text, spec);
    if (labelled !== undefined) return labelled;

    return text === "" ? initial : text;
  }

  async #readText(): Promise<string> {
    let prompt = formatQuestion(this.#question);
    if (!ENDS_IN_PROMPT_MARK.test(prompt)) prompt += ":";

    if (takesSeveralLines(this.#question.spec)) return await this.#readUntilEndMark(`${prompt}\n`);

    return unescapeMark(await this.#readFirstLine(`${prompt} `));
  }

  /** Reads a pick. In a searchable list, a line that names no choice lists its matches, and is asked again. */
  async #readChoice(choices: PlainChoices): Promise<unknown> {
    const { spec, initial, fallback } = this.#question;

    while (true) {
      const line = await this.#readFirstLine(`${phrase("plainChoice")} `);
      const text = unescapeMark(line).trim();
      if (text === "") return isPlural(spec) ? initial ?? fallback ?? [] : initial;

      const response = await choices.respondTo(text);
      if (response === "") return choices.parseAnswer(text);

      this.#io.write(response);
    }
  }

  async #confirmWarning(warning: string): Promise<boolean> {
    const message = warning.replace(/\.$/, "");
    const prompt = `${phrase("plainAcceptWarning", { message, noKey: answerKey(false) })} `;
    const reply = await this.#readFirstLine(prompt, { ...this.#readOptions, isHidden: false, isGuard: true });

    return reply === "" || (findTypedAnswer(reply) ?? asBoolean(reply)) === true;
  }

  async #readUntilEndMark(prompt: string): Promise<string> {
    const lines: string[] = [];

    let line: string | undefined = await this.#readFirstLine(prompt);
    while (line !== undefined && line !== END_MARK) {
      lines.push(unescapeMark(line));
      line = await this.#readLine("");
    }

    return lines.join("\n");
  }

  /** Reads the line that starts an answer. Only this one can go back, and it must be there. */
  async #readFirstLine(prompt: string, options = this.#readOptions): Promise<string> {
    const line = await this.#readLine(prompt, options);
    if (line === undefined) throw this.#io.endOfInputError(this.#question);
    if (line === BACK_MARK || line === ESCAPE) throw new Interruption("back");

    return line;
  }

  /** Returns undefined at the end of input. */
  async #readLine(prompt: string, options = this.#readOptions): Promise<string | undefined> {
    const result = await this.#io.read(sanitize(prompt), options);
    if (result.kind === "timeout") throw new Interruption("timeout");

    return result.kind === "line" ? result.text : undefined;
  }
}

/** A backslash lets a line be the very mark that would go back or end the text. */
function unescapeMark(line: string): string {
  const isEscapedMark = line === `\\${BACK_MARK}` || line === `\\${END_MARK}`;
  return isEscapedMark ? line.slice(1) : line;
}

/** Reads a yes-or-no question's own label, or a word of the program's wording, as its answer. */
function matchBooleanLabel(text: string, spec: Spec): boolean | undefined {
  if (typeDefinition(spec).valueKind !== "boolean") return undefined;

  const word = text.trim().toLowerCase();
  if (word === spec.yes?.toLowerCase()) return true;
  if (word === spec.no?.toLowerCase()) return false;

  return findTypedAnswer(word);
}
