import { CancelledError } from "../../core/errors.ts";
import type { Answers } from "../../options/settings.ts";
import type { Field } from "../../options/spec.ts";
import { takesValue } from "../../options/types/mod.ts";
import type { ResolvedField } from "../../resolve/history.ts";
import { BACK } from "../routes.ts";
import { WentBack, type WizardState } from "../state.ts";
import type { Display } from "./display.ts";
import type { Drafts } from "./drafts.ts";

/** A field that is being changed out of turn, as from the review. */
interface Edit {
  readonly name: string;
  /** The later field whose answer has made this one required, if that is why it is asked. */
  readonly neededBy?: string;
  readonly valuesBefore: Answers;
}

/**
 * The ways of going back. Each cuts the history, takes what was cut off the screen, and gives the index of the field
 * that the engine goes on from.
 */
export class Backtracker {
  readonly #state: WizardState;
  readonly #display: Display;
  readonly #drafts: Drafts;
  readonly #reopened = new Set<string>();
  #edit: Edit | undefined;

  constructor(state: WizardState, display: Display, drafts: Drafts) {
    this.#state = state;
    this.#display = display;
    this.#drafts = drafts;
  }

  get isEditing(): boolean {
    return this.#edit !== undefined;
  }

  /** Whether a field has been gone back to, and so is asked even if a source or a default gives it a value. */
  isReopened(name: string): boolean {
    return this.#reopened.has(name);
  }

  /** The answers to report on a cancel. An edit that is not finished has taken none away. */
  answersSoFar(): Answers {
    return this.#edit?.valuesBefore ?? this.#state.history.values();
  }

  /** Goes back one turn, as Esc does. From the first turn that leaves the plan. */
  stepBack(): number {
    const previous = this.#state.history.startOfLastTurn();
    if (!previous) this.leavePlan();

    return this.#rewindTo(previous.field.name);
  }

  /** Goes back to what lies before the plan. Where nothing does, that is a cancel. */
  leavePlan(): never {
    throw this.#state.plan.wayBack ? new WentBack() : new CancelledError();
  }

  /** Goes back because an answer or a hook of the field `from` says so. */
  sendBack(target: string, from: Field): number {
    const sender = this.#state.history.get(from.name);
    const name = target === BACK ? this.#entryBefore(sender)?.field.name : target;
    if (name === undefined) throw new CancelledError();

    this.#reopened.add(name);
    // The sender is asked again too, or it would send the user back for ever.
    if (sender) this.#reopened.add(from.name);
    // Kept answers between the two would lead straight back to the sender.
    this.#drafts.kept.clear();

    return this.#rewindTo(name);
  }

  /** Asks one field again, and keeps each later answer that is still valid. */
  startEdit(name: string, neededBy?: string): number {
    this.#reopened.add(name);
    this.#edit = { name, neededBy, valuesBefore: this.#state.history.values() };

    return this.replayFrom(name);
  }

  /** Resolves a field again, and keeps each later answer that is still valid. */
  replayFrom(name: string): number {
    const { history } = this.#state;
    const position = history.entries.findIndex(({ field }) => field.name === name);
    for (const { field, turn } of history.entries.slice(position)) {
      if (turn !== undefined) this.#drafts.kept.add(field.name);
    }

    return this.#rewindTo(name);
  }

  endEdit(): void {
    this.#edit = undefined;
  }

  /** An edit is over once any other field is asked. */
  endEditUnlessAt(name: string): void {
    if (this.#edit?.name !== name) this.endEdit();
  }

  /** Esc out of an edit leaves the answer as it was. If another answer needs a value here, that one is asked again. */
  abandonEdit(): void {
    const { name, neededBy } = this.#edit!;
    this.endEdit();

    this.#reopened.delete(name);
    if (this.#drafts.has(name)) this.#drafts.kept.add(name);
    if (neededBy !== undefined) this.#drafts.kept.delete(neededBy);
  }

  /** Drops the answers of a page that the engine has jumped over on its way to an index. */
  dropPageAnswersBefore(index: number): void {
    const { pageAnswers } = this.#drafts;
    const skipped = [...pageAnswers.keys()].filter((name) => this.#state.routes.indexOf(name) < index);
    if (skipped.length === 0) return;

    for (const name of skipped) pageAnswers.delete(name);
    this.#display.retract((name) => skipped.includes(name));
  }

  /** Where `$back` leads: to the turn before, or else to the last value that was not asked, or else to the sender. */
  #entryBefore(sender: ResolvedField | undefined): ResolvedField | undefined {
    const { history } = this.#state;
    const lastAsked = history.startOfLastTurn(sender);
    if (lastAsked) return lastAsked;

    const lastValue = history.entries.findLast((entry) => entry !== sender && takesValue(entry.field.spec));
    return lastValue ?? sender;
  }

  #rewindTo(name: string): number {
    const { history, routes, pendingNotes } = this.#state;
    const [target] = history.rewindTo(name);
    pendingNotes.length = 0;
    this.#drafts.pageAnswers.clear();
    this.#drafts.kept.delete(name);

    // A prompter that erases nothing still shows the heading above a question that it asked.
    const keepsHeading = !this.#display.canRetract && target.turn !== undefined;
    this.#display.retract((other) => {
      if (keepsHeading && other === name) return false;

      return !history.has(other);
    });

    return routes.indexOf(name);
  }
}
