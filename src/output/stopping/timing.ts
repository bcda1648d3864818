import { TimeoutError } from "../../core/errors.ts";
import { formatDuration } from "../../options/parse/duration.ts";
import type { Host } from "../../platform/host.ts";

interface TimeLimit {
  /** In milliseconds. Without it there is no limit. */
  readonly timeout?: number;
  /** Aborts the work for any other reason. */
  readonly signal: AbortSignal;
  /** What the error calls the work. */
  name(): string;
}

/** Resolves after a time, or as soon as the signal aborts. */
export function sleep(host: Host, ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    function wake(): void {
      cancelTimer();
      signal?.removeEventListener("abort", wake);
      resolve();
    }

    const cancelTimer = host.after(signal?.aborted ? 0 : ms, wake);
    signal?.addEventListener("abort", wake);
  });
}

/** Gives work a signal that also aborts, with a `TimeoutError`, when the time is up. */
export function withTimeout<T>(
  host: Host,
  { timeout, signal, name }: TimeLimit,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  if (timeout === undefined) return work(signal);

  const expiry = new AbortController();
  const message = `${name()} timed out after ${formatDuration(timeout)}`;
  const cancelTimer = host.after(timeout, () => expiry.abort(new TimeoutError(message)));

  return work(AbortSignal.any([signal, expiry.signal])).finally(cancelTimer);
}
