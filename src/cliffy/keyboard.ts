import { CancelledError, type Host, type Key, type Tty } from "@toolbelt/belt";
import { KeyReader } from "@toolbelt/belt/keys";
import { spell } from "./keys.ts";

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
  readonly #keys: string[] = [];
  readonly #reader: KeyReader;
  readonly #undo: (() => void)[] = [];
  readonly #cancelled = Promise.withResolvers<never>();
  #hasBeenRead = false;
  #wake: (() => void) | undefined;

  private constructor(host: Host, tty: Tty) {
    [this.host, this.tty] = [host, tty];
    this.#reader = new KeyReader(host, (keys) => this.#add(keys));
    this.#cancelled.promise.catch(() => {}); // Nothing may be waiting at that moment.
  }

  static async open(host: Host, tty: Tty): Promise<Keyboard> {
    const keyboard = new Keyboard(host, tty);
    const resume = () => tty.setMode("raw");
    const leave = () => {
      tty.write(SHOW_CURSOR);
      tty.setMode("cooked");
    };
    keyboard.#undo.push(
      await tty.listen((bytes) => keyboard.#receive(bytes)),
      host.onSignal((name) => keyboard.#cancelled.reject(new CancelledError(name))),
      tty.guard({ leave, resume }, false),
      leave,
    );
    resume();
    return keyboard;
  }

  #receive(bytes: Uint8Array | undefined): void {
    if (bytes) this.#reader.push(bytes);
    else this.#cancelled.reject(new CancelledError("SIGHUP"));
  }

  #add(keys: readonly Key[]): void {
    if (keys.some(({ name }) => name === "ctrl+c")) return this.#cancelled.reject(new CancelledError());

    for (const spelling of keys.flatMap(spell)) this.#keys.push(spelling);
    this.#wake?.();
  }

  /** Waits for some work, unless Ctrl+C, a stop signal or the end of input comes first. */
  during<T>(work: T | Promise<T>): Promise<T> {
    return Promise.race([this.#cancelled.promise, work]);
  }

  /** Ends every wait with this error. */
  interrupt(reason: unknown): void {
    this.#cancelled.reject(reason);
  }

  /** The next key, or nothing after `timeout` milliseconds. */
  async next(timeout?: number): Promise<string | undefined> {
    this.#hasBeenRead = true;
    let isLate = false;
    const stop = timeout === undefined ? undefined : this.host.after(timeout, () => {
      isLate = true;
      this.#wake?.();
    });
    try {
      while (this.#keys.length === 0 && !isLate) await this.during(new Promise<void>((wake) => this.#wake = wake));
      return await this.during(this.#keys.shift());
    } finally {
      stop?.();
    }
  }

  /** Forgets what was typed before the first prompt. It waits twice, so that a read of the terminal falls between. */
  async discardEarlyKeys(): Promise<void> {
    if (this.#hasBeenRead) return;
    for (const ms of [SETTLE_MS, SETTLE_MS]) await this.during(new Promise<void>((done) => this.host.after(ms, done)));
    this.#keys.length = 0;
  }

  close(): void {
    this.#reader.pause();
    for (const undo of this.#undo.splice(0).reverse()) undo();
  }
}
