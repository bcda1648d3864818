import { resolvePath } from "../files/paths.ts";
import { FRAME_TIMER } from "../output/surface.ts";
import type { Host, StopSignal, Tty, Writer } from "../platform/host.ts";
import { defaultHost } from "../platform/mod.ts";
import { keyboardOf } from "../terminal/input/keyboard.ts";
import { TestClock } from "./clock.ts";
import { Emulator } from "./emulator.ts";
import type { StartOptions } from "./mod.ts";

function listeners<T extends unknown[]>(): { add(callback: (...args: T) => void): () => void; call(...args: T): void } {
  const callbacks = new Set<(...args: T) => void>();
  return {
    add(callback) {
      callbacks.add(callback);
      return () => void callbacks.delete(callback);
    },
    call: (...args) => [...callbacks].forEach((callback) => callback(...args)),
  };
}

/** A host whose terminal, streams and clock are in memory. Files and child processes are real. */
export class TestHost {
  readonly host: Host;
  readonly clock: TestClock;
  readonly emulator: Emulator;
  readonly written = { stdout: "", stderr: "" };
  readonly signals = listeners<[StopSignal]>();
  readonly resizes = listeners<[]>();
  /** Set while a prompt waits; `due` is when it will act by itself. */
  waiting: { due?: number } | undefined;
  readonly #tty: Tty;
  #receive: ((bytes: Uint8Array) => void) | undefined;
  #unread = "";
  /** The line that a terminal in cooked mode is still editing. */
  #line = "";
  #mode = "cooked";

  constructor(options: StartOptions) {
    const { terminal = true, env = {}, columns = 80, rows = 24 } = options;
    const real = defaultHost();
    this.clock = new TestClock(options.now?.getTime() ?? Date.now());
    this.emulator = new Emulator(columns, rows);
    const screen = this.emulator.terminal;
    const writer = (name: "stdout" | "stderr"): Writer => {
      const decoder = new TextDecoder();
      return {
        isTerminal: () => terminal && name === "stderr",
        write: (data) => {
          const text = typeof data === "string" ? data : decoder.decode(data, { stream: true });
          // deno-lint-ignore no-control-regex
          this.written[name] += name === "stderr" && terminal ? text.replace(/\x1b\[[\d;]*m/g, "") : text;
          this.#draw(text);
        },
      };
    };
    const tty: Tty = this.#tty = {
      write: (text) => this.#draw(text),
      hasKeyboard: () => true,
      setMode: (mode) => {
        this.#mode = mode;
        if (mode !== "cooked") [this.#unread, this.#line] = [this.#unread + this.#line, ""];
      },
      listen: (receive) => {
        this.#receive = receive;
        queueMicrotask(() => this.send(""));
        return Promise.resolve(() => {
          this.#receive = undefined;
          this.waiting = undefined;
        });
      },
      onResize: this.resizes.add,
      guard: () => () => {},
      suspend: () => Promise.resolve(),
      isForeground: () => true,
      idle: (ms) => {
        this.waiting = { due: ms === undefined ? undefined : this.clock.now() + ms };
        this.clock.expectCountdown(this.waiting.due);
      },
    };
    const input = options.stdin === undefined
      ? []
      : [typeof options.stdin === "string" ? new TextEncoder().encode(options.stdin) : options.stdin];
    const cwd = resolvePath(real.cwd(), options.cwd ?? ".");
    this.host = {
      args: options.args ?? [],
      os: real.os,
      stdout: writer("stdout"),
      stderr: writer("stderr"),
      stdin: { isTerminal: () => terminal && options.stdin === undefined, read: () => Promise.resolve(input.shift()) },
      ownsProcess: false,
      childEnv: env,
      env: (name) => Object.hasOwn(env, name) ? env[name] : undefined,
      may: (permission, target) => permission === "env" || real.may(permission, target),
      cwd: () => cwd,
      size: () => ({ columns: screen.cols, rows: screen.rows }),
      tty: () => Promise.resolve(terminal ? tty : undefined),
      now: this.clock.now,
      after: this.clock.after,
      onSignal: this.signals.add,
      shared: new Map([[FRAME_TIMER, this.clock.nextFrame]]),
    };
  }

  #draw(text: string): void {
    this.emulator.terminal.write(text.replace(/\r?\n/g, "\r\n"));
  }

  /** Echoes and edits, and gives the lines that are complete. */
  #cook(text: string): string {
    let complete = "";
    for (const char of text.replaceAll("\r", "\n")) {
      if (char === "\x7f") {
        if (this.#line !== "") this.#draw("\b \b");
        this.#line = this.#line.replace(/.$/su, "");
        continue;
      }
      this.#draw(char === "\x1b" ? "^[" : char);
      this.#line += char;
      if (char === "\n") [complete, this.#line] = [complete + this.#line, ""];
    }
    return complete;
  }

  /** Input from the keyboard. Outside raw mode it is treated as a terminal would: Ctrl+C is a signal, and lines echo. */
  send(text: string): void {
    if (this.#mode !== "raw" && text === "\x03") return this.signals.call("SIGINT");
    this.#unread += this.#mode === "cooked" ? this.#cook(text) : text;
    if (!this.#receive || (this.#unread === "" && text === "")) return;
    const bytes = new TextEncoder().encode(this.#unread);
    this.#unread = "";
    this.#receive(bytes);
    // Half a key wakes nobody, and the prompt must still say that it waits. Giving up a claim wakes it.
    const release = keyboardOf(this.host, this.#tty).claim(() => {});
    release();
  }
}
