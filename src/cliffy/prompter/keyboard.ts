import { CancelledError, type Host, type Key, type Tty } from "@toolbelt/belt";
import { KeyReader } from "@toolbelt/belt/keys";
import { encodeKey } from "./keys.ts";

export const SHOW_CURSOR = "\x1b[?25h";

/** Long enough for input that was waiting in the terminal to be read. */
const SETTLE_MS = 10;

/**
 * The terminal, held raw from the first question to the last. Left to itself, Cliffy switches the echo back on between
 * keys, cuts input every 8 bytes, exits on Ctrl+C and spins at the end of input.
 */
export class Keyboard {
  readonly host: Host;
  readonly tty: Tty;

  readonly #reader: KeyReader;
  /** The keys that no prompt has read yet, encoded for Cliffy. */
  readonly #queue: string[] = [];
  readonly #cleanups: (() => void)[] = [];
  readonly #interrupted = Promise.withResolvers<never>();
  #hasBeenRead = false;
  #wakeReader: (() => void) | undefined;

  private constructor(host: Host, tty: Tty) {
    this.host = host;
    this.tty = tty;
    this.#reader = new KeyReader(host, (keys) => this.#enqueue(keys));

    // An interruption may come while nothing is waiting.
    this.#interrupted.promise.catch(() => {});
  }

  static async open(host: Host, tty: Tty): Promise<Keyboard> {
    const keyboard = new Keyboard(host, tty);

    const resume = () => tty.setMode("raw");
    const leave = () => {
      tty.write(SHOW_CURSOR);
      tty.setMode("cooked");
    };

    const stopListening = await tty.listen((bytes) => keyboard.#receive(bytes));
    const stopSignals = host.onSignal((name) => keyboard.interrupt(new CancelledError(name)));
    const stopGuarding = tty.guard({ leave, resume }, false);
    keyboard.#cleanups.push(stopListening, stopSignals, stopGuarding, leave);

    resume();
    return keyboard;
  }

  /** Waits for some work, unless Ctrl+C, a stop signal or the end of input comes first. */
  during<T>(work: T | Promise<T>): Promise<T> {
    return Promise.race([this.#interrupted.promise, work]);
  }

  /** Ends every wait with this error. */
  interrupt(reason: unknown): void {
    this.#interrupted.reject(reason);
  }

  /** The next key, or nothing after `timeoutMs`. */
  async next(timeoutMs?: number): Promise<string | undefined> {
    this.#hasBeenRead = true;

    let hasTimedOut = false;
    const onTimeout = () => {
      hasTimedOut = true;
      this.#wakeReader?.();
    };
    const cancelTimeout = timeoutMs === undefined ? undefined : this.host.after(timeoutMs, onTimeout);

    try {
      while (this.#queue.length === 0 && !hasTimedOut) await this.#waitUntilWoken();

      return await this.during(this.#queue.shift());
    } finally {
      cancelTimeout?.();
    }
  }

  /** Forgets what was typed before the first prompt. */
  async discardEarlyKeys(): Promise<void> {
    if (this.#hasBeenRead) return;

    // It waits twice, so that a read of the terminal falls between.
    await this.#sleep(SETTLE_MS);
    await this.#sleep(SETTLE_MS);

    this.#queue.length = 0;
  }

  close(): void {
    this.#reader.pause();

    for (const cleanUp of this.#cleanups.splice(0).reverse()) cleanUp();
  }

  /** `bytes` is undefined at the end of input. */
  #receive(bytes: Uint8Array | undefined): void {
    if (bytes) this.#reader.push(bytes);
    else this.interrupt(new CancelledError("SIGHUP"));
  }

  #enqueue(keys: readonly Key[]): void {
    if (keys.some(({ name }) => name === "ctrl+c")) {
      this.interrupt(new CancelledError());
      return;
    }

    for (const sequence of keys.flatMap(encodeKey)) this.#queue.push(sequence);
    this.#wakeReader?.();
  }

  #waitUntilWoken(): Promise<void> {
    const { promise, resolve } = Promise.withResolvers<void>();
    this.#wakeReader = resolve;

    return this.during(promise);
  }

  #sleep(ms: number): Promise<void> {
    return this.during(new Promise<void>((resolve) => this.host.after(ms, resolve)));
  }
}
