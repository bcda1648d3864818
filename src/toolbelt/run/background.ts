// Steps with `background: true`: starting them, waiting for those that end a command, and stopping the rest.
import { allSteps, type CompiledStep } from "../steps/action.ts";

type Outcome = { readonly failed: false } | { readonly failed: true; readonly error: unknown };

interface Job {
  readonly step: CompiledStep;
  readonly stop: AbortController;
  /** Resolves once it has ended, and never rejects. */
  readonly outcome: Promise<Outcome>;
}

/** The background steps at the end of some steps, which nothing in the foreground follows. */
interface Trailing {
  readonly steps: readonly CompiledStep[];
  /** There are foreground steps before them. */
  readonly hasForeground: boolean;
}

const ENDS_IN_FOREGROUND: Trailing = { steps: [], hasForeground: true };

export function hasBackground(steps: readonly CompiledStep[]): boolean {
  return allSteps(steps).some((step) => step.background);
}

function trailingInSequence(sequence: readonly CompiledStep[]): Trailing {
  const steps: CompiledStep[] = [];

  for (const step of sequence.toReversed()) {
    const trailing = trailingInStep(step);
    steps.push(...trailing.steps);
    if (trailing.hasForeground) return { steps, hasForeground: true };
  }

  return { steps, hasForeground: false };
}

function trailingInStep(step: CompiledStep): Trailing {
  const { background, group } = step;
  if (background) return { steps: [step], hasForeground: false };
  if (!group) return ENDS_IN_FOREGROUND;
  if (!group.isConcurrent) return trailingInSequence(group.steps);

  // Beside a branch that ends in the foreground, a background step is there to serve that branch.
  const branches = group.steps.map(trailingInStep);
  if (branches.some(({ steps }) => steps.length === 0)) return ENDS_IN_FOREGROUND;

  return {
    steps: branches.flatMap(({ steps }) => steps),
    hasForeground: branches.some(({ hasForeground }) => hasForeground),
  };
}

/** The background steps of one command. */
export class BackgroundSteps {
  readonly #jobs: Job[] = [];
  readonly #failure = new AbortController();

  /** Aborts when one of them fails. */
  get failure(): AbortSignal {
    return this.#failure.signal;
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
    const trailing = trailingInSequence(steps).steps;
    const jobs = this.#jobs.filter(({ step }) => trailing.includes(step));
    if (jobs.length === 0) return;

    signal.throwIfAborted();
    const { promise: interrupted, reject } = Promise.withResolvers<never>();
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
