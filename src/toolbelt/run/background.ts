import type { CompiledStep } from "../compile/compile_steps.ts";

interface Job {
  readonly step: CompiledStep;
  readonly stop: AbortController;
  /** Resolves once it has ended, with its error if it failed. */
  readonly ended: Promise<{ error: unknown } | undefined>;
}

function partsOf({ action }: CompiledStep): readonly CompiledStep[] {
  return action && "steps" in action ? action.steps : [];
}

export function hasBackground(steps: readonly CompiledStep[]): boolean {
  return steps.some((step) => step.background || hasBackground(partsOf(step)));
}

/** The background steps that nothing in the foreground follows. `isWhole` says that there are no other steps. */
function endingOf(steps: readonly CompiledStep[]): { background: CompiledStep[]; isWhole: boolean } {
  const background: CompiledStep[] = [];
  for (const step of steps.toReversed()) {
    const ending = endingOfStep(step);
    background.push(...ending.background);
    if (!ending.isWhole) return { background, isWhole: false };
  }

  return { background, isWhole: true };
}

function endingOfStep(step: CompiledStep): ReturnType<typeof endingOf> {
  if (step.background) return { background: [step], isWhole: true };
  if (step.action?.kind !== "parallel") {
    return step.action?.kind === "steps" ? endingOf(step.action.steps) : { background: [], isWhole: false };
  }

  // Beside a branch that ends in the foreground, a background step is there to serve that branch.
  const branches = step.action.steps.map(endingOfStep);
  if (branches.some(({ background }) => background.length === 0)) return { background: [], isWhole: false };

  return {
    background: branches.flatMap(({ background }) => background),
    isWhole: branches.every(({ isWhole }) => isWhole),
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
    const ended = work(stop.signal).then(() => undefined, (error) => {
      if (stop.signal.aborted) return undefined;

      this.#failure.abort(error);
      return { error };
    });

    this.#jobs.push({ step, stop, ended });
  }

  /** Waits for those in which a list of steps ends. Stopping them at once would undo what they were started for. */
  async awaitEndOf(steps: readonly CompiledStep[], signal: AbortSignal): Promise<void> {
    const { background } = endingOf(steps);
    const jobs = this.#jobs.filter(({ step }) => background.includes(step));
    if (jobs.length === 0) return;

    signal.throwIfAborted();
    const { promise: interrupted, reject } = Promise.withResolvers<never>();
    const onAbort = () => reject(signal.reason);
    const endings = jobs.map(async ({ ended }) => {
      const failure = await ended;
      if (failure) throw failure.error;
    });

    signal.addEventListener("abort", onAbort);
    try {
      await Promise.race([interrupted, Promise.all(endings)]);
    } finally {
      signal.removeEventListener("abort", onAbort);
    }
  }

  /** The last to start is the first to stop, since it may need the others. */
  async stopAll(): Promise<void> {
    for (const { stop, ended } of this.#jobs.splice(0).reverse()) {
      stop.abort();
      await ended;
    }
  }
}
