import { asBoolean, formatDuration } from "../../options/scalars.ts";
import type { Accepted } from "../../options/validate.ts";
import { sanitize } from "../../terminal/sanitize.ts";
import { isGuard } from "../confirmations.ts";
import type { Prompter, Question, Turn } from "../prompter.ts";
import { answersOnTimeout, timeoutOf } from "../timeout.ts";
import { PlainChoices } from "./choices.ts";
import type { Lines, ReadOptions } from "./lines.ts";
import { questionText, takesSeveralLines } from "./wording.ts";

// Thrown by a read, since either can come in the middle of any exchange.
const BACK = Symbol("back");
const TIMED_OUT = Symbol("timed out");

const LEVEL_PREFIXES = { info: "", success: "", warn: "Warning: ", error: "Error: " };

function say(lines: Lines, text: string | undefined): void {
  if (text) lines.write(`${sanitize(text)}\n`);
}

/** Lets a line be the very mark that would go back or end the text. */
function unescaped(line: string): string {
  return line === "\\<" || line === "\\." ? line.slice(1) : line;
}

/** One question, asked until its answer passes. */
class Exchange {
  readonly #lines: Lines;
  readonly #question: Question;
  readonly #options: ReadOptions;

  constructor(lines: Lines, question: Question, turn: Turn) {
    this.#lines = lines;
    this.#question = question;
    const hidden = question.spec.type === "secret";
    this.#options = { hidden, guards: isGuard(question), timeout: timeoutOf(turn), signal: turn.signal };
  }

  async run(): Promise<Accepted> {
    const choices = await this.#introduce();
    while (true) {
      const verdict = await this.#question.check(await (choices ? this.#readPicks(choices) : this.#readTyped()));
      if ("error" in verdict) say(this.#lines, `Error: ${verdict.error}`);
      else if (!verdict.warning || await this.#accepts(verdict.warning)) return verdict;
    }
  }

  /** Says what is said only once. */
  async #introduce(): Promise<PlainChoices | undefined> {
    const { spec, hint } = this.#question;
    const picks = spec.type === "select" || spec.type === "multiselect";
    if (picks) say(this.#lines, questionText(this.#question));
    say(this.#lines, hint);
    if (!picks) return;
    const choices = new PlainChoices(this.#question, this.#options.signal);
    this.#lines.write(await choices.list(""));
    return choices;
  }

  async #readLine(prompt: string, options = this.#options): Promise<string | undefined> {
    const line = await this.#lines.read(sanitize(prompt), options);
    if (line === null) throw TIMED_OUT;
    return line;
  }

  async #readFirstLine(prompt: string, options = this.#options): Promise<string> {
    const line = await this.#readLine(prompt, options);
    if (line === undefined) throw this.#lines.ended(this.#question);
    if (line === "<" || line === "\x1b") throw BACK;
    return line;
  }

  async #readLines(prompt: string): Promise<string> {
    const parts: string[] = [];
    let line: string | undefined = await this.#readFirstLine(prompt);
    while (line !== undefined && line !== ".") {
      parts.push(unescaped(line));
      line = await this.#readLine("");
    }
    return parts.join("\n");
  }

  async #readTyped(): Promise<unknown> {
    const { spec, initial } = this.#question;
    const prompt = questionText(this.#question).replace(/(?<![?:])$/, ":");
    const text = takesSeveralLines(spec)
      ? await this.#readLines(`${prompt}\n`)
      : unescaped(await this.#readFirstLine(`${prompt} `));
    if (spec.type === "pause") return undefined;
    const isLabel = (label?: string) => label?.toLowerCase() === text.trim().toLowerCase();
    if (spec.type === "boolean" && (isLabel(spec.yes) || isLabel(spec.no))) return isLabel(spec.yes);
    return text === "" ? initial : text;
  }

  async #readPicks(choices: PlainChoices): Promise<unknown> {
    const { spec, initial, fallback } = this.#question;
    while (true) {
      const text = unescaped(await this.#readFirstLine("Choice: ")).trim();
      if (text === "") return spec.type === "multiselect" ? initial ?? fallback ?? [] : initial;
      const matches = choices.isSearch(text) ? await choices.list(text) : "";
      if (matches === "") return choices.answerFor(text);
      this.#lines.write(matches);
    }
  }

  async #accepts(warning: string): Promise<boolean> {
    const prompt = `Warning: ${warning.replace(/\.$/, "")}. Press Enter to accept, or type n: `;
    const reply = await this.#readFirstLine(prompt, { ...this.#options, hidden: false, guards: true });
    return reply === "" || asBoolean(reply) === true;
  }
}

async function askAll(lines: Lines, turn: Turn): Promise<Accepted[] | "back"> {
  const answers: Accepted[] = [];
  let at = 0;
  while (at < turn.questions.length) {
    const question = answers[at] ? { ...turn.questions[at], initial: answers[at].input } : turn.questions[at];
    try {
      answers[at] = await new Exchange(lines, question, turn).run();
      at++;
    } catch (error) {
      if (error === TIMED_OUT) return await answersOnTimeout(turn);
      if (error !== BACK) throw error;
      if (at === 0) return "back";
      at--;
    }
  }
  return answers;
}

/** Asks line by line with no redrawing, for screen readers, dumb terminals and any pair of streams. */
export function linePrompter(lines: Lines): Prompter {
  let toldOfBack = false;
  return {
    ask(turn) {
      for (const text of [turn.heading, turn.header, turn.title]) say(lines, text);
      if (turn.canGoBack && !toldOfBack) say(lines, "(Type < to go back.)");
      toldOfBack ||= turn.canGoBack;
      if (timeoutOf(turn) < Infinity) say(lines, `(You have ${formatDuration(timeoutOf(turn))} to answer.)`);
      return askAll(lines, turn);
    },
    tell({ title, body, level = "info", answer }) {
      say(lines, LEVEL_PREFIXES[level] + (answer === undefined ? title : `${title} ${answer}`));
      say(lines, body);
    },
  };
}
