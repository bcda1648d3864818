/**
 * - `work`, such as a step's timeout, fires in real time and moves the clock to its moment.
 * - `frame`, of a spinner, fires in real time and leaves the clock alone.
 * - `countdown`, of a prompt that waits for keys, fires only when the test says so.
 */
type TimerKind = "work" | "frame" | "countdown";

interface Timer {
  readonly kind: TimerKind;
  readonly dueAt: number;
  readonly callback: () => void;
  realTimer?: ReturnType<typeof setTimeout>;
}

/** A clock that keeps screens independent of the machine's speed. Its time moves only with timers and `advance`. */
export class TestClock {
  /** Lets countdowns run in real time too. */
  runsCountdowns = false;

  #now: number;
  #expectedCountdownAt: number | undefined;
  readonly #timers = new Set<Timer>();

  constructor(now: number) {
    this.#now = now;
  }

  /** Stands in for `Host.now`. */
  readonly now = (): number => this.#now;

  /** Stands in for `Host.after`. */
  readonly after = (ms: number, callback: () => void): () => void => {
    const isCountdown = this.#expectedCountdownAt === this.#now + ms;
    this.#expectedCountdownAt = undefined;

    return this.#addTimer(isCountdown ? "countdown" : "work", ms, callback);
  };

  /** Like `after`, for the next frame of an animation. */
  readonly scheduleFrame = (ms: number, callback: () => void): () => void => this.#addTimer("frame", ms, callback);

  /** Says that the next timer, if it is due at this time, is that of a prompt which waits for keys. */
  expectCountdown(dueAt: number | undefined): void {
    this.#expectedCountdownAt = dueAt;
  }

  get isAnimating(): boolean {
    return [...this.#timers].some(({ kind }) => kind === "frame");
  }

  /** Moves on, fires the timers that are due, and draws the next frame. */
  advance(ms: number): void {
    this.#now += ms;

    const earliestFirst = [...this.#timers].sort((a, b) => a.dueAt - b.dueAt);
    for (const timer of earliestFirst) {
      const wasCancelled = !this.#timers.has(timer);
      if (wasCancelled) continue;

      if (timer.kind === "frame" || timer.dueAt <= this.#now) this.#fire(timer);
    }
  }

  #addTimer(kind: TimerKind, ms: number, callback: () => void): () => void {
    const timer: Timer = { kind, dueAt: this.#now + ms, callback };
    this.#timers.add(timer);
    this.#startRealTimer(timer, ms);

    return () => this.#cancel(timer);
  }

  #startRealTimer(timer: Timer, ms: number): void {
    timer.realTimer = setTimeout(() => {
      const isHeldBack = timer.kind === "countdown" && !this.runsCountdowns;
      if (isHeldBack) this.#startRealTimer(timer, ms);
      else this.#fire(timer);
    }, ms);
  }

  #fire(timer: Timer): void {
    this.#cancel(timer);
    if (timer.kind !== "frame") this.#now = Math.max(this.#now, timer.dueAt);

    timer.callback();
  }

  #cancel(timer: Timer): void {
    clearTimeout(timer.realTimer);
    this.#timers.delete(timer);
  }
}
