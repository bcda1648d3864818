import { DefinitionError, UsageError } from "../core/errors.ts";
import type { Field } from "../options/spec.ts";
import type { ResolvedField } from "../resolve/history.ts";
import { parseHookResult } from "../resolve/hooks.ts";
import { computedEntry } from "./custom_steps.ts";
import type { SessionLauncher } from "./launcher.ts";
import { BACK, isFollowUp } from "./routes.ts";
import type { WizardState } from "./state.ts";

/** Follows `routes`, `next` and the `goto` of hooks. A target is a field's name, `$back` or `$end`. */
export class Jumps {
  readonly #state: WizardState;
  readonly #launcher: SessionLauncher;
  /** The fields whose `onEnter` has run since anything was last resolved or asked. A repeat is an endless loop. */
  readonly #entered = new Set<Field>();

  constructor(state: WizardState, launcher: SessionLauncher) {
    this.#state = state;
    this.#launcher = launcher;
  }

  /** Runs a field's `onEnter` hook, and gives the target that it names, if any. */
  async enter(field: Field): Promise<string | undefined> {
    const { history, problems } = this.#state;
    const hasHookToRun = field.spec.onEnter && !problems.hasErrors;
    const target = hasHookToRun ? await this.#runOnEnter(field, history.answers) : undefined;
    if (!target) this.#entered.clear();

    return target;
  }

  async #runOnEnter(field: Field, answers: Record<string, unknown>): Promise<string | undefined> {
    if (this.#entered.has(field)) {
      throw new DefinitionError(`The onEnter hook of "${field.name}" leads back to itself with no question between`);
    }
    this.#entered.add(field);

    const result = await this.#launcher.yieldTerminal(() => field.spec.onEnter!(answers));
    const { goto, refusal } = parseHookResult(result);
    if (refusal) throw new UsageError(refusal);

    return goto;
  }

  /** The target for an answer: its route, or else the field's `next`. */
  async targetAfter({ field, accepted }: ResolvedField): Promise<string | undefined> {
    const { routes, next } = field.spec;

    if (routes) {
      // A custom step has no input, so its result picks the route.
      const answer = String(accepted.input ?? accepted.value);
      const route = Object.hasOwn(routes, answer) ? routes[answer] : undefined;
      if (route !== undefined && route !== null) return route;
    }

    if (typeof next !== "function") return next;
    return await this.#state.wait(next(accepted.value, this.#state.history.answers));
  }

  /** Goes from a field to a target, and gives the index of the field to visit next. */
  async goTo(target: string, from: Field): Promise<number> {
    const { history, routes } = this.#state;

    // Going back to a set of follow-ups means going back to the first of them that was answered.
    const firstFollowUp = routes.followUpsOf(target).find(({ name }) => history.has(name));
    const name = firstFollowUp?.name ?? target;
    if (name === BACK || history.has(name)) return await this.#goBack(name, from);

    const index = routes.entranceOf(name);
    await this.#gatherFollowUps(from, index);
    return index;
  }

  async #goBack(target: string, from: Field): Promise<number> {
    const session = await this.#launcher.start();
    this.#entered.clear();
    if (session) return session.backtracker.sendBack(target, from);

    const place = target === BACK ? "an earlier question" : `"${target}"`;
    const reason = this.#state.problems.nonInteractiveReason;
    throw new UsageError(`"${from.name}" leads back to ${place}, and the run is non-interactive because ${reason}`, {
      hint: "Give it an answer that goes on.",
    });
  }

  /** A jump out of follow-ups keeps those that were answered, by running the gathering steps that it passes over. */
  async #gatherFollowUps(from: Field, toIndex: number): Promise<void> {
    if (!from.spec.partOf) return;

    const { plan, history, routes } = this.#state;
    for (const field of plan.fields.slice(routes.indexOf(from.name), toIndex)) {
      if (!field.spec.pure || !isFollowUp(from, field.name)) continue;

      history.push(computedEntry(field, await field.spec.run!(history.answers)));
    }
  }
}
