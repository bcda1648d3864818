import { CancelledError } from "../core/errors.ts";
import type { Awaitable } from "../options/settings.ts";
import { type Host, sharedBy, type StopSignal } from "../platform/host.ts";

/** The stoppable work under way, oldest first. */
export function runningWork(host: Host): { tidies: boolean; ended: Promise<void> }[] {
  return sharedBy(host, "stoppable", () => []);
}

/** A key of `host.shared`, set while a child such as a database console handles Ctrl+C for itself. */
export const CHILD_HAS_CTRL_C = "child has ctrl+c";

export function belongsToChild(host: Host, signal: StopSignal): boolean {
  return signal === "SIGINT" && host.shared.has(CHILD_HAS_CTRL_C);
}

/**
 * Runs work that a stop signal, or the `outer` signal, can end. Work that has asked for its `AbortSignal` is given
 * time to tidy up, until the stop signal repeats. Other work cannot be told, so it is left behind.
 * With `lazily`, signals keep their usual effect until the work asks.
 */
export async function stoppable<T>(
  host: Host,
  work: (signal: () => AbortSignal) => Awaitable<T>,
  { outer, lazily }: { outer?: AbortSignal; lazily?: boolean } = {},
): Promise<T> {
  outer?.throwIfAborted();
  const { promise: abandoned, reject: abandon } = Promise.withResolvers<never>();
  const { promise: ended, resolve: end } = Promise.withResolvers<void>();
  const running = runningWork(host);
  const self = { tidies: false, ended };
  let controller: AbortController | undefined;
  let stopListening: (() => void) | undefined;
  let signals = 0;

  function stop(reason: unknown): void {
    const { signal } = listen();
    controller!.abort(reason);
    if (signals < 2 && self.tidies) return;
    // Work begun later may be nested in this one, and may need to tidy up, or to force its children to end.
    const nested = running.slice(running.indexOf(self) + 1);
    Promise.all(nested.map((other) => other.ended)).then(() => abandon(signal.reason));
  }
  function listen(): AbortController {
    stopListening ??= host.onSignal((name) => {
      if (belongsToChild(host, name)) return;
      signals++;
      stop(new CancelledError(name));
    });
    return controller ??= new AbortController();
  }
  const onOuter = () => stop(outer!.reason);

  running.push(self);
  outer?.addEventListener("abort", onOuter);
  if (!lazily) listen();
  try {
    const signal = () => {
      self.tidies = true;
      return listen().signal;
    };
    const working = Promise.try(work, signal);
    // Synchronous work keeps a signal from being heard, and it would be lost with the listener.
    const flush = async () => (await import("./timing.ts")).flushSignals(host);
    const result = await Promise.race([abandoned, lazily || !host.ownsProcess ? working : working.finally(flush)]);
    controller?.signal.throwIfAborted();
    return result;
  } catch (error) {
    throw controller?.signal.aborted ? controller.signal.reason : error;
  } finally {
    running.splice(running.indexOf(self), 1);
    stopListening?.();
    outer?.removeEventListener("abort", onOuter);
    end();
  }
}
