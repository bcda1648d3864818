// Times what a program draws on a real pty.
import pty from "@lydell/node-pty";
import xterm from "@xterm/headless";
import { cleanEnv } from "../support/process.ts";
import { median, type Sample } from "./measure.ts";

/** What to type at a prompt, the text that then shows, and the second figure to take meanwhile. */
export interface Typing {
  readonly type: string;
  readonly shows: string;
  readonly extra?: "kilobytes" | "cpu";
}

const SIZE = { cols: 100, rows: 30 };
/** Lets a prompt finish starting up before it is typed at. */
const READY_MS = 700;
/** The pause between the keys of a fast typist. */
const KEY_GAP_MS = 60;
const GIVE_UP_MS = 60_000;
/** Output may still arrive after the exit. */
const DRAIN_MS = 100;
// deno-lint-ignore no-control-regex
const STYLES = /\x1b\[[\d;]*m/g;

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

class Session {
  readonly child: pty.IPty;
  readonly #exited: Promise<unknown>;
  #tail = "";
  #check = () => {};
  bytes = 0;

  constructor([program, ...args]: string[], cwd: string) {
    this.child = pty.spawn(program, args, { cwd, env: cleanEnv({ HOME: cwd, TERM: "xterm-256color" }), ...SIZE });
    this.#exited = new Promise((resolve) => this.child.onExit(resolve));

    this.child.onData((data) => {
      this.#tail = (this.#tail + data.replace(STYLES, "")).slice(-Math.max(4096, data.length + 100));
      this.bytes += data.length;
      if (data.includes("\x1b[6n")) this.child.write("\x1b[1;1R");
      this.#check();
    });
  }

  type(text: string): void {
    this.#tail = "";
    this.bytes = 0;
    this.child.write(text);
  }

  /** The time at which some text is next drawn. */
  seen(text: string): Promise<number> {
    return this.unlessEnded(text, (resolve) => {
      this.#check = () => void (this.#tail.includes(text) && resolve(performance.now()));
    });
  }

  /** Waits for a time, and fails if the program ends, or has to be ended, without having drawn the text. */
  unlessEnded(text: string, wait: (resolve: (time: number) => void) => void): Promise<number> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => this.child.kill("SIGKILL"), GIVE_UP_MS);
      wait((time) => {
        clearTimeout(timer);
        resolve(time);
      });
      this.#exited.then(() => pause(DRAIN_MS)).then(() => {
        clearTimeout(timer);
        reject(new Error(`${this.child.process} ended without "${text}":\n${this.#tail}`));
      });
    });
  }

  /** The CPU time of all its threads so far. Only Linux says. */
  cpuMs(): number | undefined {
    if (Deno.build.os !== "linux") return undefined;

    const tasks = `/proc/${this.child.pid}/task`;
    let nanoseconds = 0;
    for (const { name } of Deno.readDirSync(tasks)) {
      nanoseconds += parseInt(Deno.readTextFileSync(`${tasks}/${name}/schedstat`));
    }

    return nanoseconds / 1e6;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.child.kill("SIGKILL");
    await this.#exited;
  }
}

/** Times the start until `shows` is drawn; or with `then`, the time from typing until its text is drawn. */
export function onPty(argv: string[], cwd: string, shows: string, then?: Typing): () => Promise<Sample> {
  return async () => {
    const started = performance.now();
    await using session = new Session(argv, cwd);

    const shown = await session.seen(shows);
    if (!then) return { ms: shown - started };

    await pause(READY_MS);
    const cpuBefore = then.extra === "cpu" ? session.cpuMs() : undefined;
    const typed = performance.now();
    session.type(then.type);
    const ms = await session.seen(then.shows) - typed;

    if (cpuBefore !== undefined) return { ms, extra: session.cpuMs()! - cpuBefore };
    return { ms, extra: then.extra === "kilobytes" ? session.bytes / 1000 : undefined };
  };
}

/** Types a query key by key. Gives the median time until a key is on the screen, and the longest. */
export function echoDelay(argv: string[], cwd: string, shows: string, query: string): () => Promise<Sample> {
  return async () => {
    await using session = new Session(argv, cwd);

    // A program may draw only the new character, so it takes a terminal to tell what the line says.
    const terminal = new xterm.Terminal({ ...SIZE, allowProposedApi: true });
    let onDrawn = (_time: number) => {};
    session.child.onData((data) => {
      const time = performance.now();
      terminal.write(data, () => onDrawn(time));
    });

    await session.seen(shows);
    await pause(READY_MS);

    const delays: number[] = [];
    for (let length = 1; length <= query.length; length++) {
      const typed = query.slice(0, length);
      const pressed = performance.now();
      session.type(query[length - 1]);

      const echoed = await session.unlessEnded(typed, (resolve) => {
        onDrawn = (time) => void (hasWord(terminal, typed) && resolve(time));
      });
      delays.push(echoed - pressed);
      await pause(KEY_GAP_MS);
    }

    terminal.dispose();
    return { ms: median(delays), extra: Math.max(...delays) };
  };
}

function hasWord({ buffer: { active } }: xterm.Terminal, word: string): boolean {
  for (let row = 0; row < active.length; row++) {
    if (active.getLine(row)!.translateToString().split(" ").includes(word)) return true;
  }

  return false;
}
