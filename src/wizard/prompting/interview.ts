import { CancelledError } from "../../core/errors.ts";
import type { Answers, Awaitable } from "../../options/settings.ts";
import { type Field, takesValue } from "../../options/spec.ts";
import { NO_VALUE } from "../../options/validate.ts";
import { stoppable } from "../../output/stoppable.ts";
import type { Prompter, Question, Turn } from "../../prompts/prompter.ts";
import type { ResolvedField } from "../../resolve/plan.ts";
import type { Step, WizardEngine } from "../engine.ts";
import { BACK } from "../routes.ts";
import { buildQuestion, groupOf, messageFor, NoChoices, ownQuestion, type Reply, wording } from "./build_question.ts";
import { Display } from "./display.ts";
import { Drafts } from "./drafts.ts";
import { Header } from "./header.ts";
import { type Asking, restOfPage } from "./page.ts";
import { ALL_CORRECT, reviewQuestion } from "./review.ts";

/** The part of a walk that talks to a person: turns, going back and the review. */
export class Interview {
  readonly drafts: Drafts;
  readonly #walk: WizardEngine;
  readonly #prompter: Prompter;
  readonly #display: Display;
  /** Fields to ask although they have a value. */
  readonly #insisted = new Set<string>();
  /** The answers to the rest of a page, until the walk reaches them. */
  readonly #ahead = new Map<string, Step>();
  /** The field being changed out of turn, the later field whose answer makes it required, and the values before. */
  #editing: { readonly name: string; readonly neededBy?: string; readonly before: Answers } | undefined;
  #changed: ResolvedField | undefined;
  #header: Header | undefined;
  /** The last question that had no choices, with the answers that led to it. */
  #deadEnd: string | undefined;

  constructor(walk: WizardEngine, prompter: Prompter) {
    this.#walk = walk;
    this.#prompter = prompter;
    this.#display = new Display(prompter, (field) => groupOf(walk, field));
    this.drafts = new Drafts(walk);
  }

  get #depth(): number {
    return (this.#walk.trail.asked.at(-1)?.turn ?? -1) + 1;
  }

  #put(turn: Turn): Promise<readonly Reply[] | "back"> {
    return this.#prompter.ask({ ...turn, signal: this.#walk.plan.signal });
  }

  /** Offers to resume an interrupted run. */
  async begin(): Promise<void> {
    const earlier = this.drafts.resumable();
    if (earlier.length === 0) return;
    const message = `Resume where you left off, with ${earlier.length} answer${earlier.length === 1 ? "" : "s"}?`;
    const question = ownQuestion(this.#walk, message, { type: "boolean" }, true);
    const reply = await this.#put({ questions: [question], depth: 0, canGoBack: false, transient: true });
    if (reply === "back") throw new CancelledError();
    if (reply[0].value) this.drafts.resume(earlier);
    else this.drafts.dropInterrupted();
  }

  interrupted(): void {
    this.drafts.saveInterrupted();
  }

  /** A change that is not finished has taken no answer away. */
  answersSoFar(): Answers {
    return this.#editing?.before ?? this.#walk.trail.values();
  }

  completed(): void {
    this.drafts.dropInterrupted();
    this.drafts.saveRemembered();
  }

  async release(): Promise<void> {
    await this.#prompter.release?.();
  }

  wait<T>(work: Promise<T>): Promise<T> {
    return this.#prompter.wait?.(work) ?? work;
  }

  /** Gives the terminal to the author's code. Ctrl+C there is a cancel like any other, so the answers get saved. */
  async aside<T>(work: () => Awaitable<T>): Promise<T> {
    await (this.#prompter.pause ? this.#prompter.pause() : this.release());
    return await stoppable(this.#walk.plan.host, () => work(), { outer: this.#walk.plan.signal });
  }

  insistsOn(name: string): boolean {
    return this.#insisted.has(name) || this.drafts.has(name);
  }

  async settled(entry: ResolvedField): Promise<void> {
    const { plan: { settings }, trail } = this.#walk;
    if (entry.field.spec.onLeave) await this.#display.protectOutput();
    if (!settings.onChange || entry !== this.#changed) return;
    await this.aside(() => settings.onChange!(entry.field.name, entry.accepted.value, trail.answers));
  }

  #rewindTo(name: string): number {
    const { trail, routes, notes } = this.#walk;
    const [first] = trail.rewindTo(name);
    notes.length = 0;
    this.#ahead.clear();
    this.drafts.kept.delete(name);

    // A prompter that erases nothing still shows the heading above a question that it asked.
    const keepsHeading = !this.#display.canRetract && first.turn !== undefined;
    this.#display.retract((other) => !trail.has(other) && !(keepsHeading && other === name));

    return routes.indexOf(name);
  }

  /** Drops the answers on a page that the walk has jumped over on its way to an index. */
  #dropSkipped(index: number): void {
    const skipped = [...this.#ahead.keys()].filter((name) => this.#walk.routes.indexOf(name) < index);
    for (const name of skipped) this.#ahead.delete(name);
    if (skipped.length > 0) this.#display.retract((name) => skipped.includes(name));
  }

  #stepBack(): number {
    const previous = this.#walk.trail.startOfLastTurn();
    if (!previous) throw new CancelledError();
    return this.#rewindTo(previous.field.name);
  }

  /** An answer or a hook sends the person back. The sender is asked again too, or it would send them back for ever. */
  sendBack(target: string, from: Field): number {
    const { trail } = this.#walk;
    const sender = trail.get(from.name);
    const earlier = () =>
      trail.startOfLastTurn(sender) ??
        trail.entries.findLast((entry) => entry !== sender && takesValue(entry.field.spec)) ?? sender;
    const name = target === BACK ? earlier()?.field.name : target;
    if (name === undefined) throw new CancelledError();
    this.#insisted.add(name);
    if (sender) this.#insisted.add(from.name);
    // Kept answers between the two would lead straight back to the sender.
    this.drafts.kept.clear();
    return this.#rewindTo(name);
  }

  /** Says why a value that nobody typed no longer holds, and asks for it. */
  async askInstead(index: number, reason: string): Promise<Step | number> {
    const field = this.#walk.plan.fields[index];
    await this.#display.tell(field, { title: this.#walk.redactor.maskDistinctive(reason), level: "warn" });
    return await this.ask(index);
  }

  /** Says why the walk cannot go on from here, and goes back to the last question. */
  async refuse(reason: string): Promise<number> {
    await this.#prompter.tell({ title: this.#walk.redactor.maskDistinctive(reason), level: "error" });
    await this.#display.protectOutput();
    return this.#stepBack();
  }

  /** Asks one field again, and keeps each later answer that still passes. */
  edit(name: string, neededBy?: string): number {
    const { entries } = this.#walk.trail;
    const later = entries.slice(entries.findIndex(({ field }) => field.name === name));
    for (const { field, turn } of later) if (turn !== undefined) this.drafts.kept.add(field.name);
    this.#insisted.add(name);
    this.#editing = { name, neededBy, before: this.#walk.trail.values() };
    return this.#rewindTo(name);
  }

  /** Esc out of an edit leaves the answer as it was. If another answer needs a value here, that one is asked again. */
  #abandonEdit(name: string, neededBy: string | undefined): void {
    this.#insisted.delete(name);
    if (this.drafts.has(name)) this.drafts.kept.add(name);
    if (neededBy !== undefined) this.drafts.kept.delete(neededBy);
  }

  /** Shows the waiting notes and pauses. Gives an index if the person goes back from a pause. */
  async #showNotes(): Promise<number | undefined> {
    const walk = this.#walk;
    for (const field of walk.notes.splice(0)) {
      const { spec } = field;
      if (spec.group) await this.#display.tellHeading(field);
      const title = spec.type === "pause" && !spec.message ? "Paused" : await messageFor(walk, field);
      const body = await wording(walk, spec.hint);
      if (spec.type === "note") await this.#display.tell(field, { title, body, level: spec.level });
      if (spec.type === "note" || this.drafts.kept.size > 0) continue;
      const questions = [{ ...ownQuestion(walk, title, spec), hint: body }];
      const depth = this.#depth;
      const reply = await this.#put({ questions, depth, canGoBack: depth > 0, transient: true });
      if (reply === "back") return this.#stepBack();
    }
  }

  #stepOf(field: Field, reply: Reply, turn: number): Step {
    return { entry: { field, accepted: reply, origin: "prompt", from: "the prompt", turn }, goto: reply.goto };
  }

  async #takeKept({ field, question }: Asking): Promise<Step | undefined> {
    const verdict = await this.wait(question.check(this.drafts.get(field.name)));
    if ("error" in verdict) return undefined;
    await this.#display.tellHeading(field);
    await this.#display.tell(field, { title: question.message, answer: verdict.shown });
    return this.#stepOf(field, verdict, this.#depth);
  }

  #build(field: Field, answers?: Answers): Promise<Question> {
    return buildQuestion(this.#walk, field, this.drafts.prefillFor(field), answers);
  }

  /** Asks one turn. While it is open, each answer that passes is lent to the checks of the fields below it. */
  async #askTurn(index: number, turn: readonly Asking[], canGoBack: boolean): Promise<readonly Reply[] | "back"> {
    const { plan: { settings }, trail: { answers } } = this.#walk;
    const [{ field, question: { message } }] = turn;
    const lending = ({ question }: Asking): Question => ({
      ...question,
      keep: turn.length > 1 ? (draft) => void this.drafts.unsent.set(question.name, draft) : undefined,
      async check(answer, untouched) {
        delete answers[question.name];
        const verdict = await question.check(answer, untouched);
        if ("value" in verdict) answers[question.name] = verdict.value;
        return verdict;
      },
    });
    if (settings.header) this.#header ??= new Header(this.#walk);
    const header = this.#header && await this.wait(this.#header.lineFor(index, message));
    try {
      return await this.#put({
        questions: turn.map(lending),
        depth: this.#depth,
        title: turn.length > 1 ? field.spec.page : undefined,
        heading: this.#display.headingFor(field),
        header,
        canGoBack,
      });
    } finally {
      for (const { question } of turn) delete answers[question.name];
    }
  }

  /** Where earlier answers leave nothing to pick, an optional question is passed, and a required one leads back. */
  async #withoutChoices(field: Field, error: NoChoices): Promise<Step | number> {
    const { plan: { singleQuestion: lone }, trail } = this.#walk;
    if (lone !== undefined || typeof field.spec.choices !== "function") throw error;
    this.#editing = undefined;
    if (!this.#walk.isRequired(field)) {
      return { entry: { field, accepted: NO_VALUE, origin: "default", from: "the default" } };
    }
    // The same answers a second time mean that going back does not help.
    const answers = JSON.stringify([field.name, trail.asked.map(({ accepted }) => accepted.input)]);
    if (trail.asked.length === 0 || answers === this.#deadEnd) throw error;
    this.#deadEnd = answers;
    return await this.refuse(error.message);
  }

  /** Gives the answer to the field at an index, or the index to go back to. */
  async ask(index: number): Promise<Step | number> {
    const walk = this.#walk;
    const field = walk.plan.fields[index];
    this.#dropSkipped(index);
    const waiting = this.#ahead.get(field.name);
    if (waiting) return this.#record(waiting);
    const backTo = await this.#showNotes();
    if (backTo !== undefined) return backTo;

    const editing = this.#editing?.name === field.name ? this.#editing : undefined;
    this.#editing = editing;
    const question = await this.wait(this.#build(field))
      .catch((error) => error instanceof NoChoices ? error : Promise.reject(error));
    if (question instanceof NoChoices) return await this.#withoutChoices(field, question);
    const first = { field, question };
    const kept = this.drafts.kept.delete(field.name);
    const taken = kept && await this.#takeKept(first);
    if (taken) return taken;

    const alone = kept || editing || !field.spec.page;
    const rest = alone ? [] : await this.wait(restOfPage(walk, index, (one, answers) => this.#build(one, answers)));
    const turn = [first, ...rest];
    const depth = this.#depth;
    const replies = await this.#askTurn(index, turn, depth > 0 || editing !== undefined);
    this.#editing = undefined;
    if (replies === "back") {
      if (!editing) return this.#stepBack();
      this.#abandonEdit(field.name, editing.neededBy);
      return index;
    }
    turn.forEach(({ field }, at) => this.#ahead.set(field.name, this.#stepOf(field, replies[at], depth)));
    return this.#record(this.#ahead.get(field.name)!);
  }

  #record(step: Step): Step {
    this.#ahead.delete(step.entry.field.name);
    this.#changed = this.drafts.record(step.entry) ? step.entry : undefined;
    return step;
  }

  /** After the last field: the closing notes and the review. Gives an index if the walk must go on. */
  async finish(): Promise<number | undefined> {
    const { settings, asking } = this.#walk.plan;
    this.drafts.kept.clear();
    this.#dropSkipped(Infinity);
    const backTo = await this.#showNotes();
    if (backTo !== undefined || !settings.review || asking === "least" || this.#depth === 0) return backTo;
    const questions = [await reviewQuestion(this.#walk)];
    const reply = await this.#put({ questions, depth: this.#depth, canGoBack: true, transient: true });
    if (reply === "back") return this.#stepBack();
    return reply[0].value === ALL_CORRECT ? undefined : this.edit(String(reply[0].value));
  }
}
