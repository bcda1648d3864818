/** A clock that moves only when a timer fires or it is told to, so that frames do not depend on the machine's speed. */
export class TestClock {
  #now: number;
  readonly #timers = new Set<{ due: number; fire(): void; cancel(): void }>();

  constructor(now: number) {
    this.#now = now;
  }

  readonly now = (): number => this.#now;

  readonly after = (ms: number, callback: () => void): () => void => {
    const timer = {
      due: this.#now + ms,
      cancel: () => {
        clearTimeout(real);
        this.#timers.delete(timer);
      },
      fire: () => {
        timer.cancel();
        this.#now = Math.max(this.#now, timer.due);
        callback();
      },
    };
    const real = setTimeout(timer.fire, ms);
    this.#timers.add(timer);
    return timer.cancel;
  };

  advance(ms: number): void {
    this.#now += ms;
    for (const timer of [...this.#timers].sort((a, b) => a.due - b.due)) {
      if (timer.due <= this.#now && this.#timers.has(timer)) timer.fire();
    }
  }
}
