import type { Redactor } from "../core/redactor.ts";
import type { Answers } from "../options/settings.ts";
import type { ResolvedField } from "../resolve/plan.ts";

/** The fields passed so far, in order. Going back shortens it, which is what drops an abandoned branch. */
export class AnswerHistory {
  readonly entries: ResolvedField[] = [];
  /** The entries that a person answered. */
  readonly asked: ResolvedField[] = [];
  /** It has no prototype, so that no name has a value before it is answered. */
  readonly answers: Record<string, unknown>;
  readonly #redactor: Redactor;
  readonly #positions = new Map<string, number>();

  constructor(redactor: Redactor, carried: Answers = {}) {
    this.#redactor = redactor;
    this.answers = Object.assign(Object.create(null), carried);
  }

  push(entry: ResolvedField): void {
    const { field, accepted, turn } = entry;
    this.#positions.set(field.name, this.entries.push(entry) - 1);
    if (turn !== undefined) this.asked.push(entry);
    if (accepted.value !== undefined) this.answers[field.name] = accepted.value;
    if (field.spec.type !== "secret") return;
    for (const form of [accepted.input, accepted.value]) this.#redactor.add(form);
  }

  get(name: string): ResolvedField | undefined {
    const position = this.#positions.get(name);
    return position === undefined ? undefined : this.entries[position];
  }

  has(name: string): boolean {
    return this.#positions.has(name);
  }

  /** Removes a field and all that came after it, and gives what was removed. */
  rewindTo(name: string): ResolvedField[] {
    const removed = this.entries.splice(this.#positions.get(name)!);
    for (const { field, turn } of removed) {
      this.#positions.delete(field.name);
      delete this.answers[field.name];
      if (turn !== undefined) this.asked.pop();
    }
    return removed;
  }

  /** The first field of the last turn that a person answered, leaving out the turn of one field. */
  startOfLastTurn(before?: ResolvedField): ResolvedField | undefined {
    const { asked } = this;
    let at = asked.findLastIndex(({ turn }) => turn !== before?.turn);
    while (at > 0 && asked[at - 1].turn === asked[at].turn) at--;
    return asked[at];
  }

  /** The values, without the follow-up answers that a later step has gathered up. */
  values(): Answers {
    const values = { ...this.answers };
    for (const { field } of this.entries) if (field.spec.partOf) delete values[field.name];
    return values;
  }
}
