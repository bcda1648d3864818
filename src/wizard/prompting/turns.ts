import type { Field } from "../../options/spec.ts";
import type { Prompter, Question } from "../../prompts/prompter.ts";
import type { AcceptedAnswer } from "../../resolve/history.ts";
import type { WizardState } from "../state.ts";
import type { Display } from "./display.ts";
import type { Drafts } from "./drafts.ts";
import { Header } from "./header.ts";

/** A question, with the field that it asks for. */
export interface FieldQuestion {
  readonly field: Field;
  readonly question: Question;
}

/** Hands questions to the prompter. A turn is what is asked in one go: one question, or a page of them. */
export class Turns {
  readonly #state: WizardState;
  readonly #prompter: Prompter;
  readonly #display: Display;
  readonly #drafts: Drafts;
  #header: Header | undefined;

  constructor(state: WizardState, prompter: Prompter, display: Display, drafts: Drafts) {
    this.#state = state;
    this.#prompter = prompter;
    this.#display = display;
    this.#drafts = drafts;
  }

  /** Asks a question of the wizard's own, which leaves nothing on screen. `depth` is how many turns lie behind it. */
  async askOwn(question: Question, depth: number): Promise<AcceptedAnswer | "back"> {
    const replies = await this.#prompter.ask({
      questions: [question],
      depth,
      canGoBack: depth > 0,
      transient: true,
      signal: this.#state.plan.signal,
    });

    return replies === "back" ? replies : replies[0];
  }

  /** Asks for some fields in one turn. `index` is that of the first. */
  async askFields(
    index: number,
    questions: readonly FieldQuestion[],
    canGoBack: boolean,
  ): Promise<readonly AcceptedAnswer[] | "back"> {
    const { plan, history } = this.#state;
    const [first] = questions;
    const isPage = questions.length > 1;
    const header = await this.#renderHeader(index, first.question.message);

    try {
      return await this.#prompter.ask({
        questions: questions.map(({ question }) => this.#connect(question, isPage)),
        depth: history.nextTurn,
        title: isPage ? first.field.spec.page : undefined,
        heading: this.#display.startGroup(first.field),
        header,
        canGoBack,
        signal: plan.signal,
      });
    } finally {
      // The answers join the history later, one by one, as the engine reaches their fields.
      for (const { question } of questions) delete history.answers[question.name];
    }
  }

  async #renderHeader(index: number, message: string): Promise<string | undefined> {
    if (!this.#state.plan.settings.header) return undefined;

    this.#header ??= new Header(this.#state);
    return await this.#state.wait(this.#header.render(index, message));
  }

  /** While a turn is open, each valid answer is visible to the checks of the fields below it. */
  #connect(question: Question, isPage: boolean): Question {
    const { answers } = this.#state.history;
    const { name } = question;

    const keep = (input: unknown): void => this.#drafts.keepUnsubmitted(name, input);
    return {
      ...question,
      keep: isPage ? keep : undefined,
      async check(answer, untouched) {
        delete answers[name];
        const verdict = await question.check(answer, untouched);
        if ("value" in verdict) answers[name] = verdict.value;

        return verdict;
      },
    };
  }
}
