import type { WidgetTools } from "../../widget.ts";

/** Work that runs once after a delay, however often it is asked for meanwhile, and never after the prompt has ended. */
export class DeferredWork {
  readonly #tools: WidgetTools;
  readonly #delayMs: number;
  readonly #work: () => void;
  #cancelTimer: (() => void) | undefined;

  constructor(tools: WidgetTools, delayMs: number, work: () => void) {
    this.#tools = tools;
    this.#delayMs = delayMs;
    this.#work = work;
    tools.signal.addEventListener("abort", () => this.cancel());
  }

  schedule(): void {
    if (this.#tools.signal.aborted) return;

    this.#cancelTimer ??= this.#tools.host.after(this.#delayMs, () => this.#run());
  }

  cancel(): void {
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
  }

  /** A timer has no caller to throw to, and the work may run the author's `filter`. */
  #run(): void {
    this.#cancelTimer = undefined;

    try {
      this.#work();
    } catch (error) {
      this.#tools.fail?.(error);
    }
  }
}
