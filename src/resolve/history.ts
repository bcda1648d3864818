import type { Redactor } from "../core/redactor.ts";
import type { Answers } from "../options/settings.ts";
import type { Field } from "../options/spec.ts";
import { isSecret } from "../options/types/mod.ts";
import type { Accepted } from "../options/verdict.ts";
import type { Provenance } from "./sources/mod.ts";

/** A value that has passed validation and its `onLeave` hook. */
export interface AcceptedAnswer extends Accepted {
  /** Where the `onLeave` hook asked to go. */
  readonly goto?: string;
  /** The prompt was left as it began, so the answer follows the default when an earlier answer changes that. */
  readonly wasEmpty?: boolean;
}

/** A field with its value, and where that came from. */
export interface ResolvedField extends Provenance {
  readonly field: Field;
  readonly accepted: AcceptedAnswer;
  /** The number of the turn in which the user answered it. The questions of one page share a turn. */
  readonly turn?: number;
  /** It was resolved earlier in the run, for this command or another. */
  readonly isRecalled?: boolean;
}

/** The outcome of resolving all the fields of a plan. */
export interface ResolvedValues {
  readonly values: Answers;
  readonly history: readonly ResolvedField[];
}

/** The fields resolved so far, in order. Going back shortens it, which is what drops an abandoned branch. */
export class AnswerHistory {
  readonly entries: ResolvedField[] = [];
  /** The entries that the user answered at a prompt. */
  readonly asked: ResolvedField[] = [];
  /** The values by name. It has no prototype, so that no name has a value before it is answered. */
  readonly answers: Record<string, unknown>;
  readonly #redactor: Redactor;
  /** Each name's index in `entries`. */
  readonly #indexes = new Map<string, number>();

  constructor(redactor: Redactor, carried: Answers = {}) {
    this.#redactor = redactor;
    this.answers = Object.assign(Object.create(null), carried);
  }

  /** The number that the next turn gets, which is also how many turns have been answered. */
  get nextTurn(): number {
    const lastTurn = this.asked.at(-1)?.turn;

    return lastTurn === undefined ? 0 : lastTurn + 1;
  }

  push(entry: ResolvedField): void {
    const { field, accepted, turn } = entry;
    this.#indexes.set(field.name, this.entries.length);
    this.entries.push(entry);
    if (turn !== undefined) this.asked.push(entry);
    if (accepted.value !== undefined) this.answers[field.name] = accepted.value;

    if (isSecret(field.spec)) {
      this.#redactor.add(accepted.input);
      this.#redactor.add(accepted.value);
    }
  }

  get(name: string): ResolvedField | undefined {
    const index = this.#indexes.get(name);

    return index === undefined ? undefined : this.entries[index];
  }

  has(name: string): boolean {
    return this.#indexes.has(name);
  }

  /** Removes a field and all that came after it, and gives what was removed. */
  rewindTo(name: string): ResolvedField[] {
    const removed = this.entries.splice(this.#indexes.get(name)!);
    for (const { field, turn } of removed) {
      this.#indexes.delete(field.name);
      delete this.answers[field.name];
      if (turn !== undefined) this.asked.pop();
    }

    return removed;
  }

  /** The first entry of the last turn that the user answered. The turn of `excluded` does not count. */
  startOfLastTurn(excluded?: ResolvedField): ResolvedField | undefined {
    const { asked } = this;
    let index = asked.findLastIndex(({ turn }) => turn !== excluded?.turn);
    while (index > 0 && asked[index - 1].turn === asked[index].turn) index--;

    return asked[index];
  }

  /** A copy of the values, without the follow-up answers that a later step has gathered up. */
  values(): Answers {
    const values = { ...this.answers };
    for (const { field } of this.entries) {
      if (field.spec.partOf) delete values[field.name];
    }

    return values;
  }
}
