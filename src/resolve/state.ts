import type { Redactor } from "../core/redactor.ts";
import type { Awaitable } from "../options/settings.ts";
import type { Field } from "../options/spec.ts";
import { isSecret } from "../options/types/mod.ts";
import { getRedactor } from "../output/redaction.ts";
import type { LoadedChoices } from "./choices/loaded_choices.ts";
import { collectGiven } from "./given.ts";
import { AnswerHistory, type ResolvedField } from "./history.ts";
import { addImplied, ImpliedClash, type KnownValue } from "./implied.ts";
import type { Plan } from "./plan.ts";
import { Problems } from "./problems.ts";
import { countsAsUse, Relations } from "./relations.ts";
import type { GivenValue, ValueSource } from "./sources/mod.ts";

/** What the user typed for a field before. An `input` of undefined is an answer that was left empty. */
export interface Draft {
  readonly input: unknown;
}

/** What resolving needs from the wizard's prompt session. */
export interface ActiveSession {
  /** Whether the prompter can ask while choices are still arriving. */
  readonly streamsChoices: boolean;
  /** Whether a field must be asked although it may have a value, as after the user has gone back to it. */
  mustAsk(name: string): boolean;
  /** An earlier answer that will be taken again, unasked, when its field is reached. */
  keptDraft(name: string): Draft | undefined;
  /** Shows a spinner until some work is done. */
  wait<T>(work: Promise<T>): Promise<T>;
}

/** All that is known while the fields of one plan are being resolved. */
export class ResolveState {
  readonly plan: Plan;
  readonly redactor: Redactor;
  readonly history: AnswerHistory;
  readonly relations: Relations;
  readonly problems: Problems = new Problems();
  /** The fields whose given value has been valid once, under answers that may have changed since. */
  readonly onceValid: Set<Field> = new Set();
  /** Set once there has been a question and a prompter to ask it. */
  session: ActiveSession | undefined;
  /** Set once a function has been called for some choices. */
  loadedChoices: LoadedChoices | undefined;
  #sources: readonly ValueSource[] | undefined;
  #given: ReadonlyMap<string, GivenValue> = new Map();
  readonly #impliers: readonly Field[];
  /** What each option with `implies` came to when the end was last reached. Undefined for one that was skipped. */
  readonly #lastOutcomes = new Map<string, KnownValue | undefined>();
  /** The replays that `findOutdated` has called for. */
  readonly #replays = new Set<string>();

  constructor(plan: Plan) {
    this.plan = plan;
    this.redactor = getRedactor(plan.host);
    this.history = new AnswerHistory(this.redactor, plan.carried);
    this.relations = new Relations(plan.fields, (field) => this.#isInUse(field));
    this.#impliers = plan.fields.filter(({ spec }) => spec.implies);
    this.#collectGiven();
  }

  /** What the sources hold for each field, by name. None of it is validated yet. */
  get given(): ReadonlyMap<string, GivenValue> {
    this.#collectGiven();
    if (this.#impliers.length === 0) return this.#given;

    try {
      return this.#addImplied();
    } catch (error) {
      if (!(error instanceof ImpliedClash) || this.#lastOutcomes.size === 0) throw error;

      // A changed answer clashes with one from before the user went back. That one is checked again in its turn.
      this.#lastOutcomes.clear();
      return this.#addImplied();
    }
  }

  /** Why some answers cannot be taken, if what they imply clashes with what earlier answers do. */
  findImpliedClash(inputs: ReadonlyMap<string, unknown>): string | undefined {
    if (this.#impliers.length === 0) return undefined;

    const lookUp = ({ name }: Field): KnownValue | undefined => {
      if (inputs.has(name)) return { raw: inputs.get(name), origin: "prompt" };

      return this.#lookUpResolved(name) ?? this.#given.get(name);
    };

    try {
      addImplied(this.plan.fields, this.#given, lookUp);
      return undefined;
    } catch (error) {
      if (error instanceof ImpliedClash) return error.message;
      throw error;
    }
  }

  #addImplied(): Map<string, GivenValue> {
    return addImplied(this.plan.fields, this.#given, (field) => this.#lookUp(field));
  }

  /** Whether a field that has no value of its own was resolved when another one, or none, was implied for it. */
  isOutdated({ field, origin, from, accepted }: ResolvedField): boolean {
    if (this.#impliers.length === 0) return false;

    const given = this.given.get(field.name);
    if (origin === "implied") return given?.from !== from;

    const wasLeftEmpty = origin === "prompt" && accepted.input === undefined && this.plan.asking !== "again";
    return given?.origin === "implied" && (origin === "default" || wasLeftEmpty);
  }

  /**
   * For the end of a run. An option with `implies` may have been answered or skipped after those that it names had their
   * turn. This gives the first of them that has to be resolved again.
   */
  findOutdated(): ResolvedField | undefined {
    const { history } = this;
    for (const { name } of this.#impliers) this.#lastOutcomes.set(name, this.#lookUpResolved(name));

    const outdated = history.entries.find((entry) => this.isOutdated(entry));
    if (!outdated) {
      this.#replays.clear();
      return undefined;
    }

    // An option may imply a value that makes it be skipped, and that would go round for ever.
    const replay = JSON.stringify([
      outdated.field.name,
      outdated.from,
      history.asked.map(({ accepted }) => accepted.shown),
    ]);
    if (this.#replays.has(replay)) return undefined;

    this.#replays.add(replay);
    return outdated;
  }

  #lookUpResolved(name: string): KnownValue | undefined {
    const entry = this.history.get(name);

    return entry && { raw: entry.accepted.input, origin: entry.origin };
  }

  #lookUp({ name }: Field): KnownValue | undefined {
    if (this.history.has(name)) return this.#lookUpResolved(name);
    if (this.#lastOutcomes.has(name)) return this.#lastOutcomes.get(name);

    return this.#given.get(name);
  }

  #collectGiven(): void {
    const { plan } = this;
    const sources = plan.updateSources?.(plan.sources, this.history.entries) ?? plan.sources;
    if (sources === this.#sources) return;

    this.#given = collectGiven(plan.fields, sources);
    this.#sources = sources;

    // An earlier option may be built from the same variable or file as a secret, before the secret's own turn.
    for (const { name, spec } of plan.fields) {
      if (isSecret(spec)) this.redactor.addUnchecked(this.#given.get(name)?.raw);
    }
  }

  /** Waits for the author's code, with a spinner once the user is being asked questions. */
  async wait<T>(work: Awaitable<T>): Promise<T> {
    if (work instanceof Promise && this.session) return await this.session.wait(work);

    return await work;
  }

  /** A field that is still to come goes by the value that is waiting for it. */
  #isInUse(field: Field): boolean {
    const entry = this.history.get(field.name);
    if (entry) return entry.origin !== "default" && countsAsUse(field, entry.accepted.input);

    const draft = this.session?.keptDraft(field.name);
    if (draft) return countsAsUse(field, draft.input);

    return countsAsUse(field, this.given.get(field.name)?.raw);
  }
}
