type Job = (signal: AbortSignal) => Promise<unknown>;

/** Runs jobs in order, some at once. The first failure aborts the others, and is thrown once they have ended. */
export async function runConcurrently(
  jobs: readonly Job[],
  concurrency: number,
  outerSignal?: AbortSignal,
): Promise<void> {
  const failure = new AbortController();
  const signal = outerSignal ? AbortSignal.any([outerSignal, failure.signal]) : failure.signal;
  let nextIndex = 0;

  async function runWorker(): Promise<void> {
    while (nextIndex < jobs.length && !signal.aborted) {
      const job = jobs[nextIndex];
      nextIndex++;
      await job(signal).catch((error) => failure.abort(error));
    }
  }

  const workerCount = Math.max(1, Math.min(concurrency || 1, jobs.length));
  await Promise.all(Array.from({ length: workerCount }, runWorker));

  signal.throwIfAborted();
}
