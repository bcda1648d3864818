import { TimeoutError } from "../core/errors.ts";
import { formatDuration } from "../options/scalars.ts";
import type { Host } from "../platform/host.ts";
import { systemOf } from "../platform/mod.ts";

/** Resolves after a time, or as soon as the signal aborts. */
export function sleep(host: Host, ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = () => {
      cancel();
      signal?.removeEventListener("abort", end);
      resolve();
    };
    const cancel = host.after(signal?.aborted ? 0 : ms, end);
    signal?.addEventListener("abort", end);
  });
}

/** Gives work a signal that also aborts after a time, if there is one, with a `TimeoutError`. */
export function withTimeout<T>(
  host: Host,
  { timeout, signal, name }: { timeout?: number; signal: AbortSignal; name(): string },
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  if (timeout === undefined) return work(signal);
  const expiry = new AbortController();
  const message = `${name()} timed out after ${formatDuration(timeout)}`;
  const cancel = host.after(timeout, () => expiry.abort(new TimeoutError(message)));
  return work(AbortSignal.any([signal, expiry.signal])).finally(cancel);
}

/** Waits, for a limited time, for an abort that is most likely a moment away. */
export async function awaitAbort(host: Host, signal: AbortSignal, ms: number): Promise<void> {
  // The first timer of a process is slow to make, and a few turns of the event loop usually spare it.
  const turns = host.may("read", "/") ? 20 : 0;
  for (let turn = 0; turn < turns && !signal.aborted; turn++) await Deno.stat("/").catch(() => {});
  // In several waits, since on a busy machine one long timer could fire before anything else has had its turn.
  for (let waits = 0; waits < 10 && !signal.aborted; waits++) await sleep(host, ms / 10, signal);
}

/** Another process can die of a Ctrl+C before this one hears of it. This gives the news time to arrive. */
export function awaitLateSignal(host: Host, signal: AbortSignal): Promise<void> {
  return awaitAbort(host, signal, 100);
}

/**
 * Resolves once any signal that this process has already been sent has reached its listeners. Signals arrive in order,
 * so it sends itself one that does nothing. Otherwise a step that ends quietly on Ctrl+C could let the next one start.
 */
export async function flushSignals(host: Host): Promise<void> {
  if (host.os === "windows" || !host.ownsProcess) return;
  const arrived = new AbortController();
  const stopListening = systemOf(host).processes.onSignal("SIGURG", () => arrived.abort());
  Deno.kill(Deno.pid, "SIGURG");
  // Whoever started this process may have blocked the signal.
  await awaitAbort(host, arrived.signal, 200);
  stopListening();
}

const HEARTBEAT_MS = 50;

/** The returned function ends the watch, and says whether synchronous work has just kept the event loop waiting. */
export function watchForBlocking(host: Host): () => boolean {
  if (!host.ownsProcess) return () => false;
  let [last, cancel] = [0, () => {}];
  const beat = () => void ([last, cancel] = [host.now(), host.after(HEARTBEAT_MS, beat)]);
  beat();
  return () => {
    cancel();
    return host.now() - last > 2 * HEARTBEAT_MS;
  };
}
