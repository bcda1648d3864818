/** The listeners for one kind of event. */
export class Emitter<Event = void> {
  readonly #listeners = new Set<(event: Event) => void>();

  /** Calls back with each event, until the returned function is called. */
  on(listener: (event: Event) => void): () => void {
    this.#listeners.add(listener);

    return () => {
      this.#listeners.delete(listener);
    };
  }

  emit(event: Event): void {
    // The copy keeps this event from a listener that is added during it.
    for (const listener of [...this.#listeners]) listener(event);
  }
}
