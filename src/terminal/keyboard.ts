import { type Host, sharedBy, type Tty } from "./host.ts";
import { type Key, keyDecoder } from "./keys.ts";
import { isInputStale, notePromptEnd, SETTLE_MS } from "./typed_ahead.ts";

/** How long a lone escape byte waits for the rest of an arrow key. */
export const ESCAPE_WAIT_MS = 120;

/** The queue of keys. It outlives a prompt, so that keys typed ahead reach the next one. */
export class Keyboard {
  readonly #host: Host;
  readonly #tty: Tty;
  readonly #decoder = keyDecoder();
  #queue: Key[] = [];
  #taken = 0;
  #listening: Promise<() => void> | undefined;
  #cancelEscapeWait: (() => void) | undefined;
  #claims: (() => void)[] = [];

  constructor(host: Host, tty: Tty) {
    this.#host = host;
    this.#tty = tty;
  }

  #add(keys: Key[]): void {
    this.#queue = this.#queue.slice(this.#taken).concat(keys);
    this.#taken = 0;
    if (keys.length > 0) this.#claims.at(-1)?.();
  }

  /** Calls `wake` when keys arrive, until the returned function is called. The newest claim has the keys. */
  claim(wake: () => void): () => void {
    this.#claims.push(wake);
    return () => {
      this.#claims = this.#claims.filter((other) => other !== wake);
      this.#claims.at(-1)?.();
    };
  }

  belongsTo(wake: () => void): boolean {
    return this.#claims.at(-1) === wake;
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
    notePromptEnd(this.#host, this.#taken < this.#queue.length);
  }

  /** Drops input that was typed during a wait, before the coming question could be seen. */
  async dropStale(guards: boolean): Promise<void> {
    if (!isInputStale(this.#host, guards)) return;
    await this.open();
    for (const ms of SETTLE_MS) await new Promise<void>((resolve) => this.#host.after(ms, resolve));
    this.#queue = this.#queue.slice(this.#taken).filter((key) => key.name === "ctrl+c" || key.name === "hangup");
    this.#taken = 0;
  }
}

export function keyboardOf(host: Host, tty: Tty): Keyboard {
  return sharedBy(host, "keyboard", () => new Keyboard(host, tty));
}
