import { CancelledError } from "../../core/errors.ts";
import type { Host, StopSignal } from "../../platform/host.ts";

/** Waiting that a stop signal or an `AbortSignal` ends with a throw, so that `finally` blocks run. */
export class Interruptible {
  readonly #host: Host;
  readonly #signal: AbortSignal | undefined;
  readonly #stopListening: () => void;
  #failure: { error: unknown } | undefined;
  #resolve: (() => void) | undefined;
  readonly wake = (): void => this.#resolve?.();

  constructor(host: Host, signal?: AbortSignal, ignores?: (name: StopSignal) => boolean) {
    [this.#host, this.#signal] = [host, signal];
    this.#stopListening = host.onSignal((name) => ignores?.(name) || this.#fail(new CancelledError(name)));
    signal?.addEventListener("abort", this.wake);
  }

  #fail(error: unknown): void {
    this.#failure ??= { error };
    this.wake();
  }

  close(): void {
    this.#stopListening();
    this.#signal?.removeEventListener("abort", this.wake);
  }

  throwIfStopped(): void {
    this.#signal?.throwIfAborted();
    if (this.#failure) throw this.#failure.error;
  }

  /** Waits for `wake`, or for `ms`. If the work `alongside` fails, so does the wait. */
  async sleep(ms?: number, alongside?: Promise<unknown>): Promise<void> {
    alongside?.catch((error) => this.#fail(error));
    this.throwIfStopped();
    const cancel = ms === undefined ? undefined : this.#host.after(Math.max(0, ms), this.wake);
    await new Promise<void>((resolve) => this.#resolve = resolve);
    cancel?.();
    this.throwIfStopped();
  }
}
