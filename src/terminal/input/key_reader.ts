import type { Host } from "../../platform/host.ts";
import type { Key } from "./key.ts";
import { createKeyDecoder } from "./key_decoder.ts";

/** How long an escape byte on its own waits for the rest of an arrow key. */
export const ESCAPE_WAIT_MS = 120;
/** How long a sequence that has begun waits for its next byte. */
export const SEQUENCE_WAIT_MS = 500;

/** Turns a terminal's bytes into keys. It reads every control sequence whole, and drops those that are no key. */
export class KeyReader {
  readonly #clock: Pick<Host, "after">;
  readonly #receive: (keys: Key[]) => void;
  readonly #decoder = createKeyDecoder();
  #timerCancels: (() => void)[] = [];

  /** `receive` gets the keys, in order. Esc comes after a pause, since its byte also starts other keys. */
  constructor(clock: Pick<Host, "after">, receive: (keys: Key[]) => void) {
    this.#clock = clock;
    this.#receive = receive;
  }

  /** Takes the next bytes. */
  push(bytes: Uint8Array): void {
    const keys = this.#decoder.push(bytes);
    this.resume();
    this.#receive(keys);
  }

  /** Stops the timers, for when the terminal is not being read. The start of a sequence is kept. */
  pause(): void {
    this.#cancelTimers();
    this.#receive(this.#decoder.flush());
  }

  /** Starts the wait for the rest of a sequence afresh. */
  resume(): void {
    this.#cancelTimers();
    if (!this.#decoder.isUnfinished()) return;

    this.#timerCancels = [
      this.#clock.after(ESCAPE_WAIT_MS, () => this.#receive(this.#decoder.flush())),
      this.#clock.after(SEQUENCE_WAIT_MS, () => this.#receive(this.#decoder.expire())),
    ];
  }

  #cancelTimers(): void {
    for (const cancel of this.#timerCancels.splice(0)) cancel();
  }
}
