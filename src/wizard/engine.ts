import { isCancelled } from "../core/errors.ts";
import { resolveDynamic } from "../options/awaitable.ts";
import type { Field } from "../options/spec.ts";
import { takesValue } from "../options/types/mod.ts";
import type { ResolvedField } from "../resolve/history.ts";
import type { Plan } from "../resolve/plan.ts";
import { resolveField } from "../resolve/resolve_field.ts";
import { computedEntry, explainDryRunError, performStep } from "./custom_steps.ts";
import { Jumps } from "./jumps.ts";
import { SessionLauncher } from "./launcher.ts";
import { isWentBack, type Outcome, resolvedOutcome, WizardState } from "./state.ts";

/**
 * Visits the fields of a plan one by one, and chooses which is next. Every command and wizard runs through it, whether
 * or not anything is asked. The value of each field is found by `resolveField`.
 */
export class WizardEngine {
  /** After a run it holds the history. After one that failed, its `problems` say what was missing or invalid. */
  readonly state: WizardState;
  readonly #launcher: SessionLauncher;
  readonly #jumps: Jumps;

  constructor(plan: Plan) {
    this.state = new WizardState(plan);
    this.#launcher = new SessionLauncher(this.state);
    this.#jumps = new Jumps(this.state, this.#launcher);
  }

  run(): Promise<void> {
    return this.#runFrom(0);
  }

  /** After a run that asked something: goes back to its last question, and on to the end again. */
  reviseLastAnswer(): Promise<void> {
    return this.#runFrom(this.#launcher.session!.backtracker.stepBack());
  }

  async #runFrom(start: number): Promise<void> {
    try {
      await this.#visitAll(start);
    } catch (error) {
      await this.#abort(error);
      throw this.state.redactor.maskError(error);
    } finally {
      this.state.loadedChoices?.endRun();
    }

    const { session } = this.#launcher;
    await session?.release();
    session?.saved.complete();
  }

  /** Saves what the user has answered, so that the next run offers to resume. */
  saveForResume(): void {
    this.#launcher.session?.saved.saveInterrupted();
  }

  async #abort(error: unknown): Promise<void> {
    const { plan, history } = this.state;
    const { session } = this.#launcher;
    if (plan.wayBack && isWentBack(error)) return await session?.leave();

    await session?.release();
    this.saveForResume();

    if (!isCancelled(error)) return;
    await plan.settings.onCancel?.(session?.backtracker.answersSoFar() ?? history.values());
  }

  async #visitAll(start: number): Promise<void> {
    const { fields } = this.state.plan;

    let index: number | undefined = start;
    while (index !== undefined) {
      index = index < fields.length ? await this.#tryVisit(index) : await this.#finish();
    }
  }

  async #tryVisit(index: number): Promise<number> {
    const { plan, problems, routes } = this.state;
    const hadErrors = problems.hasErrors;

    try {
      return await this.#visit(index);
    } catch (error) {
      // The author's code may trip over a value that is missing. The list of what is missing is the better message.
      if (hadErrors && !isCancelled(error)) return routes.joinAfter(index);

      throw explainDryRunError(error, plan.fields[index], this.state);
    } finally {
      this.state.loadedChoices?.endTurn();
    }
  }

  /** Gives the field at an index its turn, and gives the index of the field to visit next. */
  async #visit(index: number): Promise<number> {
    const { plan, history } = this.state;
    const field = plan.fields[index];

    // Reaching a field a second time means going back to it.
    if (history.has(field.name)) return await this.#jumps.goTo(field.name, history.entries.at(-1)!.field);

    if (await this.#isSkipped(field)) {
      await this.#useOtherwise(field);
      return index + 1;
    }

    const redirect = await this.#jumps.enter(field);
    if (redirect) return await this.#jumps.goTo(redirect, field);

    const recalled = this.#recall(field);
    if (recalled) return await this.#advance(index, resolvedOutcome(recalled));

    const outcome = takesValue(field.spec)
      ? await this.#findValue(field, index)
      : await performStep(field, this.state, this.#launcher);
    return await this.#advance(index, outcome);
  }

  #recall(field: Field): ResolvedField | undefined {
    const { plan, history, session } = this.state;
    if (session?.mustAsk(field.name)) return undefined;

    const recalled = plan.recall?.(field, { values: history.answers, history: history.entries });
    return recalled && this.state.isOutdated(recalled) ? undefined : recalled;
  }

  async #isSkipped({ spec }: Field): Promise<boolean> {
    if (!spec.when) return false;

    return !await this.state.wait(spec.when(this.state.history.answers));
  }

  async #useOtherwise(field: Field): Promise<void> {
    const { history } = this.state;
    const value = await this.state.wait(resolveDynamic(field.spec.otherwise, history.answers));
    if (value !== undefined) history.push(computedEntry(field, value));
  }

  /** Resolves a field, and asks the question or records the problem that this calls for. */
  async #findValue(field: Field, index: number): Promise<Outcome> {
    const { problems } = this.state;
    const canPrompt = async () => await this.#launcher.start() !== undefined;
    const resolution = await resolveField(field, this.state, canPrompt);

    switch (resolution.kind) {
      case "value":
        return resolvedOutcome(resolution.entry);
      case "prompt": {
        // Another branch may have asked it while this one waited for the terminal.
        const recalled = this.#recall(field);
        if (recalled) return resolvedOutcome(recalled);

        return await this.#launcher.session!.ask(index, resolution.reason);
      }
      case "missing":
        problems.missing.push(field);
        return this.#afterProblem();
      case "invalid":
        problems.addInvalid({ field, from: resolution.from, reason: resolution.reason });
        return this.#afterProblem();
      case "blocked":
        return { kind: "unresolved" };
    }
  }

  /** A run that asks nothing goes on, to list every problem at once. One that asks stops before it wastes an answer. */
  #afterProblem(): Outcome {
    if (this.#launcher.session) this.state.problems.throwIfAny(this.state.plan);

    return { kind: "unresolved" };
  }

  /** Records the outcome of the field at an index, and gives the index of the field to visit next. */
  async #advance(index: number, outcome: Outcome): Promise<number> {
    if (outcome.kind === "back") return outcome.index;
    // With no answer to pick a route, only the fields that every route leads to can still be checked.
    if (outcome.kind === "unresolved") return this.state.routes.joinAfter(index);

    const { entry } = outcome;
    this.state.history.push(entry);
    await this.#launcher.session?.afterResolved(entry);

    const target = outcome.goto ?? await this.#jumps.targetAfter(entry);
    if (target === undefined) return index + 1;

    return await this.#jumps.goTo(target, entry.field);
  }

  /** Runs after the last field. Gives the index of a field to go back to, or nothing when all is done. */
  async #finish(): Promise<number | undefined> {
    const { plan, problems } = this.state;
    if (problems.hasErrors && plan.returnsProblems) return undefined;
    problems.throwIfAny(plan);

    const index = this.#replayForImplied() ?? this.#reopenNewlyRequired();
    if (index !== undefined) return index;

    if (this.#wantsClosingNotes()) await this.#launcher.start();
    return await this.#launcher.session?.finish();
  }

  /** An answer given late can imply a value for an earlier field. Goes back there, and keeps the answers since. */
  #replayForImplied(): number | undefined {
    const name = this.state.findOutdated()?.field.name;
    if (name === undefined) return undefined;

    const { session } = this.#launcher;
    if (session) return session.backtracker.replayFrom(name);

    this.state.history.rewindTo(name);
    this.state.pendingNotes.length = 0;
    return this.state.routes.indexOf(name);
  }

  /** An answer given late can make an earlier optional field required. Goes back to the first such field. */
  #reopenNewlyRequired(): number | undefined {
    const { history, relations } = this.state;
    const { session } = this.#launcher;
    if (!session) return undefined;

    for (const { field, accepted } of history.entries) {
      if (accepted.value !== undefined || !takesValue(field.spec)) continue;

      const dependent = relations.findDependent(field);
      if (dependent) return session.backtracker.startEdit(field.name, dependent.name);
    }

    return undefined;
  }

  /** Whether the notes that no question has followed are worth starting a session for. */
  #wantsClosingNotes(): boolean {
    const { plan, pendingNotes } = this.state;
    if (pendingNotes.length === 0 || plan.asking === "least") return false;

    return plan.asking === "all" || pendingNotes.some(({ spec }) => spec.ask);
  }
}
