import type { Tty } from "../platform/host.ts";
import type { TestClock } from "./clock.ts";
import { Emitter } from "./emitter.ts";
import type { Emulator } from "./emulator.ts";

type InputMode = Parameters<Tty["setMode"]>[0];

interface TtyEvents {
  /** Ctrl+C was pressed outside raw mode, where it is a signal. */
  onInterrupt(): void;
  /** Input has been given to the listener. */
  onDelivered(): void;
}

const CTRL_C = "\x03";
const BACKSPACE = "\x7f";
const LAST_CHARACTER = /.$/su;

/** A terminal device in memory. It draws on an emulator, and treats input as a real one does in each mode. */
export class TestTty implements Tty {
  /** Set while a prompt waits for keys. `wakesAt` is when it will act by itself, if it has a countdown. */
  waitingPrompt: { readonly wakesAt?: number } | undefined;

  readonly #emulator: Emulator;
  readonly #clock: TestClock;
  readonly #events: TtyEvents;
  readonly #resizes = new Emitter();
  #mode: InputMode = "cooked";
  #receive: ((bytes: Uint8Array) => void) | undefined;
  /** Input that is ready, and waits for a listener. */
  #unread = "";
  /** The line that is still being edited in cooked mode. */
  #editedLine = "";

  constructor(emulator: Emulator, clock: TestClock, events: TtyEvents) {
    this.#emulator = emulator;
    this.#clock = clock;
    this.#events = events;
  }

  readonly write = (text: string): void => {
    this.#emulator.terminal.write(text.replace(/\r?\n/g, "\r\n"));
  };

  hasKeyboard(): boolean {
    return true;
  }

  setMode(mode: InputMode): void {
    this.#mode = mode;
    if (mode !== "cooked") this.#submitLine();
  }

  listen(receive: (bytes: Uint8Array) => void): Promise<() => void> {
    this.#receive = receive;
    queueMicrotask(() => {
      if (this.#unread !== "") this.#deliver();
    });

    return Promise.resolve(() => {
      this.#receive = undefined;
      this.waitingPrompt = undefined;
    });
  }

  onResize(callback: () => void): () => void {
    return this.#resizes.on(callback);
  }

  guard(): () => void {
    return () => {};
  }

  suspend(): Promise<void> {
    return Promise.resolve();
  }

  isForeground(): boolean {
    return true;
  }

  idle(ms?: number): void {
    const wakesAt = ms === undefined ? undefined : this.#clock.now() + ms;
    this.waitingPrompt = { wakesAt };
    this.#clock.expectCountdown(wakesAt);
  }

  /** Changes the window's size. */
  resize(columns: number, rows: number): void {
    this.#emulator.terminal.resize(columns, rows);
    this.#resizes.emit();
  }

  /** Takes input from the keyboard. */
  send(input: string): void {
    if (input === CTRL_C && this.#mode !== "raw") return this.#events.onInterrupt();

    if (this.#mode === "cooked") this.#editLine(input);
    else this.#unread += input;

    this.#deliver();
  }

  #deliver(): void {
    if (!this.#receive) return;

    const bytes = new TextEncoder().encode(this.#unread);
    this.#unread = "";
    this.#receive(bytes);
    this.#events.onDelivered();
  }

  /** In cooked mode input is echoed, Backspace edits it, and only a whole line can be read. */
  #editLine(input: string): void {
    for (const char of input.replaceAll("\r", "\n")) {
      if (char === BACKSPACE) {
        this.#eraseLastCharacter();
        continue;
      }

      this.write(char === "\x1b" ? "^[" : char);
      this.#editedLine += char;
      if (char === "\n") this.#submitLine();
    }
  }

  #eraseLastCharacter(): void {
    if (this.#editedLine === "") return;

    this.write("\b \b");
    this.#editedLine = this.#editedLine.replace(LAST_CHARACTER, "");
  }

  #submitLine(): void {
    this.#unread += this.#editedLine;
    this.#editedLine = "";
  }
}
