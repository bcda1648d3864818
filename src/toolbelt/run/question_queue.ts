/** Lets parallel steps ask one at a time. */
export class QuestionQueue {
  #last: Promise<void> | undefined;

  /** Calls `ask` once the questions before it are answered. If one of those throws, so does this, without asking. */
  async enqueue(ask: () => Promise<void>): Promise<void> {
    const turn = Promise.resolve(this.#last).then(ask);
    this.#last = turn;

    try {
      await turn;
    } finally {
      if (this.#last === turn) this.#last = undefined;
    }
  }
}
