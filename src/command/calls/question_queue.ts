import { withResolvers } from "../../core/portable.ts";

/** Ends a turn. A failure, such as a cancel, also goes for those who are waiting. */
export type EndTurn = (failure?: { readonly error: unknown }) => void;

/** Lets parallel branches ask one at a time. */
export class QuestionQueue {
  #last: Promise<void> | undefined;

  /** Waits until the turns before it have ended. If one of those fails, so does this. */
  async takeTurn(signal?: AbortSignal): Promise<EndTurn> {
    const previous = this.#last;
    const turn = withResolvers<void>();
    this.#last = turn.promise;
    turn.promise.catch(() => {});

    const endTurn: EndTurn = (failure) => {
      if (this.#last === turn.promise) this.#last = undefined;

      // That one branch was stopped says nothing about the others.
      if (failure && !signal?.aborted) turn.reject(failure.error);
      else turn.resolve();
    };

    try {
      await previous;
      signal?.throwIfAborted();
    } catch (error) {
      endTurn({ error });
      throw error;
    }

    return endTurn;
  }

  /** Calls `ask` in a turn of its own. */
  async enqueue<T>(ask: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    const endTurn = await this.takeTurn(signal);

    try {
      const answer = await ask();
      endTurn();
      return answer;
    } catch (error) {
      endTurn({ error });
      throw error;
    }
  }
}
