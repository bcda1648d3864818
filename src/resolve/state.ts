import type { Redactor } from "../core/redactor.ts";
import type { Awaitable } from "../options/settings.ts";
import type { Field } from "../options/spec.ts";
import { isSecret } from "../options/types/mod.ts";
import { getRedactor } from "../output/redaction.ts";
import { collectGiven } from "./given.ts";
import { AnswerHistory } from "./history.ts";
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
  #sources: readonly ValueSource[] | undefined;
  #given: ReadonlyMap<string, GivenValue> = new Map();

  constructor(plan: Plan) {
    this.plan = plan;
    this.redactor = getRedactor(plan.host);
    this.history = new AnswerHistory(this.redactor, plan.carried);
    this.relations = new Relations(plan.fields, (field) => this.#isInUse(field));
    this.#collectGiven();
  }

  /** What the sources hold for each field, by name. None of it is validated yet. */
  get given(): ReadonlyMap<string, GivenValue> {
    this.#collectGiven();

    return this.#given;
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
