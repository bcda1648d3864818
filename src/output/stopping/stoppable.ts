// Running work that Ctrl+C or another stop signal can end.
import { CancelledError } from "../../core/errors.ts";
import { promiseTry, withResolvers } from "../../core/portable.ts";
import type { Awaitable } from "../../options/settings.ts";
import { type Host, sharedBy, type StopSignal } from "../../platform/host.ts";
import { allowManyListeners } from "../../platform/runtime.ts";

/** Work that calls `getSignal` is taken to react to the signal, and is waited for when that aborts. */
type Work<T> = (getSignal: () => AbortSignal) => Awaitable<T>;

interface StopOptions {
  /** Stops the work too. */
  readonly signal?: AbortSignal;
  /** Stop signals keep their usual effect until the work asks for its `AbortSignal`. */
  readonly listensLazily?: boolean;
}

/** An entry in a host's list of work under way. Other copies of the library read it, so its members keep their names. */
interface RunningWork {
  /** The work has asked for its `AbortSignal`, so it can clean up. */
  tidies: boolean;
  readonly ended: Promise<void>;
}

const CHILD_HAS_CTRL_C_KEY = "child has ctrl+c";

/** Leaves Ctrl+C to a child process, such as a database console, until the returned function is called. */
export function leaveCtrlCToChild(host: Host): () => void {
  host.shared.set(CHILD_HAS_CTRL_C_KEY, true);

  return () => {
    host.shared.delete(CHILD_HAS_CTRL_C_KEY);
  };
}

/** Whether this process should ignore a signal, because of `leaveCtrlCToChild`. */
export function isHandledByChild(host: Host, signal: StopSignal): boolean {
  return signal === "SIGINT" && host.shared.has(CHILD_HAS_CTRL_C_KEY);
}

/** The stoppable work under way, oldest first. */
function getRunningWork(host: Host): RunningWork[] {
  return sharedBy(host, "stoppable", () => []);
}

/** Whether any work under way would clean up after a stop signal. */
export function hasWorkThatCleansUp(host: Host): boolean {
  return getRunningWork(host).some((work) => work.tidies);
}

/**
 * Runs work that a stop signal can end, and then throws the reason. Work that has asked for its `AbortSignal` is given
 * time to clean up, until the stop signal repeats. Other work cannot be told, so it is abandoned.
 */
export async function runStoppable<T>(
  host: Host,
  work: Work<T>,
  { signal: outer, listensLazily: lazily }: StopOptions = {},
): Promise<T> {
  outer?.throwIfAborted();

  const scope = new StopScope(host, outer);
  if (!lazily) scope.listen();

  try {
    let working = promiseTry(() => work(() => scope.getSignal()));
    // Synchronous work keeps a signal from being delivered, and it would be lost with the listener.
    if (!lazily && host.ownsProcess) working = working.finally(() => deliverPendingSignals(host));

    const result = await Promise.race([scope.abandoned, working]);
    scope.throwIfStopped();
    return result;
  } catch (error) {
    // Whatever stopped work throws, the reason for the stop is what counts.
    scope.throwIfStopped();
    throw error;
  } finally {
    scope.close();
  }
}

async function deliverPendingSignals(host: Host): Promise<void> {
  const { flushSignals } = await import("./pending_signals.ts");
  await flushSignals(host);
}

/** The listeners and the state of one call of `runStoppable`. */
class StopScope {
  readonly #host: Host;
  readonly #outer: AbortSignal | undefined;
  readonly #abandonment = withResolvers<never>();
  readonly #end = withResolvers<void>();
  readonly #entry: RunningWork = { tidies: false, ended: this.#end.promise };
  /** In a microtask, since passing an abort straight down a long chain of calls would overflow the stack. */
  readonly #onOuterAbort = () => queueMicrotask(() => this.#followOuter());
  #controller: AbortController | undefined;
  #stopListening: (() => void) | undefined;
  #signalCount = 0;
  #isClosed = false;

  constructor(host: Host, outer: AbortSignal | undefined) {
    this.#host = host;
    this.#outer = outer;

    getRunningWork(host).push(this.#entry);
    outer?.addEventListener("abort", this.#onOuterAbort);
  }

  /** Rejects when the work is no longer waited for. */
  get abandoned(): Promise<never> {
    return this.#abandonment.promise;
  }

  /** Takes over the stop signals, if it has not yet, and returns the controller that they abort. */
  listen(): AbortController {
    this.#stopListening ??= this.#host.onSignal((signal) => this.#handleSignal(signal));
    this.#controller ??= new AbortController();

    return this.#controller;
  }

  getSignal(): AbortSignal {
    this.#entry.tidies = true;

    const { signal } = this.listen();
    allowManyListeners(signal);
    return signal;
  }

  throwIfStopped(): void {
    this.#controller?.signal.throwIfAborted();
    this.#outer?.throwIfAborted();
  }

  close(): void {
    this.#isClosed = true;

    const running = getRunningWork(this.#host);
    running.splice(running.indexOf(this.#entry), 1);

    this.#stopListening?.();
    this.#outer?.removeEventListener("abort", this.#onOuterAbort);
    this.#end.resolve();
  }

  #followOuter(): void {
    if (!this.#isClosed) this.#stop(this.#outer?.reason);
  }

  #handleSignal(signal: StopSignal): void {
    if (isHandledByChild(this.#host, signal)) return;

    this.#signalCount++;
    this.#stop(new CancelledError(signal));
  }

  #stop(reason: unknown): void {
    const controller = this.listen();
    controller.abort(reason);

    const isForced = this.#signalCount > 1;
    if (this.#entry.tidies && !isForced) return;

    // Work begun later may be nested in this one, and may need to clean up, or to force its children to end.
    const running = getRunningWork(this.#host);
    const nested = running.slice(running.indexOf(this.#entry) + 1);
    Promise.all(nested.map((work) => work.ended)).then(() => this.#abandonment.reject(controller.signal.reason));
  }
}
