// A line feed is Ctrl+J. But it is also Enter, when that was typed before raw mode began or is sent by a script.
import type { Host } from "../../platform/host.ts";

const LINE_FEED = 0x0a;
const CTRL_K = 0x0b;

/** Time is counted in turns of the event loop. On a busy machine, one long timer could overtake input that is waiting. */
const TURN_MS = 15;
/** Input that was waiting arrives within these turns, and so does a script's reply. A user cannot react so soon. */
const TURNS_AFTER_PROMPT = 10;
/** A script sends its Enter within these turns of another key: pexpect waits 50 ms. A hand has yet to reach Ctrl. */
const TURNS_AFTER_KEY = 5;

/** Tells Ctrl+J from Enter. */
export class LineFeeds {
  readonly #host: Host;
  /** Until they have passed, a line feed is Enter. */
  #turnsLeft = 0;
  #cancelTimer: (() => void) | undefined;

  constructor(host: Host) {
    this.#host = host;
  }

  /** Call when the terminal begins to be read, and between two prompts. */
  expectReply(): void {
    this.#expectEnter(TURNS_AFTER_PROMPT);
  }

  /** Call when the terminal is no longer read. */
  stop(): void {
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
    this.#turnsLeft = 0;
  }

  /** Takes each read. Its line feeds look like presses of Ctrl+J if they come with no text, and not too soon. */
  areCtrlJ(bytes: Uint8Array): boolean {
    const hasOtherKeys = bytes.some((byte) => byte !== LINE_FEED && byte !== CTRL_K);
    if (!hasOtherKeys) return this.#turnsLeft === 0;

    this.#expectEnter(TURNS_AFTER_KEY);
    return false;
  }

  #expectEnter(turns: number): void {
    // A test's keys take no time, so only those of a real terminal can be judged by it.
    if (!this.#host.ownsProcess) return;

    this.#turnsLeft = Math.max(this.#turnsLeft, turns);
    if (!this.#cancelTimer) this.#countTurn();
  }

  #countTurn(): void {
    this.#cancelTimer = this.#host.after(TURN_MS, () => {
      this.#cancelTimer = undefined;
      this.#turnsLeft--;
      if (this.#turnsLeft > 0) this.#countTurn();
    });
  }
}
