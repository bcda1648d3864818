import { CancelledError } from "../../core/errors.ts";
import type { Host, Tty } from "../../platform/host.ts";
import { signalStateOf } from "../../platform/stop_signals.ts";
import { type Keyboard, keyboardOf } from "../../terminal/input/keyboard.ts";
import type { Key } from "../../terminal/input/keys.ts";
import { type Screen, screenOf } from "../../terminal/screen.ts";
import type { Theme } from "../../terminal/theme.ts";
import { Interruptible } from "../plain/interruptible.ts";

export interface SessionOptions {
  readonly host: Host;
  readonly tty: Tty;
  readonly theme: Theme;
  readonly signal?: AbortSignal;
  readonly fullscreen?: boolean;
}

/** The keys that act on the process, and never reach a widget. */
export const CONTROL_KEYS = ["ctrl+c", "ctrl+z", "hangup"];

/** Shorter waits show no spinner, which would only flicker. */
const BUSY_AFTER_MS = 80;

/** The terminal while it is raw: keys in order, and Ctrl+C, Ctrl+Z, signals and aborts wherever they fall. */
export class PromptSession {
  readonly host: Host;
  readonly theme: Theme;
  readonly signal: AbortSignal | undefined;
  readonly #tty: Tty;
  readonly #screen: Screen;
  readonly #keyboard: Keyboard;
  readonly #waits: Interruptible;
  readonly #releaseRaw: () => void;
  readonly #releaseKeys: () => void;
  #aside = false;

  constructor({ host, tty, theme, signal, fullscreen }: SessionOptions) {
    [this.host, this.theme, this.signal, this.#tty] = [host, theme, signal, tty];
    this.#screen = screenOf(host, tty);
    this.#keyboard = keyboardOf(host, tty);
    // While an editor has the terminal, Ctrl+C is the editor's.
    this.#waits = new Interruptible(host, signal, (name) => this.#aside && name === "SIGINT");
    this.#releaseKeys = this.#keyboard.claim(this.#waits.wake);
    this.#releaseRaw = this.#screen.holdRaw(fullscreen);
  }

  /** False while a prompt that was opened later is waiting for its answer. */
  get hasKeys(): boolean {
    return this.#keyboard.belongsTo(this.#waits.wake);
  }

  async close(): Promise<void> {
    if (this.hasKeys) await this.#keyboard.close();
    this.#releaseKeys();
    this.#releaseRaw();
    this.#waits.close();
  }

  async stepAside<T>(work: () => Promise<T>): Promise<T> {
    this.#aside = true;
    await this.#keyboard.close();
    try {
      return await this.#screen.stepAside(work);
    } finally {
      this.#aside = false;
    }
  }

  /** Acts on a key that is one of {@link CONTROL_KEYS}. */
  async handleControl({ name }: Key): Promise<void> {
    if (name === "hangup") throw new CancelledError("SIGHUP");
    if (name === "ctrl+c") throw signalStateOf(this.host).ctrlCError = new CancelledError();
    await this.stepAside(() => this.#tty.suspend());
  }

  /** The next key that is waiting. */
  takeKey(): Key | undefined {
    this.#waits.throwIfStopped();
    return this.hasKeys ? this.#keyboard.take() : undefined;
  }

  /** Waits until keys arrive, `ms` pass, or there is other cause to look again. */
  async idle(ms?: number): Promise<void> {
    // The frame is on screen before the reader loads, which takes as long as all the rest of start-up.
    const opened = this.#keyboard.open();
    this.#tty.idle?.(ms);
    await this.#waits.sleep(ms, opened);
  }

  /** Waits for work, keeping other keys for later. `show` gets each spinner frame, and then undefined. */
  async waitFor<T>(work: Promise<T>, show: (frame: string | undefined) => void): Promise<T> {
    let settled = false;
    work.catch(() => {}).then(() => {
      settled = true;
      this.#waits.wake();
    });
    const { frames, interval } = this.theme.spinner;
    const started = this.host.now();
    try {
      while (!settled) {
        const elapsed = this.host.now() - started;
        const slow = elapsed >= BUSY_AFTER_MS && !this.#aside;
        if (slow) show(frames[Math.floor(elapsed / interval) % frames.length]);
        await this.#waits.sleep(slow ? interval : BUSY_AFTER_MS, slow ? this.#keyboard.open() : undefined);
        const control = settled ? undefined : this.#keyboard.takeAny(CONTROL_KEYS);
        if (control) await this.handleControl(control);
      }
      return await work;
    } finally {
      show(undefined);
    }
  }
}
