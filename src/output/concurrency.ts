/** Runs jobs, some at once. The first failure aborts the others, and is thrown once they have ended. */
export async function runConcurrently(
  jobs: readonly ((signal: AbortSignal) => Promise<unknown>)[],
  concurrency: number,
  outer?: AbortSignal,
): Promise<void> {
  const failure = new AbortController();
  const signal = outer ? AbortSignal.any([outer, failure.signal]) : failure.signal;
  let next = 0;
  const worker = async () => {
    while (next < jobs.length && !signal.aborted) await jobs[next++](signal).catch((error) => failure.abort(error));
  };
  await Promise.all(Array.from({ length: Math.max(1, Math.min(concurrency || 1, jobs.length)) }, worker));
  signal.throwIfAborted();
}
