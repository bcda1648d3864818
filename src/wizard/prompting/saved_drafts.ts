import type { Field } from "../../options/spec.ts";
import { takesValue } from "../../options/types/mod.ts";
import type { Draft } from "../../resolve/state.ts";
import { saveRecentPicks } from "../saved/recent_picks.ts";
import { SavedAnswers } from "../saved/saved_answers.ts";
import { holdsSecret, withoutSecrets } from "../saved/secrets.ts";
import type { WizardState } from "../state.ts";
import type { Drafts } from "./drafts.ts";

/** How many answers make a run worth resuming, unless the author has set `resume`. */
const MIN_ANSWERS_TO_RESUME = 3;

/** What the user typed in earlier runs, and what this run leaves for later ones: remembered and interrupted answers. */
export class SavedDrafts {
  readonly #state: WizardState;
  readonly #drafts: Drafts;
  /** Undefined for a wizard with no name, which saves nothing. */
  readonly #store: SavedAnswers | undefined;
  readonly #remembered: ReadonlyMap<string, unknown>;

  constructor(state: WizardState, drafts: Drafts) {
    const { host, savedAs, fields } = state.plan;
    this.#state = state;
    this.#drafts = drafts;
    this.#store = savedAs && new SavedAnswers(host, savedAs);

    const remembersAny = fields.some(({ spec }) => spec.remember);
    const remembered = remembersAny ? this.#store?.read("remembered") : undefined;
    this.#remembered = new Map(Object.entries(remembered ?? {}));
  }

  /** What a prompt starts with before the user has typed in it: the plan's `initial`, or else a remembered answer. */
  initialFor({ name, spec }: Field): Draft | undefined {
    const { plan: { initial = {} }, given } = this.#state;
    const planned = Object.hasOwn(initial, name) ? initial[name] : undefined;
    const remembered = spec.remember && !given.has(name) ? this.#remembered.get(name) : undefined;

    const input = planned ?? remembered;
    return input === undefined || input === null ? undefined : { input };
  }

  /** The answers of an interrupted run that this run has no other value for. */
  loadInterrupted(): Map<string, Draft> {
    const { plan, given } = this.#state;
    const drafts = new Map<string, Draft>();
    if (plan.settings.resume === false) return drafts;

    const earlier = this.#store?.read("interrupted") ?? {};
    for (const { name, spec } of plan.fields) {
      if (!takesValue(spec) || given.has(name)) continue;

      if (Object.hasOwn(earlier, name)) drafts.set(name, { input: earlier[name] ?? undefined });
    }

    return drafts;
  }

  dropInterrupted(): void {
    this.#store?.remove("interrupted");
  }

  saveInterrupted(): void {
    const { plan: { settings: { resume } }, redactor } = this.#state;
    if (resume === false) return;

    const inputs: [name: string, input: unknown][] = [];
    for (const field of this.#answeredFields()) {
      const input = this.#drafts.get(field.name)?.input;
      // JSON has no undefined, so null stands for an answer that was left empty.
      if (!holdsSecret(field, input, redactor)) inputs.push([field.name, input ?? null]);
    }

    const minimum = resume ? 1 : MIN_ANSWERS_TO_RESUME;
    if (inputs.length >= minimum) this.#store?.tryWrite("interrupted", Object.fromEntries(inputs));
  }

  /** Ends a run that got all its answers. */
  complete(): void {
    this.dropInterrupted();
    this.#saveRemembered();
  }

  /** After Esc, or in the middle of an edit from the review, the later answers are only drafts, and count too. */
  #answeredFields(): Field[] {
    const { plan, history, routes } = this.#state;
    const last = history.entries.at(-1);
    const nextIndex = last ? routes.indexOf(last.field.name) + 1 : 0;
    const later = plan.fields.slice(nextIndex).filter(({ name }) => this.#drafts.has(name));

    return [...history.asked.map(({ field }) => field), ...later];
  }

  #saveRemembered(): void {
    const { history, redactor } = this.#state;
    const entries = withoutSecrets(history.asked.filter(({ field }) => field.spec.remember), redactor);
    if (entries.length === 0 || !this.#store) return;

    saveRecentPicks(this.#store, entries);

    // An answer left empty is undefined here, which removes the one remembered before.
    const inputs = Object.fromEntries(entries.map(({ field, accepted }) => [field.name, accepted.input]));
    this.#store.tryWrite("remembered", { ...this.#store.read("remembered"), ...inputs });
  }
}
