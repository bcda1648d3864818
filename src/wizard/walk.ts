import { type Accepted, checkValue, NO_VALUE } from "../options/check.ts";
import { toItems } from "../options/choices.ts";
import { isCancelled, UsageError } from "../options/errors.ts";
import type { Awaitable } from "../options/settings.ts";
import { type Field, type HookResult, resolveDynamic, takesValue } from "../options/spec.ts";
import type { Interview } from "./interview.ts";
import { checkContext, itemsOf, judge } from "./judge.ts";
import type { Given, Plan, Settled } from "./plan.ts";
import { Problems } from "./problems.ts";
import { gather, isInUse, rivalsOf } from "./relations.ts";
import { BACK, Routes } from "./routes.ts";
import { Trail } from "./trail.ts";

/** A settled field, and where a hook wants to go from it. */
export interface Step {
  readonly entry: Settled;
  readonly goto?: string;
}

export function gotoOf(result: HookResult): string | undefined {
  return result && "goto" in result ? result.goto : undefined;
}

export function refusalOf(result: HookResult): string | undefined {
  return result && "refuse" in result ? result.refuse : undefined;
}

/** The one engine: walks the fields, taking each value from a source, a default or a person. */
export class Walk {
  readonly plan: Plan;
  readonly trail: Trail;
  readonly routes: Routes;
  readonly given: Map<string, Given>;
  /** Notes and pauses that wait for a question, since a run that asks nothing shows none. */
  readonly notes: Field[] = [];
  /** Set once a person has been needed and found. */
  interview: Interview | undefined;
  readonly #problems = new Problems();
  readonly #rivals: Map<string, string[]>;
  /** For each field, the fields that need it. */
  readonly #neededBy = new Map<string, Field[]>();

  constructor(plan: Plan) {
    this.plan = plan;
    this.trail = new Trail(plan.carried);
    this.routes = new Routes(plan.fields);
    this.given = gather(plan.fields, plan.sources);
    this.#rivals = rivalsOf(plan.fields);
    for (const field of plan.fields) {
      for (const name of field.spec.needs ?? []) this.#neededBy.set(name, [...this.#neededBy.get(name) ?? [], field]);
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
      this.interview?.interrupted(error);
      if (isCancelled(error)) await this.plan.settings.onCancel?.(this.trail.values());
      throw error;
    }
    await this.interview?.release();
    this.interview?.completed();
  }

  /** Gives the index to go on from, or nothing when all is done. */
  async #finish(): Promise<number | undefined> {
    this.#problems.throwIfAny(this.plan);
    // An answer given late can make an earlier optional field required.
    const lacking = this.trail.entries.find(({ field, accepted }) =>
      accepted.value === undefined && this.#isNeeded(field)
    );
    if (lacking && this.interview) return this.interview.edit(lacking.field.name);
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
    await this.interview?.release();
    return await work();
  }

  #isUsed(field: Field): boolean {
    const entry = this.trail.entries.find((entry) => entry.field === field);
    return entry
      ? entry.origin !== "default" && isInUse(field, entry.accepted.input)
      : isInUse(field, this.given.get(field.name)?.raw);
  }

  #isNeeded({ name }: Field): boolean {
    return this.#neededBy.get(name)?.some((other) => this.#isUsed(other)) ?? false;
  }

  isRequired(field: Field): boolean {
    return Boolean(field.spec.required) || this.#isNeeded(field);
  }

  /** A field in use that this one conflicts with. */
  rivalOf({ name }: Field): Field | undefined {
    return this.#rivals.get(name)?.map((other) => this.plan.fields[this.routes.indexOf(other)]).find((other) =>
      this.#isUsed(other)
    );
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
    const person = await this.plan.person();
    if (typeof person === "string") return void (this.#problems.nobodyBecause = person);
    this.#checkGivenAhead();
    await this.plan.beforeAsking?.();
    this.interview = new (await import("./interview.ts")).Interview(this, person);
    await this.interview.begin();
    return this.interview;
  }

  /** A bad value further on should stop the run now, and not after a person has answered questions. */
  #checkGivenAhead(): void {
    const context = checkContext(this.plan.host, this.trail.answers);
    let certain = true;
    for (const { name, spec } of this.plan.fields) {
      const given = this.given.get(name);
      const reached = this.trail.has(name) || this.#problems.any;
      const counts = given?.origin === "flag" || (certain && !spec.when && this.plan.asking !== "again");
      if (given && !reached && counts && typeof spec.choices !== "function" && !spec.lookup) {
        const verdict = checkValue({ ...spec, rules: [] }, given.raw, toItems(spec.choices), context);
        if ("error" in verdict) this.#problems.invalid.push(`${given.from}: ${verdict.error}`);
      }
      certain &&= !spec.routes && !spec.next;
    }
    this.#problems.throwIfAny(this.plan);
  }

  async #visitOrPass(index: number): Promise<number> {
    const troubled = this.#problems.any;
    try {
      return await this.#visit(index);
    } catch (error) {
      // The author's code may trip over a value that is missing. The list of what is missing is the better message.
      if (!troubled || isCancelled(error)) throw error;
      return this.routes.joinAfter(index);
    }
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
    if (spec.onEnter && !this.#problems.any) {
      const target = gotoOf(await this.aside(() => spec.onEnter!(answers)));
      if (target) return await this.#goTo(target, field);
    }
    const step = takesValue(spec) ? await this.#settle(field, index) : await this.#perform(field);
    if (typeof step === "number") return step;
    if (!step) return this.routes.joinAfter(index);
    const { entry } = step;
    this.trail.push(entry);
    await this.interview?.settled(entry);
    const key = String(entry.accepted.input);
    const route = spec.routes && Object.hasOwn(spec.routes, key) ? spec.routes[key] : undefined;
    const target = step.goto ?? route ??
      (typeof spec.next === "function" ? await this.watch(spec.next(entry.accepted.value, answers)) : spec.next);
    return target === undefined ? index + 1 : await this.#goTo(target, field);
  }

  async #goTo(target: string, from: Field): Promise<number> {
    if (target !== BACK && !this.trail.has(target)) return this.routes.indexOf(target);
    const interview = await this.#findPerson();
    if (interview) return interview.sendBack(target, from);
    throw new UsageError(
      `"${from.name}" leads back to ${
        target === BACK ? "an earlier question" : `"${target}"`
      }, and nobody can be asked again because ${this.#problems.nobodyBecause}`,
      { hint: "Give it an answer that goes on." },
    );
  }

  #computed(field: Field, value: unknown): Settled {
    return { field, origin: "code", from: "computed", accepted: { ...NO_VALUE, value } };
  }

  async #perform(field: Field): Promise<Step | undefined> {
    const { run, pure, onLeave } = field.spec;
    const { answers } = this.trail;
    if (!run) this.notes.push(field);
    else if (!pure && this.#problems.any) return undefined;
    const skipped = !run || (!pure && this.plan.rehearsal);
    const value = skipped ? undefined : pure ? await run(answers) : await this.aside(() => run(answers));
    const result = skipped || !onLeave ? undefined : await this.aside(() => onLeave(value, answers));
    if (refusalOf(result)) throw new UsageError(refusalOf(result)!);
    return { entry: this.#computed(field, value), goto: gotoOf(result) };
  }

  /** Gives the step, or the index to go back to, or nothing when a problem was noted. */
  async #settle(field: Field, index: number): Promise<Step | number | undefined> {
    const { spec } = field;
    let given = this.given.get(field.name);
    const wanted = this.wantsAsking(field);
    const agrees = this.plan.asking === "least" && spec.type === "boolean" && !this.interview?.insistsOn(field.name);
    if (agrees && !given && (wanted || spec.mustBeYes)) given = { raw: true, origin: "flag", from: "--yes" };
    else if (wanted && await this.#findPerson()) return await this.interview!.ask(index);

    // Something is missing, so the run will fail: no default is worth working out any more.
    if (!given && typeof spec.default === "function" && this.#problems.missing.length > 0) return undefined;
    const raw = given ? given.raw : await this.watch(resolveDynamic(spec.default, this.trail.answers)) ??
      (spec.type === "boolean" && !this.isRequired(field) ? false : undefined);
    const source = given ?? { origin: "default", from: "the default" } as const;
    if (raw === undefined && !this.isRequired(field)) return { entry: { ...source, field, accepted: NO_VALUE } };
    const outcome = raw === undefined ? undefined : await this.watch(this.#take(field, raw));
    if (typeof outcome === "object") {
      return { entry: { ...source, field, accepted: outcome.accepted }, goto: outcome.goto };
    }
    if (!given && await this.#findPerson()) return await this.interview!.ask(index);
    if (outcome === undefined || (!given && spec.default === undefined)) this.#problems.missing.push(field);
    else this.#problems.invalid.push(`${given?.from ?? `The default of ${this.plan.ways(field)}`}: ${outcome}`);
    if (this.interview) this.#problems.throwIfAny(this.plan);
  }

  /** Checks a value that nobody is asked about, and gives the reason if it fails. */
  async #take({ spec }: Field, raw: unknown): Promise<{ accepted: Accepted; goto?: string } | string> {
    const { answers } = this.trail;
    // Choices that depend on a missing answer cannot judge anything.
    if (typeof spec.choices === "function" && this.#problems.any) throw new UsageError("Not checked");
    const verdict = await judge(spec, raw, await itemsOf(spec, answers), checkContext(this.plan.host, answers));
    if ("error" in verdict) return verdict.error;
    const result = this.#problems.any ? undefined : await spec.onLeave?.(verdict.value, answers);
    return refusalOf(result) ?? { accepted: verdict, goto: gotoOf(result) };
  }
}
