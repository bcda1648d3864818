import type { Field } from "../../options/spec.ts";
import type { Plan } from "../../resolve/plan.ts";
import { type InvalidValue, Problems } from "../../resolve/problems.ts";

/** What is missing or invalid in several commands, for one error. */
export class ProblemList {
  readonly #problems = new Problems();
  readonly #ways = new Map<Field, string>();
  /** The declarations of the missing options, since one that commands share is listed once. */
  readonly #listed = new Set<object>();
  readonly #unread = new Set<string>();

  get hasErrors(): boolean {
    return this.#problems.hasErrors;
  }

  add(plan: Plan, { missing, invalid, nonInteractiveReason }: Problems): void {
    this.#problems.nonInteractiveReason ??= nonInteractiveReason;
    this.addInvalid(plan, invalid);

    for (const field of missing) {
      if (this.#listed.has(field.spec.rules)) continue;

      this.#listed.add(field.spec.rules);
      this.#problems.missing.push(field);
      this.#ways.set(field, plan.waysToGive(field));
      for (const line of plan.unread?.() ?? []) this.#unread.add(line);
    }
  }

  addInvalid({ subject }: Plan, invalid: readonly InvalidValue[]): void {
    for (const value of invalid) this.#problems.addInvalid({ ...value, subject });
  }

  throwIfAny(): void {
    this.#problems.throwIfAny({ waysToGive: (field) => this.#ways.get(field)!, unread: () => [...this.#unread] });
  }
}
