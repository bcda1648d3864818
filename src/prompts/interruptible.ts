import { CancelledError } from "../core/errors.ts";
import { withResolvers } from "../core/portable.ts";
import type { Host, StopSignal } from "../platform/host.ts";

/** Waiting that a stop signal or an `AbortSignal` ends with a throw, so that `finally` blocks run. */
export class Interruptible {
  readonly #host: Host;
  readonly #signal: AbortSignal | undefined;
  readonly #stopListening: () => void;
  #failure: { error: unknown } | undefined;
  #endSleep: (() => void) | undefined;

  /** Ends the current `sleep`, if there is one. */
  readonly wake = (): void => this.#endSleep?.();

  /** Takes over the stop signals until `close` is called. */
  constructor(host: Host, signal?: AbortSignal, shouldIgnore?: (name: StopSignal) => boolean) {
    this.#host = host;
    this.#signal = signal;

    this.#stopListening = host.onSignal((name) => {
      if (!shouldIgnore?.(name)) this.#fail(new CancelledError(name));
    });
    signal?.addEventListener("abort", this.wake);
  }

  close(): void {
    this.#stopListening();
    this.#signal?.removeEventListener("abort", this.wake);
  }

  throwIfStopped(): void {
    this.#signal?.throwIfAborted();
    if (this.#failure) throw this.#failure.error;
  }

  /** Waits for `wake`, or for `ms` to pass. If `backgroundWork` fails, so does the wait. */
  async sleep(ms?: number, backgroundWork?: Promise<unknown>): Promise<void> {
    backgroundWork?.catch((error) => this.#fail(error));
    this.throwIfStopped();

    const { promise: woken, resolve } = withResolvers<void>();
    const cancelTimer = ms === undefined ? undefined : this.#host.after(Math.max(0, ms), this.wake);
    this.#endSleep = resolve;
    await woken;
    cancelTimer?.();

    this.throwIfStopped();
  }

  #fail(error: unknown): void {
    this.#failure ??= { error };
    this.wake();
  }
}
