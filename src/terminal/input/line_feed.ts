// A line feed is Ctrl+J. But it is also Enter, when that was typed before raw mode began or is sent by a script.
import type { Host } from "../../platform/host.ts";

const LINE_FEED = 0x0a;
const CTRL_K = 0x0b;

/** Input that was waiting arrives within these turns of the event loop. One timer could be overtaken on a busy machine. */
const TYPE_AHEAD_TURNS = 6;
const TURN_MS = 15;

/** Tells Ctrl+J from Enter, for one spell of reading the terminal. */
export class LineFeeds {
  readonly #host: Host;
  #turnsLeft: number;
  #cancelTimer: (() => void) | undefined;

  constructor(host: Host) {
    this.#host = host;
    // Only a real terminal turns an Enter that is typed ahead into a line feed.
    this.#turnsLeft = host.ownsProcess ? TYPE_AHEAD_TURNS : 0;
  }

  /** Call once the terminal is being read. */
  start(): void {
    if (this.#turnsLeft === 0) return;

    this.#cancelTimer = this.#host.after(TURN_MS, () => {
      this.#turnsLeft--;
      this.start();
    });
  }

  stop(): void {
    this.#cancelTimer?.();
  }

  /** Whether the line feeds of one read look like presses of Ctrl+J: they come with no text, and were not typed ahead. */
  areCtrlJ(bytes: Uint8Array): boolean {
    return this.#turnsLeft === 0 && bytes.every((byte) => byte === LINE_FEED || byte === CTRL_K);
  }
}
