import { type Host, sharedBy, type Tty } from "../../platform/host.ts";
import { characterKey, type Key, namedKey } from "./key.ts";
import { KeyReader } from "./key_reader.ts";
import { LineFeeds } from "./line_feed.ts";
import { isInputStale, recordPromptEnd, SETTLE_DELAYS_MS } from "./stale_input.ts";

/** These stop the program, so they count however long ago they came. */
const NEVER_STALE_KEYS = ["ctrl+c", "hangup"];

/** The one keyboard of a host. */
export function getKeyboard(host: Host, tty: Tty): Keyboard {
  return sharedBy(host, "keyboard 2", () => new Keyboard(host, tty));
}

/** The queue of keys. It outlives a prompt, so that keys typed ahead reach the next one. */
export class Keyboard {
  readonly #host: Host;
  readonly #tty: Tty;
  readonly #reader: KeyReader;
  readonly #lineFeeds: LineFeeds;
  #queue: Key[] = [];
  /** The index of the next key to take. Shifting the queue instead would make a long paste slow. */
  #nextIndex = 0;
  /** While the terminal is read, this resolves to the function that stops it. */
  #listening: Promise<() => void> | undefined;
  /** The `wake` function of each claim, oldest first. */
  #claims: (() => void)[] = [];
  /** Set while input is decoded whose line feeds may be Ctrl+J. */
  #mayBeCtrlJ = false;

  constructor(host: Host, tty: Tty) {
    this.#host = host;
    this.#tty = tty;
    this.#reader = new KeyReader(host, (keys) => this.#enqueue(keys));
    this.#lineFeeds = new LineFeeds(host);
  }

  /** Calls `wake` when keys arrive, until the returned function is called. The newest claim has the keys. */
  claim(wake: () => void): () => void {
    this.#claims.push(wake);

    return () => {
      this.#claims = this.#claims.filter((other) => other !== wake);
      this.#wakeOwner();
    };
  }

  /** Whether this claim is the one that has the keys. */
  belongsTo(wake: () => void): boolean {
    return this.#claims.at(-1) === wake;
  }

  /** Starts reading the terminal, unless it is being read already. */
  async open(): Promise<void> {
    this.#listening ??= this.#listen();
    await this.#listening;
  }

  /** Stops reading the terminal. The keys in the queue stay. */
  async close(): Promise<void> {
    const listening = this.#listening;
    this.#listening = undefined;

    // Whoever opened the keyboard has been told if that failed.
    const stopListening = await listening?.catch(() => undefined);
    stopListening?.();
    this.#reader.pause();
  }

  /** Takes the next key, if one is waiting. */
  take(): Key | undefined {
    if (!this.#hasWaitingKeys) return undefined;

    const key = this.#queue[this.#nextIndex];
    this.#nextIndex++;
    return key;
  }

  /** Like `take`, but characters in a row come as one key. A paste without brackets is thousands of them. */
  takeJoined(): Key | undefined {
    const queue = this.#queue;
    if (queue[this.#nextIndex]?.name !== "char") return this.take();

    let text = "";
    for (; queue[this.#nextIndex]?.name === "char"; this.#nextIndex++) text += queue[this.#nextIndex].text;

    return characterKey(text);
  }

  /** Takes the first waiting key that has one of these names, and drops the keys before it. */
  takeAny(names: readonly string[]): Key | undefined {
    const found = this.#queue.findIndex((key, index) => index >= this.#nextIndex && names.includes(key.name));
    if (found < 0) return undefined;

    this.#nextIndex = found;
    return this.take();
  }

  /** Call at the end of each prompt, so that `dropStale` can tell how long ago that was. */
  promptEnded(): void {
    recordPromptEnd(this.#host, this.#hasWaitingKeys);
    if (this.#listening) this.#lineFeeds.expectReply();
  }

  /** Drops input that was typed during a wait, before the coming prompt could be seen. See `isInputStale`. */
  async dropStale(isGuard: boolean): Promise<void> {
    if (!isInputStale(this.#host, isGuard)) return;

    await this.open();
    for (const delay of SETTLE_DELAYS_MS) {
      await new Promise<void>((resolve) => this.#host.after(delay, resolve));
    }

    this.#setQueue(this.#waitingKeys().filter((key) => NEVER_STALE_KEYS.includes(key.name)));
  }

  get #hasWaitingKeys(): boolean {
    return this.#nextIndex < this.#queue.length;
  }

  #waitingKeys(): Key[] {
    return this.#queue.slice(this.#nextIndex);
  }

  #setQueue(keys: Key[]): void {
    this.#queue = keys;
    this.#nextIndex = 0;
  }

  #enqueue(keys: Key[]): void {
    const marked = this.#mayBeCtrlJ
      ? keys.map((key) => key.name === "enter" ? { ...key, mayBeCtrlJ: true } : key)
      : keys;

    this.#setQueue(this.#waitingKeys().concat(marked));
    if (keys.length > 0) this.#wakeOwner();
  }

  #wakeOwner(): void {
    const wake = this.#claims.at(-1);
    wake?.();
  }

  #decode(bytes: Uint8Array): void {
    this.#mayBeCtrlJ = this.#lineFeeds.areCtrlJ(bytes);
    this.#reader.push(bytes);
    this.#mayBeCtrlJ = false;
  }

  async #listen(): Promise<() => void> {
    const stopListening = await this.#tty.listen((bytes) => {
      if (bytes) this.#decode(bytes);
      else this.#enqueue([namedKey("hangup")]);
    });
    this.#lineFeeds.expectReply();
    this.#reader.resume();

    return () => {
      this.#lineFeeds.stop();
      stopListening();
    };
  }
}
