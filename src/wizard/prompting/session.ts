import { phrase } from "../../core/wording/phrase.ts";
import type { Answers, Awaitable } from "../../options/settings.ts";
import type { Field } from "../../options/spec.ts";
import { NO_VALUE } from "../../options/verdict.ts";
import { runStoppable } from "../../output/stopping/stoppable.ts";
import type { Prompter, Question } from "../../prompts/prompter.ts";
import { FROM_DEFAULT } from "../../resolve/defaults.ts";
import type { AcceptedAnswer, ResolvedField } from "../../resolve/history.ts";
import type { ActiveSession, Draft } from "../../resolve/state.ts";
import { type Outcome, resolvedOutcome, type WizardState } from "../state.ts";
import { Backtracker } from "./backtracker.ts";
import { buildOwnQuestion, buildQuestion, type FieldQuestion } from "./build_question.ts";
import { Display } from "./display.ts";
import { Drafts } from "./drafts.ts";
import { showPendingNotes } from "./notes.ts";
import { NoChoicesError } from "./offer_choices.ts";
import { buildRestOfPage } from "./page.ts";
import { ALL_CORRECT, buildReviewQuestion } from "./review.ts";
import { SavedDrafts } from "./saved_drafts.ts";
import { Turns } from "./turns.ts";

function promptedEntry(field: Field, accepted: AcceptedAnswer, turn: number): ResolvedField {
  return { field, accepted, origin: "prompt", from: "the prompt", turn };
}

/** The part of a run that talks to the user. It lasts from the first question to the review. */
export class PromptSession implements ActiveSession {
  readonly backtracker: Backtracker;
  readonly saved: SavedDrafts;
  readonly streamsChoices: boolean;
  readonly #state: WizardState;
  readonly #prompter: Prompter;
  readonly #drafts: Drafts;
  readonly #display: Display;
  readonly #turns: Turns;
  /** The latest answer, if it differs from what the user had typed for that field before. */
  #changedEntry: ResolvedField | undefined;
  /** The last question that had no choices, with the answers that led to it. */
  #lastDeadEnd: string | undefined;

  constructor(state: WizardState, prompter: Prompter) {
    this.#state = state;
    this.#prompter = prompter;
    this.streamsChoices = prompter.streamsChoices === true;
    this.#drafts = new Drafts();
    this.#display = new Display(state, prompter);
    this.#turns = new Turns(state, {
      prompter,
      display: this.#display,
      drafts: this.#drafts,
      yieldTerminal: (work) => this.yieldTerminal(work),
    });
    this.backtracker = new Backtracker(state, this.#display, this.#drafts);
    this.saved = new SavedDrafts(state, this.#drafts);
  }

  mustAsk(name: string): boolean {
    return this.backtracker.isReopened(name) || this.#drafts.has(name);
  }

  keptDraft(name: string): Draft | undefined {
    return this.#drafts.kept.has(name) ? this.#drafts.get(name) : undefined;
  }

  wait<T>(work: Promise<T>): Promise<T> {
    return this.#prompter.wait?.(work) ?? work;
  }

  /** Gives the terminal back. */
  async release(): Promise<void> {
    await this.#prompter.release?.();
  }

  /** Ends a session that the user has gone back from. Its notes and headings go too. */
  async leave(): Promise<void> {
    this.#display.retract(() => true);
    await this.release();
  }

  lendPrompter(step: Field): Prompter | undefined {
    return this.#display.lendPrompter(step);
  }

  /** Gives the terminal to the author's code. Ctrl+C there is a cancel like any other, so the answers get saved. */
  async yieldTerminal<T>(work: () => Awaitable<T>): Promise<T> {
    if (this.#prompter.pause) await this.#prompter.pause();
    else await this.release();

    const { host, signal } = this.#state.plan;
    return await runStoppable(host, () => work(), { signal: signal });
  }

  /** Asks whether to take up the answers of an interrupted run, if there was one. */
  async offerToResume(): Promise<void> {
    const earlier = this.saved.loadInterrupted();
    if (earlier.size === 0) return;

    const message = earlier.size === 1 ? phrase("resumeOne") : phrase("resume", { count: earlier.size });
    const reply = await this.#turns.askOwn(buildOwnQuestion(this.#state, message, { type: "boolean" }, true), 0);
    if (reply === "back") return this.backtracker.leavePlan();

    if (reply.value) this.#drafts.resume(earlier);
    else this.saved.dropInterrupted();
  }

  /** Asks for the field at an index. `warning` says why its given value cannot be used. */
  async ask(index: number, warning?: string): Promise<Outcome> {
    const { plan, redactor } = this.#state;
    const field = plan.fields[index];
    if (warning) await this.#display.tell(field, { title: redactor.maskDistinctive(warning), level: "warn" });

    this.backtracker.dropPageAnswersBefore(index);
    if (this.#drafts.pageAnswers.has(field.name)) return this.#takePageAnswer(field);

    if (await this.#showNotes() === "back") return this.stepBack();

    this.backtracker.endEditUnlessAt(field.name);
    try {
      return await this.#askField(field, index);
    } catch (error) {
      // Choices that stream may turn out to be none only once the prompt is open.
      const hasNoChoices = error instanceof NoChoicesError && error.field === field;
      if (hasNoChoices) return await this.#handleNoChoices(field, error);
      throw error;
    }
  }

  async #askField(field: Field, index: number): Promise<Outcome> {
    const question = await this.wait(this.#buildQuestion(field));

    const wasKept = this.#drafts.kept.delete(field.name);
    if (wasKept) {
      const entry = await this.#reuseDraft({ field, question });
      if (entry) return resolvedOutcome(entry);
    }

    // A question that comes up again is asked by itself, without the rest of its page.
    const isAskedAgain = wasKept || this.backtracker.isEditing;
    const rest = isAskedAgain ? [] : await this.#buildRestOfPage(index);
    return await this.#askTurn(index, [{ field, question }, ...rest]);
  }

  /** Runs once an entry has joined the history, whether or not it was asked for. */
  async afterResolved(entry: ResolvedField): Promise<void> {
    const { plan: { settings }, history } = this.#state;
    const { field, accepted } = entry;
    if (field.spec.onLeave) await this.#display.protectOutput();

    if (!settings.onChange || entry !== this.#changedEntry) return;
    await this.yieldTerminal(() => settings.onChange!(field.name, accepted.value, history.answers));
  }

  /** Says why the run cannot go on from here, and goes back to the last question. */
  async refuse(reason: string): Promise<Outcome> {
    await this.#prompter.tell({ title: this.#state.redactor.maskDistinctive(reason), level: "error" });
    await this.#display.protectOutput();

    return this.stepBack();
  }

  /** Shows the closing notes and the review. Gives the index of a field to go back to, or nothing when all is done. */
  async finish(): Promise<number | undefined> {
    const { plan, history } = this.#state;
    this.#drafts.kept.clear();
    this.backtracker.dropPageAnswersBefore(Infinity);

    if (await this.#showNotes() === "back") return this.backtracker.stepBack();

    const wantsReview = plan.settings.review && plan.asking !== "least";
    if (!wantsReview || history.asked.length === 0) return undefined;

    return await this.#review();
  }

  /** Goes back one turn. */
  stepBack(): Outcome {
    return { kind: "back", index: this.backtracker.stepBack() };
  }

  async #review(): Promise<number | undefined> {
    const { history } = this.#state;
    const question = await buildReviewQuestion(this.#state);

    while (true) {
      const reply = await this.#turns.askOwn(question, history.nextTurn);
      if (reply === "back") return this.backtracker.stepBack();
      if (reply.value === ALL_CORRECT) return undefined;

      const name = String(reply.value);
      if (await this.#turns.allowsGoingBack([], history.get(name))) return this.backtracker.startEdit(name);
    }
  }

  #showNotes(): Promise<"shown" | "back"> {
    // The user has been through the pauses before, if earlier answers are being replayed.
    const skipsPauses = this.#drafts.kept.size > 0;

    return showPendingNotes(this.#state, { display: this.#display, turns: this.#turns, skipsPauses });
  }

  #buildQuestion(field: Field, answers?: Answers): Promise<Question> {
    const prefill = this.#drafts.latest(field.name) ?? this.saved.initialFor(field);

    return buildQuestion(this.#state, field, prefill, answers);
  }

  async #buildRestOfPage(index: number): Promise<FieldQuestion[]> {
    if (!this.#state.plan.fields[index].spec.page) return [];

    const build = (field: Field, answers: Answers) => this.#buildQuestion(field, answers);
    return await this.wait(buildRestOfPage(this.#state, index, build));
  }

  /** Takes a kept draft as the answer, without asking, if it is still valid. */
  async #reuseDraft({ field, question }: FieldQuestion): Promise<ResolvedField | undefined> {
    const verdict = await this.wait(question.check(this.#drafts.get(field.name)?.input));
    if ("error" in verdict) return undefined;

    await this.#display.tellHeading(field);
    await this.#display.tell(field, { title: question.label ?? question.message, answer: verdict.shown });
    return promptedEntry(field, verdict, this.#state.history.nextTurn);
  }

  /** Asks a question or a page of them, and gives the outcome for the first. */
  async #askTurn(index: number, questions: readonly FieldQuestion[]): Promise<Outcome> {
    const turn = this.#state.history.nextTurn;
    const { isEditing } = this.backtracker;
    const replies = await this.#turns.askFields(index, questions, isEditing);

    if (replies === "back" && isEditing) {
      this.backtracker.abandonEdit();
      return { kind: "back", index };
    }
    this.backtracker.endEdit();
    if (replies === "back") return this.stepBack();

    for (const [position, { field }] of questions.entries()) {
      this.#drafts.pageAnswers.set(field.name, promptedEntry(field, replies[position], turn));
    }
    return this.#takePageAnswer(questions[0].field);
  }

  #takePageAnswer({ name }: Field): Outcome {
    const entry = this.#drafts.pageAnswers.get(name)!;
    this.#drafts.pageAnswers.delete(name);

    const hasChanged = this.#drafts.record(entry);
    this.#changedEntry = hasChanged ? entry : undefined;
    return resolvedOutcome(entry);
  }

  /** Where earlier answers leave nothing to pick, an optional question is passed, and a required one leads back. */
  async #handleNoChoices(field: Field, error: NoChoicesError): Promise<Outcome> {
    const { plan, history, relations } = this.#state;
    const dependsOnAnswers = plan.singleQuestion === undefined && typeof field.spec.choices === "function";
    if (!dependsOnAnswers) throw error;

    this.backtracker.endEdit();
    if (!relations.isRequired(field)) return resolvedOutcome({ ...FROM_DEFAULT, field, accepted: NO_VALUE });
    if (history.asked.length === 0) throw error;

    // The same answers a second time mean that going back does not help.
    const deadEnd = JSON.stringify([field.name, history.asked.map(({ accepted }) => accepted.input)]);
    if (deadEnd === this.#lastDeadEnd) throw error;

    this.#lastDeadEnd = deadEnd;
    return await this.refuse(error.message);
  }
}
