import type { Answers } from "../options/settings.ts";
import type { Settled } from "./plan.ts";

/** The fields passed so far, in order. Going back shortens it, which is what drops an abandoned branch. */
export class Trail {
  readonly entries: Settled[] = [];
  /** It has no prototype, so that no name has a value before it is answered. */
  readonly answers: Record<string, unknown>;
  readonly #positions = new Map<string, number>();

  constructor(carried: Answers = {}) {
    this.answers = Object.assign(Object.create(null), carried);
  }

  push(entry: Settled): void {
    this.#positions.set(entry.field.name, this.entries.push(entry) - 1);
    if (entry.accepted.value !== undefined) this.answers[entry.field.name] = entry.accepted.value;
  }

  has(name: string): boolean {
    return this.#positions.has(name);
  }

  /** Removes a field and all that came after it, and gives what was removed. */
  rewindTo(name: string): Settled[] {
    const removed = this.entries.splice(this.#positions.get(name)!);
    for (const { field } of removed) {
      this.#positions.delete(field.name);
      delete this.answers[field.name];
    }
    return removed;
  }

  lastAsked(): Settled | undefined {
    return this.entries.findLast((entry) => entry.turn !== undefined);
  }

  /** The first field of the last turn that a person answered, leaving out the turn of one field. */
  startOfLastTurn(before?: Settled): Settled | undefined {
    const last = this.entries.findLast(({ turn }) => turn !== undefined && turn !== before?.turn);
    return last && this.entries.find(({ turn }) => turn === last.turn);
  }

  /** The values, without the follow-up answers that a later step has gathered up. */
  values(): Answers {
    const values = { ...this.answers };
    for (const { field } of this.entries) if (field.spec.partOf) delete values[field.name];
    return values;
  }
}
