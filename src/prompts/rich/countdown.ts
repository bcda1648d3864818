import type { Host } from "../../platform/host.ts";
import { runningTime } from "../../platform/timers.ts";
import type { Turn } from "../prompter.ts";
import { countdownText, turnTimeout } from "../timeout.ts";

const TICK_MS = 1000;

/** The time that is left of a turn's timeout. For a turn with none, it never runs out. */
export class Countdown {
  readonly #host: Host;
  readonly #turn: Turn;
  readonly #timeout: number;
  #deadline = Infinity;

  constructor(host: Host, turn: Turn) {
    this.#host = host;
    this.#turn = turn;
    this.#timeout = turnTimeout(turn);
  }

  get isOver(): boolean {
    return this.#msLeft <= 0;
  }

  /** Says what the timeout will do, and when. */
  get text(): string | undefined {
    return this.#timeout === Infinity ? undefined : countdownText(this.#turn, this.#msLeft);
  }

  /** When the text next changes. */
  get msUntilNextTick(): number | undefined {
    return this.#timeout === Infinity ? undefined : this.#msLeft % TICK_MS || TICK_MS;
  }

  restart(): void {
    this.#deadline = runningTime(this.#host) + this.#timeout;
  }

  get #msLeft(): number {
    return this.#deadline - runningTime(this.#host);
  }
}
