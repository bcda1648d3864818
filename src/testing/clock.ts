interface Timer {
  readonly due: number;
  readonly kind: "work" | "countdown" | "frame";
  fire(): void;
}

/**
 * A clock that keeps screens independent of the machine's speed. Timers of the work, such as a step's timeout, fire in
 * real time and move the clock to their moment. A spinner's frames leave it alone, and a countdown waits to be told.
 */
export class TestClock {
  #now: number;
  #countdownDue: number | undefined;
  readonly #timers = new Set<Timer>();
  /** Lets countdowns run in real time too. */
  countsDown = false;

  constructor(now: number) {
    this.#now = now;
  }

  readonly now = (): number => this.#now;

  readonly after = (ms: number, callback: () => void): () => void => {
    const isCountdown = this.#countdownDue === this.#now + ms;
    this.#countdownDue = undefined;
    return this.#set(isCountdown ? "countdown" : "work", ms, callback);
  };

  readonly nextFrame = (ms: number, callback: () => void): () => void => this.#set("frame", ms, callback);

  /** Says that the next timer is that of a prompt which waits for keys. */
  expectCountdown(due: number | undefined): void {
    this.#countdownDue = due;
  }

  get isAnimating(): boolean {
    return [...this.#timers].some(({ kind }) => kind === "frame");
  }

  #set(kind: Timer["kind"], ms: number, callback: () => void): () => void {
    const cancel = () => {
      clearTimeout(real);
      this.#timers.delete(timer);
    };
    const timer: Timer = {
      kind,
      due: this.#now + ms,
      fire: () => {
        cancel();
        if (kind !== "frame") this.#now = Math.max(this.#now, timer.due);
        callback();
      },
    };
    const onTime = () => {
      if (kind === "countdown" && !this.countsDown) real = setTimeout(onTime, ms);
      else timer.fire();
    };
    let real = setTimeout(onTime, ms);
    this.#timers.add(timer);
    return cancel;
  }

  /** Moves on, fires the timers that are due, and draws the next frame. */
  advance(ms: number): void {
    this.#now += ms;
    for (const timer of [...this.#timers].sort((a, b) => a.due - b.due)) {
      if ((timer.kind === "frame" || timer.due <= this.#now) && this.#timers.has(timer)) timer.fire();
    }
  }
}
