import type { Awaitable } from "../options/settings.ts";
import { findInvalidAhead } from "../resolve/check_ahead.ts";
import type { PromptSession } from "./prompting/session.ts";
import type { WizardState } from "./state.ts";

/** Starts the prompt session at the first question, so that a run that asks nothing loads no prompt code. */
export class SessionLauncher {
  /** Undefined until the first question, and throughout a non-interactive run. */
  session: PromptSession | undefined;
  readonly #state: WizardState;

  constructor(state: WizardState) {
    this.#state = state;
  }

  /** Gives the session, and starts it if need be. Gives nothing if the run is non-interactive. */
  async start(): Promise<PromptSession | undefined> {
    const state = this.#state;
    const { plan, problems } = state;
    if (this.session || problems.nonInteractiveReason) return this.session;

    const prompter = await plan.findPrompter();
    if (typeof prompter === "string") {
      problems.nonInteractiveReason = prompter;
      return undefined;
    }

    // A bad value further on should stop the run now, and not after the user has answered questions.
    for (const invalid of findInvalidAhead(state)) problems.addInvalid(invalid);
    problems.throwIfAny(plan);
    await plan.beforeAsking?.();

    const { PromptSession } = await import("./prompting/session.ts");
    this.session = new PromptSession(state, prompter);
    state.session = this.session;
    await this.session.offerToResume();

    return this.session;
  }

  /** Runs the author's code where it is free to print. */
  async yieldTerminal<T>(work: () => Awaitable<T>): Promise<T> {
    if (this.session) return await this.session.yieldTerminal(work);

    return await work();
  }
}
