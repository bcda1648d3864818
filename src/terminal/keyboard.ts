import { type Host, sharedBy, type Tty } from "./host.ts";
import { type Key, keyDecoder } from "./keys.ts";

/** How long a lone escape byte waits for the rest of an arrow key. */
export const ESCAPE_WAIT_MS = 120;
/** After a gap this long between prompts, whatever was typed meanwhile was not meant for the next one. */
const STALE_AFTER_MS = 500;

/** The queue of keys. It outlives a prompt, so that keys typed ahead reach the next one. */
export class Keyboard {
  readonly #host: Host;
  readonly #tty: Tty;
  readonly #decoder = keyDecoder();
  #queue: Key[] = [];
  #taken = 0;
  #listening: Promise<() => void> | undefined;
  #cancelEscapeWait: (() => void) | undefined;
  #lastPromptEnded: number | undefined;
  /** Called when keys have arrived. */
  onKeys: (() => void) | undefined;

  constructor(host: Host, tty: Tty) {
    this.#host = host;
    this.#tty = tty;
  }

  #add(keys: Key[]): void {
    this.#queue = this.#queue.slice(this.#taken).concat(keys);
    this.#taken = 0;
    if (keys.length > 0) this.onKeys?.();
  }

  async open(): Promise<void> {
    await (this.#listening ??= this.#tty.listen((bytes) => {
      this.#cancelEscapeWait?.();
      const keys = bytes ? this.#decoder.push(bytes) : [{ name: "hangup", text: "" }];
      if (this.#decoder.isAmbiguous()) {
        this.#cancelEscapeWait = this.#host.after(ESCAPE_WAIT_MS, () => this.#add(this.#decoder.flush()));
      }
      this.#add(keys);
    }));
  }

  async close(): Promise<void> {
    this.#cancelEscapeWait?.();
    const listening = this.#listening;
    this.#listening = undefined;
    (await listening)?.();
    this.#add(this.#decoder.flush());
  }

  take(): Key | undefined {
    return this.#taken < this.#queue.length ? this.#queue[this.#taken++] : undefined;
  }

  /** Takes the first waiting key of these names, and drops the keys before it. */
  takeAny(names: readonly string[]): Key | undefined {
    const found = this.#queue.findIndex((key, index) => index >= this.#taken && names.includes(key.name));
    if (found >= 0) this.#taken = found;
    return found < 0 ? undefined : this.take();
  }

  promptEnded(): void {
    this.#lastPromptEnded = this.#host.now();
  }

  /** Drops input that was typed during a wait, before the coming question could be seen. */
  async dropStale(alsoAtStart: boolean): Promise<void> {
    const afterWork = this.#host.shared.delete(WORKED);
    const ended = this.#lastPromptEnded;
    if (!afterWork && (ended === undefined ? !alsoAtStart : this.#host.now() - ended < STALE_AFTER_MS)) return;
    await this.open();
    // Two turns of the event loop, so that at least one read of the terminal falls between them.
    for (const ms of [5, 5]) await new Promise<void>((resolve) => this.#host.after(ms, resolve));
    this.#queue = this.#queue.slice(this.#taken).filter((key) => key.name === "ctrl+c" || key.name === "hangup");
    this.#taken = 0;
  }
}

/** A key of `host.shared`, set by whatever keeps a person waiting. */
export const WORKED = "worked";

export function keyboardOf(host: Host, tty: Tty): Keyboard {
  return sharedBy(host, "keyboard", () => new Keyboard(host, tty));
}
