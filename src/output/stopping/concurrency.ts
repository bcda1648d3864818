// The one scheduler: task lists, groups of steps and loops all run on it.
import { isCancelled } from "../../core/errors.ts";
import { allowManyListeners } from "../../platform/runtime.ts";

type Job = (signal: AbortSignal) => Promise<unknown>;

export type FailureHandler = (error: unknown, index: number) => "continue" | "stop";

interface ScheduleOptions {
  /** How many jobs may run at once. */
  readonly concurrency: number;
  /** Stops the jobs that run, and keeps the others from starting. */
  readonly signal?: AbortSignal;
  /** Decides what a failure means for the other jobs. By default it stops them, and a cancel always does. */
  readonly onFailure?: FailureHandler;
}

/** Starts jobs in order, some at once. The first failure aborts the others, and is thrown once they have ended. */
export async function runConcurrently(jobs: readonly Job[], options: ScheduleOptions): Promise<void> {
  const { concurrency, signal: outerSignal, onFailure } = options;
  const stop = new AbortController();
  const signal = outerSignal ? AbortSignal.any([outerSignal, stop.signal]) : stop.signal;
  allowManyListeners(signal);

  let nextIndex = 0;

  async function runJob(index: number): Promise<void> {
    try {
      await jobs[index](signal);
    } catch (error) {
      // A job that was stopped has not failed by itself.
      if (signal.aborted) return;

      const goesOn = !isCancelled(error) && onFailure?.(error, index) === "continue";
      if (!goesOn) stop.abort(error);
    }
  }

  async function runWorker(): Promise<void> {
    while (nextIndex < jobs.length && !signal.aborted) {
      const index = nextIndex;
      nextIndex++;
      await runJob(index);
    }
  }

  const workerCount = Math.max(1, Math.min(concurrency || 1, jobs.length));
  await Promise.all(Array.from({ length: workerCount }, runWorker));

  signal.throwIfAborted();
}
