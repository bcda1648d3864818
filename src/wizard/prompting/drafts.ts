import { type Field, takesValue } from "../../options/spec.ts";
import type { ResolvedField } from "../../resolve/plan.ts";
import type { WizardEngine } from "../engine.ts";
import { SavedAnswers } from "../saved/saved_answers.ts";
import { savable } from "../saved/secrets.ts";
import type { Reply } from "./build_question.ts";

const WORTH_RESUMING = 3;

/** What a prompt starts with. An `input` of undefined is an answer that was left empty. */
export interface Draft {
  readonly input: unknown;
}

/** What a person typed before: in this run, on any branch, or in an earlier run. None of it is an answer until checked. */
export class Drafts {
  /** Fields whose draft is taken unasked if it still passes: after a change in the review, or a resume. */
  readonly kept = new Set<string>();
  readonly #walk: WizardEngine;
  readonly #saved: SavedAnswers | undefined;
  readonly #typed = new Map<string, unknown>();
  /** What was typed on a page that was left with Esc. It only prefills. */
  readonly unsent = new Map<string, unknown>();
  readonly #remembered: ReadonlyMap<string, unknown>;

  constructor(walk: WizardEngine) {
    const { host, savedAs, fields } = walk.plan;
    this.#walk = walk;
    this.#saved = savedAs && new SavedAnswers(host, savedAs);
    const remembers = fields.some(({ spec }) => spec.remember);
    this.#remembered = new Map(Object.entries((remembers && this.#saved?.read("remembered")) || {}));
  }

  has(name: string): boolean {
    return this.#typed.has(name);
  }

  get(name: string): unknown {
    return this.#typed.get(name);
  }

  /** Notes an answer, and says whether it differs from the last one. */
  record({ field: { name }, accepted }: ResolvedField): boolean {
    // An empty answer stays empty, so that it follows a default that an earlier answer changes.
    const input = (accepted as Reply).wasEmpty ? undefined : accepted.input;
    const changed = !this.#typed.has(name) || JSON.stringify(this.#typed.get(name)) !== JSON.stringify(input);
    this.kept.delete(name);
    this.unsent.delete(name);
    this.#typed.set(name, input);
    return changed;
  }

  prefillFor({ name, spec }: Field): Draft | undefined {
    if (this.unsent.has(name)) return { input: this.unsent.get(name) };
    if (this.#typed.has(name)) return { input: this.#typed.get(name) };
    const { plan: { initial = {} }, given } = this.#walk;
    const remembered = spec.remember && !given.has(name) ? this.#remembered.get(name) : undefined;
    const input = (Object.hasOwn(initial, name) ? initial[name] : undefined) ?? remembered;
    return input === undefined || input === null ? undefined : { input };
  }

  /** The answers of an interrupted run that this run has no other value for. */
  resumable(): [name: string, input: unknown][] {
    const { plan: { fields, settings }, given } = this.#walk;
    const earlier = settings.resume === false ? undefined : this.#saved?.read("interrupted");
    if (!earlier) return [];
    return fields.filter(({ name, spec }) => takesValue(spec) && Object.hasOwn(earlier, name) && !given.has(name))
      .map(({ name }) => [name, earlier[name] ?? undefined]);
  }

  resume(answers: readonly [name: string, input: unknown][]): void {
    for (const [name, input] of answers) {
      this.#typed.set(name, input);
      this.kept.add(name);
    }
  }

  dropInterrupted(): void {
    this.#saved?.remove("interrupted");
  }

  saveInterrupted(): void {
    const { plan: { fields, settings: { resume } }, trail, routes } = this.#walk;
    if (resume === false) return;
    // After Esc, or in the middle of a change from the review, the later answers are drafts, and count too.
    const last = trail.entries.at(-1);
    const ahead = fields.slice(last ? routes.indexOf(last.field.name) + 1 : 0).filter(({ name }) => this.has(name));
    const answered = [...trail.asked.map(({ field }) => field), ...ahead].map((field): ResolvedField => {
      const input = this.#typed.get(field.name);
      return { field, origin: "prompt", from: "", accepted: { input, value: input, shown: "" } };
    });
    const entries = savable(answered, this.#walk.redactor);
    if (entries.length < (resume ? 1 : WORTH_RESUMING)) return;
    const inputs = entries.map(({ field, accepted }) => [field.name, accepted.input ?? null]);
    this.#saved?.tryWrite("interrupted", Object.fromEntries(inputs));
  }

  saveRemembered(): void {
    const { trail, redactor } = this.#walk;
    const fresh = savable(trail.asked.filter(({ field }) => field.spec.remember), redactor);
    if (fresh.length === 0) return;
    // An answer left empty is undefined here, which removes the one remembered before.
    const inputs = Object.fromEntries(fresh.map(({ field, accepted }) => [field.name, accepted.input]));
    this.#saved?.tryWrite("remembered", { ...this.#saved.read("remembered"), ...inputs });
  }
}
