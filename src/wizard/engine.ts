import { DefinitionError, isCancelled, isFailure, UsageError } from "../core/errors.ts";
import { MASK, type Redactor } from "../core/redactor.ts";
import { toItems } from "../options/choices.ts";
import type { Awaitable } from "../options/settings.ts";
import { type Field, isConfirmation, resolveDynamic, takesValue } from "../options/spec.ts";
import { checkValue, NO_VALUE } from "../options/validate.ts";
import { redactorOf } from "../output/redaction.ts";
import { messageOf } from "../platform/error_text.ts";
import { peek } from "../resolve/peek.ts";
import type { GivenValue, Plan, ResolvedField } from "../resolve/plan.ts";
import { Problems } from "../resolve/problems.ts";
import { dependentsOf, gather, isInUse, rivalsOf } from "../resolve/relations.ts";
import { checkContext, itemsOf, parseHookResult, runOnLeave, validateAnswer } from "../resolve/validate_answer.ts";
import { AnswerHistory } from "./history.ts";
import type { Interview } from "./prompting/interview.ts";
import { BACK, isFollowUp, Routes } from "./routes.ts";

/** A settled field, and where a hook wants to go from it. */
export interface Step {
  readonly entry: ResolvedField;
  readonly goto?: string;
}

/** The one engine: walks the fields, taking each value from a source, a default or a person. */
export class WizardEngine {
  readonly plan: Plan;
  readonly redactor: Redactor;
  readonly trail: AnswerHistory;
  readonly routes: Routes;
  readonly given: Map<string, GivenValue>;
  /** Notes and pauses that wait for a question, since a run that asks nothing shows none. */
  readonly notes: Field[] = [];
  /** Set once a person has been needed and found. */
  interview: Interview | undefined;
  readonly #problems = new Problems();
  readonly #rivals: Map<string, string[]>;
  /** For each field, the fields that need it. */
  readonly #dependents: Map<string, Field[]>;
  /** The fields whose `onEnter` has sent the walk on since it last settled or asked anything. */
  readonly #bounced = new Set<Field>();
  /** The fields whose given value has passed, under answers that may have changed since. */
  readonly #passed = new Set<Field>();

  constructor(plan: Plan) {
    this.plan = plan;
    this.redactor = redactorOf(plan.host);
    this.trail = new AnswerHistory(this.redactor, plan.carried);
    this.routes = new Routes(plan.fields);
    this.given = gather(plan.fields, plan.sources);
    this.#rivals = rivalsOf(plan.fields);
    this.#dependents = dependentsOf(plan.fields);

    // An earlier option may be built from the same variable or file, before the walk reaches the secret.
    for (const { name, spec } of plan.fields) {
      if (spec.type === "secret") this.redactor.addUnchecked(this.given.get(name)?.raw);
    }
  }

  async run(): Promise<void> {
    const { fields } = this.plan;
    try {
      for (let index: number | undefined = 0; index !== undefined; index = await this.#finish()) {
        while (index < fields.length) index = await this.#visitOrPass(index);
      }
    } catch (error) {
      await this.interview?.release();
      this.interview?.interrupted();
      if (isCancelled(error)) {
        await this.plan.settings.onCancel?.(this.interview?.answersSoFar() ?? this.trail.values());
      }
      throw this.redactor.maskError(error);
    }
    await this.interview?.release();
    this.interview?.completed();
  }

  /** Gives the index to go on from, or nothing when all is done. */
  async #finish(): Promise<number | undefined> {
    this.#problems.throwIfAny(this.plan);
    // An answer given late can make an earlier optional field required.
    for (const { field, accepted } of this.trail.entries) {
      const dependent = accepted.value === undefined && takesValue(field.spec) && this.#dependentOf(field);
      if (dependent && this.interview) return this.interview.edit(field.name, dependent.name);
    }
    const wanted = this.plan.asking === "all" || this.notes.some(({ spec }) => spec.ask);
    if (this.notes.length > 0 && wanted && this.plan.asking !== "least") await this.#findPerson();
    return await this.interview?.finish();
  }

  /** Waits for the author's code, with a spinner once a person is watching. */
  async watch<T>(work: Awaitable<T>): Promise<T> {
    return await (work instanceof Promise && this.interview ? this.interview.wait(work) : work);
  }

  /** Runs the author's code where it is free to print. */
  async aside<T>(work: () => Awaitable<T>): Promise<T> {
    return await (this.interview ? this.interview.aside(work) : work());
  }

  #isUsed(field: Field): boolean {
    const entry = this.trail.get(field.name);
    if (entry) return entry.origin !== "default" && isInUse(field, entry.accepted.input);
    const drafts = this.interview?.drafts;
    return isInUse(field, drafts?.kept.has(field.name) ? drafts.get(field.name) : this.given.get(field.name)?.raw);
  }

  /** A field in use that needs this one. */
  #dependentOf({ name }: Field): Field | undefined {
    return this.#dependents.get(name)?.find((other) => this.#isUsed(other));
  }

  isRequired(field: Field): boolean {
    // A required option that names conflicts means "this or one of those".
    const isWaived = field.spec.conflicts && this.rivalOf(field);
    return Boolean((field.spec.required && !isWaived) || this.#dependentOf(field));
  }

  /** A field in use that this one conflicts with. */
  rivalOf({ name }: Field): Field | undefined {
    const rivals = this.#rivals.get(name)?.map((other) => this.plan.fields[this.routes.indexOf(other)]);
    return rivals?.find((rival) => this.#isUsed(rival));
  }

  /** Whether a person would be asked, going by the settings alone. */
  wantsAsking(field: Field): boolean {
    const { spec } = field;
    const { asking } = this.plan;
    if (this.interview?.insistsOn(field.name)) return true;
    const given = this.given.get(field.name);
    if (given) return asking === "again" && given.origin !== "flag";
    if (this.isRequired(field) && spec.default === undefined) return true;
    if (asking === "least" || this.rivalOf(field)) return false;
    return asking === "again" ? !spec.hidden && !spec.deprecated : spec.ask ?? asking === "all";
  }

  async #findPerson(): Promise<Interview | undefined> {
    if (this.interview || this.#problems.nobodyBecause) return this.interview;
    const person = await this.plan.findPrompter();
    if (typeof person === "string") return void (this.#problems.nobodyBecause = person);
    this.#checkGivenAhead();
    await this.plan.beforeAsking?.();
    this.interview = new (await import("./prompting/interview.ts")).Interview(this, person);
    await this.interview.begin();
    return this.interview;
  }

  /** A bad value further on should stop the run now, and not after a person has answered questions. */
  #checkGivenAhead(): void {
    const context = checkContext(this.plan.host, this.trail.answers);
    let certain = true;
    for (const { name, spec } of this.plan.fields) {
      const given = this.given.get(name);
      const counts = given?.origin === "flag" ||
        (certain && !spec.when && !spec.onEnter && this.plan.asking !== "again");
      if (given && !this.trail.has(name) && counts && typeof spec.choices !== "function" && !spec.lookup) {
        const verdict = checkValue({ ...spec, rules: [] }, given.raw, toItems(spec.choices), context);
        if ("error" in verdict) this.#problems.invalid.push(`${given.from}: ${verdict.error}`);
      }
      certain &&= !spec.routes && !spec.next && !spec.onEnter && !spec.onLeave;
    }
    this.#problems.throwIfAny(this.plan);
  }

  async #visitOrPass(index: number): Promise<number> {
    const troubled = this.#problems.any;
    try {
      return await this.#visit(index);
    } catch (error) {
      // The author's code may trip over a value that is missing. The list of what is missing is the better message.
      if (!troubled || isCancelled(error)) throw this.#explained(error, this.plan.fields[index]);
      return this.routes.joinAfter(index);
    }
  }

  /** In a rehearsal, the author's code may trip over the result of a step that did not run. */
  #explained(error: unknown, { name }: Field): unknown {
    const unrun = this.plan.dryRun && this.trail.entries.findLast(({ field: { spec } }) => spec.run && !spec.pure);
    if (!unrun || isFailure(error)) return error;
    return new UsageError(`Cannot work out "${name}" without the step "${unrun.field.name}": ${messageOf(error)}`, {
      hint: "--dry-run and --print run no step. Give the value yourself, or run without them.",
      cause: error,
    });
  }

  async #visit(index: number): Promise<number> {
    const field = this.plan.fields[index];
    const { name, spec } = field;
    const { answers } = this.trail;
    if (this.trail.has(name)) return await this.#goTo(name, this.trail.entries.at(-1)!.field);
    if (spec.when && !await this.watch(spec.when(answers))) {
      const value = await this.watch(resolveDynamic(spec.otherwise, answers));
      if (value !== undefined) this.trail.push(this.#computed(field, value));
      return index + 1;
    }
    const elsewhere = spec.onEnter && !this.#problems.any ? await this.#enter(field) : undefined;
    if (elsewhere) return await this.#goTo(elsewhere, field);
    this.#bounced.clear();
    const step = takesValue(spec) ? await this.#settle(field, index) : await this.#perform(field);
    if (typeof step === "number") return step;
    if (!step) return this.routes.joinAfter(index);
    const { entry } = step;
    this.trail.push(entry);
    await this.interview?.settled(entry);
    const target = step.goto ?? await this.#wayFrom(entry);
    return target === undefined ? index + 1 : await this.#goTo(target, field);
  }

  /** Runs `onEnter`, and gives the place that it names. */
  async #enter(field: Field): Promise<string | undefined> {
    if (this.#bounced.has(field)) {
      throw new DefinitionError(`The onEnter hook of "${field.name}" leads back to itself with no question between`);
    }
    this.#bounced.add(field);
    const { goto, refusal } = parseHookResult(await this.aside(() => field.spec.onEnter!(this.trail.answers)));
    if (refusal) throw new UsageError(refusal);
    return goto;
  }

  /** The route for an answer, or else `next`. A custom step has no input, so its result picks the route. */
  async #wayFrom({ field: { spec }, accepted }: ResolvedField): Promise<string | undefined> {
    const { routes, next } = spec;
    const key = routes && String(accepted.input ?? accepted.value);
    const route = routes && Object.hasOwn(routes, key!) ? routes[key!] : undefined;
    return route ?? (typeof next === "function" ? await this.watch(next(accepted.value, this.trail.answers)) : next);
  }

  async #goTo(target: string, from: Field): Promise<number> {
    target = this.routes.followUpsOf(target).find(({ name }) => this.trail.has(name))?.name ?? target;
    if (target !== BACK && !this.trail.has(target)) return await this.#jump(from, this.routes.entranceOf(target));
    const interview = await this.#findPerson();
    this.#bounced.clear();
    if (interview) return interview.sendBack(target, from);
    const place = target === BACK ? "an earlier question" : `"${target}"`;
    throw new UsageError(
      `"${from.name}" leads back to ${place}, and nobody can be asked again because ${this.#problems.nobodyBecause}`,
      { hint: "Give it an answer that goes on." },
    );
  }

  /** A jump out of follow-ups keeps those that were answered. */
  async #jump(from: Field, to: number): Promise<number> {
    const passed = from.spec.partOf ? this.plan.fields.slice(this.routes.indexOf(from.name), to) : [];
    for (const field of passed.filter(({ name, spec }) => spec.pure && isFollowUp(from, name))) {
      this.trail.push(this.#computed(field, await field.spec.run!(this.trail.answers)));
    }
    return to;
  }

  #computed(field: Field, value: unknown): ResolvedField {
    const text = takesValue(field.spec) ? [value].flat().map(String).join(", ") : "";
    const shown = field.spec.type === "secret" ? MASK : text;
    return { field, origin: "code", from: "computed", accepted: { ...NO_VALUE, value, shown } };
  }

  /** Passes a note, a pause or a custom step. */
  async #perform(field: Field): Promise<Step | number | undefined> {
    const { run, pure, onLeave } = field.spec;
    const { answers, asked } = this.trail;
    if (run && pure) return { entry: this.#computed(field, await run(answers)) };
    if (run && this.#problems.any) return undefined;
    if (!run) this.notes.push(field);
    if (!run || this.plan.dryRun) return { entry: this.#computed(field, undefined) };
    const value = await this.aside(() => run(answers));
    const { goto, refusal } = parseHookResult(onLeave && await this.aside(() => onLeave(value, answers)));
    if (refusal === undefined) return { entry: this.#computed(field, value), goto };
    if (this.interview && asked.length > 0) return await this.interview.refuse(refusal);
    throw new UsageError(refusal);
  }

  /** Gives the step, or the index to go back to, or nothing when a problem was noted. */
  async #settle(field: Field, index: number): Promise<Step | number | undefined> {
    const { spec } = field;
    let given = this.given.get(field.name);
    const wanted = this.wantsAsking(field);
    const agrees = this.plan.asking === "least" && isConfirmation(spec) && !this.interview?.insistsOn(field.name);
    if (agrees && !given && (wanted || spec.mustBeYes)) {
      given = { raw: true, origin: "flag", from: "--yes", isAssumed: true };
    } else if (wanted && await this.#findPerson()) return await this.interview!.ask(index);

    // Something is missing, so the run will fail: no default is worth working out any more.
    if (!given && typeof spec.default === "function" && this.#problems.missing.length > 0) return undefined;
    const raw = given ? given.raw : await this.#defaultOf(field);
    const lacking = raw === undefined && this.isRequired(field);
    const outcome = lacking ? undefined : await this.watch(this.#take(field, raw));
    if (outcome && !("error" in outcome)) {
      if (given) this.#passed.add(field);
      const source = given ?? { origin: "default", from: "the default" } as const;
      return { entry: { ...source, field, accepted: outcome }, goto: outcome.goto };
    }
    if (!given && await this.#findPerson()) return await this.interview!.ask(index);
    if (given && outcome && this.interview && this.#passed.has(field)) {
      return await this.interview.askInstead(index, `${given.from}: ${outcome.error}`);
    }
    if (!outcome || (!given && spec.default === undefined)) this.#problems.missing.push(field);
    else this.#problems.invalid.push(`${given?.from ?? this.#nameOfDefault(field)}: ${outcome.error}`);
    if (this.interview) this.#problems.throwIfAny(this.plan);
  }

  #nameOfDefault(field: Field): string {
    return this.plan.singleQuestion === undefined ? `The default of ${this.plan.waysToGive(field)}` : "The default";
  }

  async #defaultOf(field: Field): Promise<unknown> {
    const value = await this.watch(resolveDynamic(field.spec.default, this.trail.answers));
    return value ?? (field.spec.type === "boolean" && !this.isRequired(field) ? false : undefined);
  }

  /** Checks a value that nobody is asked about, exactly as a prompt would. */
  async #take({ spec }: Field, raw: unknown): ReturnType<typeof runOnLeave> {
    const { answers } = this.trail;
    const troubled = this.#problems.any;
    if (raw === undefined) return troubled ? NO_VALUE : await runOnLeave(spec, NO_VALUE, answers);
    // Choices that depend on a missing answer cannot judge anything.
    if (typeof spec.choices === "function" && troubled) throw new UsageError("Not checked");
    const items = await itemsOf(spec, answers);
    const check = (seen: typeof answers) => validateAnswer(spec, raw, items, checkContext(this.plan.host, seen));
    // Nor can a validator that reads one.
    const verdict = troubled ? (await peek(answers, (name) => !(name in answers), check)).result : await check(answers);
    if (!verdict) throw new UsageError("Not checked");
    return "error" in verdict || troubled ? verdict : await runOnLeave(spec, verdict, answers);
  }
}
