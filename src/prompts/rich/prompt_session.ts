import { CancelledError } from "../../core/errors.ts";
import type { Host, Tty } from "../../platform/host.ts";
import { signalStateOf } from "../../platform/stop_signals.ts";
import type { Key } from "../../terminal/input/key.ts";
import { getKeyboard, type Keyboard } from "../../terminal/input/keyboard.ts";
import { getScreen, type Screen } from "../../terminal/screen/screen.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import { Interruptible } from "../interruptible.ts";

export interface PromptSessionOptions {
  readonly host: Host;
  readonly tty: Tty;
  readonly theme: Theme;
  readonly signal?: AbortSignal;
  readonly fullscreen?: boolean;
}

const CONTROL_KEYS = ["ctrl+c", "ctrl+z", "hangup"];

/** Shorter waits show no spinner, which would only flicker. */
const SPINNER_DELAY_MS = 80;

/** How many turns of the microtask queue work gets before the wait for the spinner begins. */
const QUICK_TURNS = 64;

/** Whether a key acts on the process, and so never reaches a widget. */
export function isControlKey({ name }: Key): boolean {
  return CONTROL_KEYS.includes(name);
}

/** Holds the terminal in raw mode. It delivers keys in order, and acts on Ctrl+C, Ctrl+Z, signals and aborts. */
export class PromptSession {
  readonly host: Host;
  readonly theme: Theme;
  readonly signal: AbortSignal | undefined;
  readonly #tty: Tty;
  readonly #screen: Screen;
  readonly #keyboard: Keyboard;
  readonly #waiter: Interruptible;
  readonly #releaseRawMode: () => void;
  readonly #releaseKeys: () => void;
  #hasSteppedAside = false;

  constructor({ host, tty, theme, signal, fullscreen }: PromptSessionOptions) {
    this.host = host;
    this.theme = theme;
    this.signal = signal;
    this.#tty = tty;
    this.#screen = getScreen(host, tty);
    this.#keyboard = getKeyboard(host, tty);

    // While an editor has the terminal, Ctrl+C is the editor's.
    this.#waiter = new Interruptible(host, signal, (name) => this.#hasSteppedAside && name === "SIGINT");
    this.#releaseKeys = this.#keyboard.claim(this.#waiter.wake);
    this.#releaseRawMode = this.#screen.holdRaw(fullscreen);
  }

  /** False while a prompt that was opened later is waiting for its answer. */
  get hasKeys(): boolean {
    return this.#keyboard.belongsTo(this.#waiter.wake);
  }

  async close(): Promise<void> {
    if (this.hasKeys) await this.#keyboard.close();

    this.#releaseKeys();
    this.#releaseRawMode();
    this.#waiter.close();
  }

  /** Gives the terminal to another program until the work is done. */
  async stepAside<T>(work: () => Promise<T>): Promise<T> {
    this.#hasSteppedAside = true;
    await this.#keyboard.close();

    try {
      return await this.#screen.stepAside(work);
    } finally {
      this.#hasSteppedAside = false;
    }
  }

  /** Cancels or suspends, for a key that passes {@link isControlKey}. */
  async handleControlKey({ name }: Key): Promise<void> {
    if (name === "hangup") throw new CancelledError("SIGHUP");

    if (name === "ctrl+c") {
      const error = new CancelledError();
      signalStateOf(this.host).ctrlCError = error;
      throw error;
    }

    await this.stepAside(() => this.#tty.suspend());
  }

  /** Returns the next key in the queue, if there is one. */
  takeKey({ joinsCharacters = false } = {}): Key | undefined {
    this.#waiter.throwIfStopped();
    if (!this.hasKeys) return undefined;

    return joinsCharacters ? this.#keyboard.takeJoined() : this.#keyboard.take();
  }

  /** Takes an Esc that is waiting, if there is one, and drops the keys before it. */
  takeEscape(): boolean {
    return this.hasKeys && this.#keyboard.takeAny(["escape"]) !== undefined;
  }

  /** Ends the current `idle`. */
  wake(): void {
    this.#waiter.wake();
  }

  /** Waits until keys arrive, `ms` pass, or there is other cause to look again. */
  async idle(ms?: number): Promise<void> {
    // The frame is on screen before the reader loads, which takes as long as all the rest of start-up.
    const opening = this.#keyboard.open();
    this.#tty.idle?.(ms);

    await this.#waiter.sleep(ms, opening);
  }

  /**
   * Waits for work. Control keys act at once, and other keys are kept for later. `showSpinner` gets each frame of the
   * spinner, and undefined at the end.
   */
  async waitFor<T>(work: Promise<T>, showSpinner: (frame: string | undefined) => void): Promise<T> {
    let isSettled = false;
    work.catch(() => {}).then(() => {
      isSettled = true;
      this.#waiter.wake();
    });

    const startedAt = this.host.now();
    try {
      // Most work needs no IO and ends in these turns. That spares a timer, and Deno takes milliseconds over the first.
      for (let turn = 0; turn < QUICK_TURNS && !isSettled; turn++) await undefined;
      this.#waiter.throwIfStopped();

      while (!isSettled) {
        await this.#spinOnce(this.host.now() - startedAt, showSpinner);
        if (isSettled) break;

        const controlKey = this.#keyboard.takeAny(CONTROL_KEYS);
        if (controlKey) await this.handleControlKey(controlKey);
      }

      return await work;
    } finally {
      showSpinner(undefined);
    }
  }

  /** Shows the spinner if it is due, and sleeps until its next frame. Keys are read only once it shows. */
  #spinOnce(elapsed: number, showSpinner: (frame: string) => void): Promise<void> {
    const isDue = elapsed >= SPINNER_DELAY_MS && !this.#hasSteppedAside;
    if (!isDue) return this.#waiter.sleep(SPINNER_DELAY_MS);

    const { frames, interval } = this.theme.spinner;
    showSpinner(frames[Math.floor(elapsed / interval) % frames.length]);

    return this.#waiter.sleep(interval, this.#keyboard.open());
  }
}
