import { CancelledError, isFailure } from "../options/errors.ts";
import { type Field, resolveDynamic, takesValue } from "../options/spec.ts";
import type { Prompter, Question } from "../prompts/prompter.ts";
import { headerFor } from "./header.ts";
import type { Settled } from "./plan.ts";
import { buildQuestion, messageFor, ownQuestion, type Reply } from "./question.ts";
import { BACK } from "./routes.ts";
import { savableInputs, SavedAnswers } from "./saved.ts";
import type { Step, Walk } from "./walk.ts";

const WORTH_RESUMING = 3;

/** The part of a walk that talks to a person: turns, going back, the review and saved answers. */
export class Interview {
  readonly #walk: Walk;
  readonly #prompter: Prompter;
  readonly #saved: SavedAnswers | undefined;
  #remembered: Readonly<Record<string, unknown>> = {};
  /** The last answer typed for each field, on this branch or an abandoned one. It only prefills. */
  readonly #drafts = new Map<string, unknown>();
  /** Fields to ask although they have a value. */
  readonly #insisted = new Set<string>();
  /** Fields whose draft is taken unasked if it still passes: after a change in the review, or a resume. */
  readonly #kept = new Set<string>();
  /** The answers to the rest of a page, until the walk reaches them. */
  readonly #ahead = new Map<string, Step>();
  /** The field being changed from the review. */
  #editing: string | undefined;
  #changed: Settled | undefined;

  constructor(walk: Walk, prompter: Prompter) {
    const { host, savedAs } = walk.plan;
    [this.#walk, this.#prompter, this.#saved] = [walk, prompter, savedAs && new SavedAnswers(host, savedAs)];
  }

  get #depth(): number {
    return (this.#walk.trail.lastAsked()?.turn ?? -1) + 1;
  }

  async begin(): Promise<void> {
    const { fields, settings } = this.#walk.plan;
    if (fields.some(({ spec }) => spec.remember)) this.#remembered = this.#saved?.read("remembered") ?? {};
    const earlier = settings.resume === false ? undefined : this.#saved?.read("interrupted");
    const usable = Object.entries(earlier ?? {}).filter(([name]) =>
      fields.some((field) => field.name === name) && !this.#walk.given.has(name)
    );
    if (usable.length === 0) return;
    const message = `Resume where you left off, with ${usable.length} answer${usable.length === 1 ? "" : "s"}?`;
    const question = ownQuestion(this.#walk, message, { type: "boolean" }, true);
    const reply = await this.#prompter.ask({ questions: [question], depth: 0, canGoBack: false, transient: true });
    if (reply === "back") throw new CancelledError();
    if (!reply[0].value) return void this.#saved!.remove("interrupted");
    for (const [name, input] of usable) {
      this.#drafts.set(name, input);
      this.#kept.add(name);
    }
  }

  interrupted(error: unknown): void {
    const { resume } = this.#walk.plan.settings;
    const inputs = savableInputs(this.#walk.trail.entries.filter(({ turn }) => turn !== undefined));
    // What was answered before going back, or before a change in the review, is not lost either.
    for (const { name, spec } of this.#walk.plan.fields) {
      if (this.#kept.has(name) && spec.type !== "secret") inputs[name] ??= this.#drafts.get(name);
    }
    const least = resume ? 1 : resume === false ? Infinity : WORTH_RESUMING;
    if (isFailure(error) && Object.keys(inputs).length >= least) this.#saved?.tryWrite("interrupted", inputs);
  }

  completed(): void {
    this.#saved?.remove("interrupted");
    const fresh = savableInputs(
      this.#walk.trail.entries.filter(({ field, origin }) => field.spec.remember && origin === "prompt"),
    );
    if (Object.keys(fresh).length > 0) {
      this.#saved?.tryWrite("remembered", { ...this.#saved.read("remembered"), ...fresh });
    }
  }

  async release(): Promise<void> {
    await this.#prompter.release?.();
  }

  wait<T>(work: Promise<T>): Promise<T> {
    return this.#prompter.wait?.(work) ?? work;
  }

  insistsOn(name: string): boolean {
    return this.#insisted.has(name) || this.#drafts.has(name);
  }

  async settled(entry: Settled): Promise<void> {
    const { plan: { settings }, trail } = this.#walk;
    if (entry.field.spec.onLeave) await this.release();
    if (!settings.onChange || entry !== this.#changed) return;
    await this.#walk.aside(() => settings.onChange!(entry.field.name, entry.accepted.value, trail.values()));
  }

  #rewindTo(name: string): number {
    this.#walk.trail.rewindTo(name);
    this.#walk.notes.length = 0;
    this.#ahead.clear();
    this.#kept.delete(name);
    return this.#walk.routes.indexOf(name);
  }

  #stepBack(): number {
    const previous = this.#walk.trail.startOfLastTurn();
    if (!previous) throw new CancelledError();
    return this.#rewindTo(previous.field.name);
  }

  /** An answer or a hook sends the person back. The sender is asked again too, or it would send them back for ever. */
  sendBack(target: string, from: Field): number {
    const { trail } = this.#walk;
    const sender = trail.entries.find((entry) => entry.field === from);
    const name = target !== BACK ? target : (trail.startOfLastTurn(sender) ??
      trail.entries.findLast((entry) => entry !== sender && takesValue(entry.field.spec)) ?? sender)?.field.name;
    if (name === undefined) throw new CancelledError();
    this.#insisted.add(name).add(from.name);
    this.#kept.delete(from.name);
    return this.#rewindTo(name);
  }

  /** Asks one field again, and keeps each later answer that still passes. */
  edit(name: string): number {
    const { entries } = this.#walk.trail;
    const later = entries.slice(entries.findIndex(({ field }) => field.name === name));
    for (const { field, turn } of later) if (turn !== undefined) this.#kept.add(field.name);
    this.#insisted.add(this.#editing = name);
    return this.#rewindTo(name);
  }

  /** Shows the waiting notes and pauses. Gives an index if the person goes back from a pause. */
  async #showNotes(): Promise<number | undefined> {
    const { answers } = this.#walk.trail;
    for (const field of this.#walk.notes.splice(0)) {
      const { spec } = field;
      const title = spec.type === "pause" && !spec.message ? "Paused" : await messageFor(field, answers);
      const body = await resolveDynamic(spec.hint, answers);
      if (spec.type === "note") await this.#prompter.tell({ title, body, level: spec.level });
      else if (this.#kept.size === 0) {
        const questions = [{ ...ownQuestion(this.#walk, title, spec), hint: body }];
        const depth = this.#depth;
        if (await this.#prompter.ask({ questions, depth, canGoBack: depth > 0, transient: true }) === "back") {
          return this.#stepBack();
        }
      }
    }
  }

  /** The fields asked together with the one at an index. A condition, a route or a hook ends a page. */
  #pageFrom(index: number): Field[] {
    const { fields } = this.#walk.plan;
    const { page } = fields[index].spec;
    const together = [fields[index]];
    for (let at = index + 1; page && !this.#editing && fields[at]?.spec.page === page; at++) {
      const [before, { spec }] = [fields[at - 1].spec, fields[at]];
      if (spec.when || spec.onEnter || before.routes || before.next || !takesValue(spec)) break;
      if (this.#walk.wantsAsking(fields[at])) together.push(fields[at]);
    }
    return together;
  }

  #prefill({ name, spec }: Field): unknown {
    if (this.#drafts.has(name)) return this.#drafts.get(name);
    const own = (values: Readonly<Record<string, unknown>> = {}) =>
      Object.hasOwn(values, name) ? values[name] : undefined;
    return own(this.#walk.plan.initial) ??
      (spec.remember && !this.#walk.given.has(name) ? own(this.#remembered) : undefined);
  }

  #stepOf(field: Field, reply: Reply, turn: number): Step {
    return { entry: { field, accepted: reply, origin: "prompt", from: "the prompt", turn }, goto: reply.goto };
  }

  async #takeKept(field: Field, question: Question): Promise<Step | undefined> {
    const verdict = await this.wait(question.check(this.#drafts.get(field.name)));
    if ("error" in verdict) return undefined;
    await this.#prompter.tell({ title: question.message, answer: verdict.shown });
    return this.#stepOf(field, verdict, this.#depth);
  }

  /** Gives the answer to the field at an index, or the index to go back to. */
  async ask(index: number): Promise<Step | number> {
    const walk = this.#walk;
    const field = walk.plan.fields[index];
    const waiting = this.#ahead.get(field.name);
    if (waiting) return this.#record(waiting);
    const backTo = await this.#showNotes();
    if (backTo !== undefined) return backTo;

    const kept = this.#kept.delete(field.name);
    const fields = kept ? [field] : this.#pageFrom(index);
    const answers = fields.length > 1 ? Object.assign(Object.create(null), walk.trail.answers) : walk.trail.answers;
    const questions = await this.wait(
      Promise.all(fields.map((one) => buildQuestion(walk, one, this.#prefill(one), answers))),
    );
    const taken = kept && await this.#takeKept(field, questions[0]);
    if (taken) return taken;

    const { group, page } = field.spec;
    const depth = this.#depth;
    const editing = this.#editing === field.name;
    const replies = await this.#prompter.ask({
      questions,
      depth,
      title: fields.length > 1 ? page : undefined,
      heading: group !== walk.trail.lastAsked()?.field.spec.group ? group : undefined,
      header: headerFor(walk, index, questions[0].message),
      canGoBack: depth > 0 || editing,
    });
    this.#editing = undefined;
    if (replies === "back" && !editing) return this.#stepBack();
    if (replies === "back") {
      this.#insisted.delete(field.name);
      if (this.#drafts.has(field.name)) this.#kept.add(field.name);
      return index;
    }
    fields.forEach((one, at) => this.#ahead.set(one.name, this.#stepOf(one, replies[at], depth)));
    return this.#record(this.#ahead.get(field.name)!);
  }

  #record(step: Step): Step {
    const { field: { name }, accepted } = step.entry;
    const draft = (accepted as Reply).wasEmpty ? undefined : accepted.input;
    const same = this.#drafts.has(name) && JSON.stringify(this.#drafts.get(name)) === JSON.stringify(draft);
    this.#changed = same ? undefined : step.entry;
    this.#ahead.delete(name);
    this.#kept.delete(name);
    this.#drafts.set(name, draft);
    return step;
  }

  /** After the last field: the closing notes and the review. Gives an index if the walk must go on. */
  async finish(): Promise<number | undefined> {
    const walk = this.#walk;
    this.#kept.clear();
    const backTo = await this.#showNotes();
    if (backTo !== undefined || !walk.plan.settings.review || this.#depth === 0) return backTo;
    const shown = walk.trail.entries.filter(({ field: { spec }, turn, accepted }) =>
      takesValue(spec) && !spec.hidden && (turn !== undefined || accepted.value !== undefined)
    );
    const rows = await Promise.all(shown.map(async ({ field, accepted }) => ({
      value: field.name,
      label: await messageFor(field, walk.trail.answers),
      hint: accepted.shown || "(none)",
    })));
    const choices = [{ value: "", label: "All correct, go on" }, { separator: "or change" }, ...rows];
    const questions = [ownQuestion(walk, "Review your answers", { type: "select", choices, pageSize: 20 }, "")];
    const reply = await this.#prompter.ask({ questions, depth: this.#depth, canGoBack: true, transient: true });
    if (reply === "back") return this.#stepBack();
    return reply[0].value === "" ? undefined : this.edit(String(reply[0].value));
  }
}
