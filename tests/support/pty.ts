import pty from "@lydell/node-pty";
import { Emulator } from "../../src/testing/emulator.ts";
import { cleanEnv } from "./process.ts";

export interface TerminalOptions {
  cwd?: string;
  env?: Record<string, string>;
  columns?: number;
  rows?: number;
}

const PATIENCE_MS = 30_000;

/** A program on a real pty, with an emulated screen. Use it with `await using`. */
export class Terminal {
  readonly emulator: Emulator;
  readonly process: pty.IPty;
  /** Every byte that the program wrote. */
  raw = "";
  cursorVisible = true;
  title = "";
  /** How long each wait may take. */
  patienceMs = PATIENCE_MS;
  #status: number | undefined;

  constructor([program, ...args]: string[], { cwd, env, columns = 80, rows = 24 }: TerminalOptions = {}) {
    this.emulator = new Emulator(columns, rows);
    const { terminal } = this.emulator;
    for (const final of ["h", "l"]) {
      terminal.parser.registerCsiHandler({ prefix: "?", final }, (modes) => {
        if (modes.includes(25)) this.cursorVisible = final === "h";
        return false;
      });
    }
    terminal.onTitleChange((title) => this.title = title);
    const all = cleanEnv({ TERM: "xterm-256color", ...env });
    this.process = pty.spawn(program, args, { cwd, env: all, name: all.TERM, cols: columns, rows });
    this.process.onData((data) => {
      this.raw += data;
      terminal.write(data);
    });
    this.process.onExit(({ exitCode, signal }) => this.#status = signal ? 128 + signal : exitCode);
  }

  screen(): string {
    return this.emulator.text();
  }

  write(text: string): void {
    this.process.write(text);
  }

  resize(columns: number, rows: number): void {
    this.emulator.terminal.resize(columns, rows);
    this.process.resize(columns, rows);
  }

  async until(isDone: () => boolean, what: string): Promise<void> {
    const deadline = performance.now() + this.patienceMs;
    while (await this.emulator.drawn(), !isDone()) {
      if (performance.now() > deadline) throw new Error(`Gave up waiting for ${what}. The screen:\n${this.screen()}`);
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
  }

  waitFor(wanted: string | RegExp): Promise<void> {
    return this.until(
      () => typeof wanted === "string" ? this.screen().includes(wanted) : wanted.test(this.screen()),
      String(wanted),
    );
  }

  /** Waits for some text, then types. */
  async answer(wanted: string | RegExp, keys: string): Promise<void> {
    await this.waitFor(wanted);
    this.write(keys);
  }

  async status(): Promise<number> {
    await this.until(() => this.#status !== undefined, "the exit");
    await this.emulator.drawn();
    return this.#status!;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (this.#status === undefined) this.process.kill("SIGKILL");
    await this.status();
  }
}

/** A bash script on a real pty. `belt` is on its path. */
export function inBash(script: string, options?: TerminalOptions): Terminal {
  return new Terminal(["bash", "--norc", "-c", script], options);
}
