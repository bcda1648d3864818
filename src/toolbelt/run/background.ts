// Steps with `background: true`: starting them, waiting for those that end a command, and stopping the rest.
import { withResolvers } from "../../core/portable.ts";
import { type Action, allSteps, type CompiledStep } from "../steps/action.ts";
import { closingWaits, findTrailing } from "../steps/trailing.ts";

type Outcome = { readonly failed: false } | { readonly failed: true; readonly error: unknown };

interface Job {
  readonly step: CompiledStep;
  readonly stop: AbortController;
  /** Resolves once it has ended, and never rejects. */
  readonly outcome: Promise<Outcome>;
}

export function hasBackground(steps: readonly CompiledStep[]): boolean {
  return allSteps(steps).some((step) => step.background);
}

/** The background steps of one command. */
export class BackgroundSteps {
  readonly #jobs: Job[] = [];
  readonly #ran = new Set<Action | undefined>();
  readonly #failure = new AbortController();

  /** Aborts when one of them fails. */
  get failure(): AbortSignal {
    return this.#failure.signal;
  }

  /** Notes that a step runs in the foreground, and was not skipped. */
  noteForeground({ action }: CompiledStep): void {
    this.#ran.add(action);
  }

  start(step: CompiledStep, work: (signal: AbortSignal) => Promise<void>): void {
    const stop = new AbortController();

    this.#jobs.push({ step, stop, outcome: this.#supervise(work, stop.signal) });
  }

  async #supervise(work: (signal: AbortSignal) => Promise<void>, signal: AbortSignal): Promise<Outcome> {
    try {
      await work(signal);
      return { failed: false };
    } catch (error) {
      if (signal.aborted) return { failed: false };

      this.#failure.abort(error);
      return { failed: true, error };
    }
  }

  /** Waits for those in which a list of steps ends. Stopping them at once would undo what they were started for. */
  async waitForTrailing(steps: readonly CompiledStep[], signal: AbortSignal): Promise<void> {
    if (this.#jobs.length === 0) return;

    const closing = closingWaits(steps);
    const isWork = (action: Action) => this.#ran.has(action) && (!action.passive || closing.includes(action));
    const trailing = findTrailing(steps, isWork);
    const jobs = this.#jobs.filter(({ step }) => trailing.includes(step));
    if (jobs.length === 0) return;

    signal.throwIfAborted();
    const { promise: interrupted, reject } = withResolvers<never>();
    const onAbort = () => reject(signal.reason);

    signal.addEventListener("abort", onAbort);
    try {
      await Promise.race([interrupted, Promise.all(jobs.map(waitForSuccess))]);
    } finally {
      signal.removeEventListener("abort", onAbort);
    }
  }

  /** The last to start is the first to stop, since it may need the others. */
  async stopAll(): Promise<void> {
    for (const { stop, outcome } of this.#jobs.splice(0).reverse()) {
      stop.abort();
      await outcome;
    }
  }
}

async function waitForSuccess(job: Job): Promise<void> {
  const outcome = await job.outcome;
  if (outcome.failed) throw outcome.error;
}
