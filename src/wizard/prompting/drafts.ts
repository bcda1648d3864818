import type { ResolvedField } from "../../resolve/history.ts";
import type { Draft } from "../../resolve/state.ts";

/** What the user has typed in this run, on any branch. None of it is an answer until it is in the history. */
export class Drafts {
  /** The fields whose draft is taken unasked if it is still valid: after an edit from the review, or a resume. */
  readonly kept: Set<string> = new Set();
  /** The answers to a page that has been submitted, until the engine reaches their fields. */
  readonly pageAnswers: Map<string, ResolvedField> = new Map();
  readonly #submitted = new Map<string, Draft>();
  /** What was typed on a page that was left with Esc. It only prefills. */
  readonly #unsubmitted = new Map<string, Draft>();

  /** Whether the user has submitted an answer for a field. */
  has(name: string): boolean {
    return this.#submitted.has(name);
  }

  /** The answer that the user last submitted for a field. */
  get(name: string): Draft | undefined {
    return this.#submitted.get(name);
  }

  /** What the user last typed for a field, submitted or not. */
  latest(name: string): Draft | undefined {
    return this.#unsubmitted.get(name) ?? this.#submitted.get(name);
  }

  keepUnsubmitted(name: string, input: unknown): void {
    this.#unsubmitted.set(name, { input });
  }

  /** Notes an answer, and says whether it differs from the last one. */
  record({ field: { name }, accepted }: ResolvedField): boolean {
    // An empty answer stays empty, so that it follows a default that an earlier answer changes.
    const input = accepted.wasEmpty ? undefined : accepted.input;
    const previous = this.#submitted.get(name);

    this.kept.delete(name);
    this.#unsubmitted.delete(name);
    this.#submitted.set(name, { input });

    return !previous || JSON.stringify(previous.input) !== JSON.stringify(input);
  }

  /** Takes up the drafts of an interrupted run. */
  resume(earlier: ReadonlyMap<string, Draft>): void {
    for (const [name, draft] of earlier) {
      this.#submitted.set(name, draft);
      this.kept.add(name);
    }
  }
}
