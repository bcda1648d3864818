import { type Host, sharedBy, type Tty } from "../../platform/host.ts";
import { KeyReader } from "./key_reader.ts";
import type { Key } from "./keys.ts";
import { isInputStale, notePromptEnd, SETTLE_MS } from "./stale_input.ts";

/** The queue of keys. It outlives a prompt, so that keys typed ahead reach the next one. */
export class Keyboard {
  readonly #host: Host;
  readonly #tty: Tty;
  readonly #reader: KeyReader;
  #queue: Key[] = [];
  #taken = 0;
  #listening: Promise<() => void> | undefined;
  #claims: (() => void)[] = [];

  constructor(host: Host, tty: Tty) {
    this.#host = host;
    this.#tty = tty;
    this.#reader = new KeyReader(host, (keys) => this.#add(keys));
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
    await (this.#listening ??= this.#listen());
  }

  async #listen(): Promise<() => void> {
    const stop = await this.#tty.listen((bytes) => {
      if (bytes) this.#reader.push(bytes);
      else this.#add([{ name: "hangup", text: "" }]);
    });
    this.#reader.resume();

    return stop;
  }

  async close(): Promise<void> {
    const listening = this.#listening;
    this.#listening = undefined;
    (await listening)?.();
    this.#reader.pause();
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
