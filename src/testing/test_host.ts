import { resolvePath } from "../files/paths.ts";
import { setFrameTimer } from "../output/surface.ts";
import type { Host, StopSignal, Writer } from "../platform/host.ts";
import { defaultHost } from "../platform/mod.ts";
import { getKeyboard } from "../terminal/input/keyboard.ts";
import { stripStyles } from "../terminal/styles.ts";
import { TestClock } from "./clock.ts";
import { Emitter } from "./emitter.ts";
import { Emulator } from "./emulator.ts";
import { TestTty } from "./test_tty.ts";
import type { StartOptions } from "./types.ts";

/** A host whose terminal, streams and clock are in memory, and the controls for them. Files and processes are real. */
export class TestHost {
  readonly host: Host;
  readonly clock: TestClock;
  readonly emulator: Emulator;
  readonly tty: TestTty;
  readonly signals = new Emitter<StopSignal>();
  /** All that has been written to each stream. */
  readonly written = { stdout: "", stderr: "" };

  constructor(options: StartOptions) {
    const { columns = 80, rows = 24 } = options;

    this.clock = new TestClock(options.now?.getTime() ?? Date.now());
    this.emulator = new Emulator(columns, rows);
    this.tty = new TestTty(this.emulator, this.clock, {
      onInterrupt: () => this.signals.emit("SIGINT"),
      onDelivered: () => this.#wakePrompt(),
    });

    this.host = this.#createHost(options);
    setFrameTimer(this.host, this.clock.scheduleFrame);
  }

  #createHost(options: StartOptions): Host {
    const { terminal: hasTerminal = true, env = {} } = options;
    const realHost = defaultHost();
    const cwd = resolvePath(realHost.cwd(), options.cwd ?? ".");

    return {
      args: options.args ?? [],
      os: realHost.os,
      stdout: this.#createWriter("stdout", false),
      stderr: this.#createWriter("stderr", hasTerminal),
      stdin: createStdin(options.stdin, hasTerminal),
      ownsProcess: false,
      childEnv: env,
      env: (name) => Object.hasOwn(env, name) ? env[name] : undefined,
      may: (permission, target) => permission === "env" || realHost.may(permission, target),
      cwd: () => cwd,
      size: () => ({ columns: this.emulator.terminal.cols, rows: this.emulator.terminal.rows }),
      tty: () => Promise.resolve(hasTerminal ? this.tty : undefined),
      now: this.clock.now,
      after: this.clock.after,
      onSignal: (callback) => this.signals.on(callback),
      shared: new Map(),
    };
  }

  /** A stream that is recorded, and is also drawn on the screen. The record of a terminal leaves out its colours. */
  #createWriter(name: "stdout" | "stderr", isTerminal: boolean): Writer {
    const decoder = new TextDecoder();

    return {
      isTerminal: () => isTerminal,
      write: (data) => {
        const text = typeof data === "string" ? data : decoder.decode(data, { stream: true });
        this.written[name] += isTerminal ? stripStyles(text) : text;
        this.tty.write(text);
      },
    };
  }

  /** Half a key does not wake a prompt, yet it must say again that it waits. Giving up a claim on the keys wakes it. */
  #wakePrompt(): void {
    const release = getKeyboard(this.host, this.tty).claim(() => {});
    release();
  }
}

function createStdin(piped: StartOptions["stdin"], hasTerminal: boolean): Host["stdin"] {
  let unread = typeof piped === "string" ? new TextEncoder().encode(piped) : piped;

  return {
    isTerminal: () => hasTerminal && piped === undefined,
    read() {
      const bytes = unread;
      unread = undefined;
      return Promise.resolve(bytes);
    },
  };
}
