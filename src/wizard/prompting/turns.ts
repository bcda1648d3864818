import type { Awaitable } from "../../options/settings.ts";
import type { Field } from "../../options/spec.ts";
import type { Prompter, Question, Turn } from "../../prompts/prompter.ts";
import type { AcceptedAnswer, ResolvedField } from "../../resolve/history.ts";
import type { WizardState } from "../state.ts";
import { findBackRefusal, mayRefuseBack } from "./back_refusal.ts";
import type { FieldQuestion } from "./build_question.ts";
import type { Display } from "./display.ts";
import type { Drafts } from "./drafts.ts";
import { Header } from "./header.ts";
import { connectEditHooks, findSubmitLabel } from "./page.ts";

type Replies = readonly AcceptedAnswer[] | "back";

/** The other parts of the session. */
interface TurnTools {
  readonly prompter: Prompter;
  readonly display: Display;
  readonly drafts: Drafts;
  /** Runs the author's code where it is free to print. */
  yieldTerminal<T>(work: () => Awaitable<T>): Promise<T>;
}

/** Hands questions to the prompter. A turn is what is asked in one go: one question, or a page of them. */
export class Turns {
  readonly #state: WizardState;
  readonly #tools: TurnTools;
  readonly #mayRefuseBack: boolean;
  #header: Header | undefined;
  #showsRefusal = false;

  constructor(state: WizardState, tools: TurnTools) {
    this.#state = state;
    this.#tools = tools;
    this.#mayRefuseBack = mayRefuseBack(state);
  }

  /** Asks a question of the wizard's own, which leaves nothing on screen. `depth` is how many turns lie behind it. */
  async askOwn(question: Question, depth: number): Promise<AcceptedAnswer | "back"> {
    const turn = {
      questions: [question],
      depth,
      canGoBack: this.#hasWayBack(depth),
      transient: true,
      signal: this.#state.plan.signal,
    };
    const replies = await this.#askWhileRefused(turn, []);

    return replies === "back" ? replies : replies[0];
  }

  /** Asks for some fields in one turn. `index` is that of the first. Esc from an edit undoes nothing, so is not refused. */
  async askFields(index: number, questions: readonly FieldQuestion[], isEditing: boolean): Promise<Replies> {
    const { plan, history } = this.#state;
    const fields = questions.map(({ field }) => field);
    const isPage = questions.length > 1;
    const header = await this.#renderHeader(index, questions);

    const turn: Turn = {
      questions: connectEditHooks(this.#state, questions).map((question) => this.#connect(question, isPage)),
      depth: history.nextTurn,
      title: isPage ? fields[0].spec.page : undefined,
      submitLabel: isEditing ? undefined : findSubmitLabel(this.#state, fields),
      heading: this.#tools.display.startGroup(fields[0]),
      header,
      canGoBack: isEditing || this.#hasWayBack(history.nextTurn),
      signal: plan.signal,
    };

    try {
      return isEditing ? await this.#ask(turn) : await this.#askWhileRefused(turn, fields);
    } finally {
      // The answers join the history later, one by one, as the engine reaches their fields.
      for (const { name } of fields) delete history.answers[name];
      this.#state.pageInputs.clear();
    }
  }

  /** Asks the hooks whether the user may go back to an entry, by default by one turn. If not, it shows the reason. */
  async allowsGoingBack(open: readonly Field[], target?: ResolvedField): Promise<boolean> {
    if (!this.#mayRefuseBack) return true;

    const reason = await this.#tools.yieldTerminal(() => findBackRefusal(this.#state, open, target));
    if (reason === undefined) return true;

    await this.#tools.display.tellRefusal(reason);
    this.#showsRefusal = true;
    return false;
  }

  #hasWayBack(depth: number): boolean {
    return depth > 0 || this.#state.plan.wayBack !== undefined;
  }

  async #ask(turn: Turn): Promise<Replies> {
    const replies = await this.#tools.prompter.ask(turn);

    if (this.#showsRefusal) this.#tools.display.retractRefusal();
    this.#showsRefusal = false;

    return replies;
  }

  /** Asks a turn again, with what was typed in it, for as long as a hook refuses to let the user go back from it. */
  async #askWhileRefused(first: Turn, open: readonly Field[]): Promise<Replies> {
    if (!first.canGoBack || !this.#mayRefuseBack) return await this.#ask(first);

    const typed = new Map<Question, unknown>();
    // On a page, the focus returns to the last field that was typed in.
    let lastTyped: Question | undefined;
    const prefill = (question: Question): Question => ({
      ...question,
      spec: lastTyped ? { ...question.spec, focus: question === lastTyped } : question.spec,
      initial: typed.has(question) ? typed.get(question) : question.initial,
      keep(draft) {
        typed.set(question, draft);
        lastTyped = question;
        question.keep?.(draft);
      },
    });

    let { heading } = first;
    while (true) {
      const replies = await this.#ask({ ...first, heading, questions: first.questions.map(prefill) });
      if (replies !== "back" || await this.allowsGoingBack(open)) return replies;

      heading = undefined;
    }
  }

  async #renderHeader(index: number, questions: readonly FieldQuestion[]): Promise<string | undefined> {
    if (!this.#state.plan.settings.header) return undefined;

    const [{ question }] = questions;
    this.#header ??= new Header(this.#state);
    return await this.#state.wait(this.#header.render(index, question.label ?? question.message));
  }

  /** While a turn is open, each valid answer is visible to the checks of the fields below it. */
  #connect(question: Question, isPage: boolean): Question {
    const { history: { answers }, pageInputs } = this.#state;
    const { name } = question;

    const keep = (input: unknown): void => this.#tools.drafts.keepUnsubmitted(name, input);
    return {
      ...question,
      keep: isPage ? keep : undefined,
      async check(answer, untouched) {
        delete answers[name];
        pageInputs.delete(name);

        const verdict = await question.check(answer, untouched);
        if ("error" in verdict) return verdict;

        answers[name] = verdict.value;
        pageInputs.set(name, verdict.input);
        return verdict;
      },
    };
  }
}
