import { folder } from "../support/folder.ts";
import { BELT, cleanEnv } from "../support/process.ts";
import { Terminal } from "../support/pty.ts";

export type Place = "on a terminal" | "with no terminal";
export const PLACES: Place[] = ["on a terminal", "with no terminal"];

const PATIENCE_MS = 30_000;

export async function until(isDone: () => boolean, what: () => string): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  while (!isDone()) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${what()}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

export function isAlive(pid: number): boolean {
  const { stdout } = new Deno.Command("ps", { args: ["-o", "stat=", "-p", String(pid)] }).outputSync();
  return /^[^Z]/.test(new TextDecoder().decode(stdout).trim());
}

interface Running extends AsyncDisposable {
  readonly pid: number;
  /** Ctrl+C, or with no terminal the signal that a supervisor would send. */
  interrupt(): void;
  status(): Promise<number>;
  output(): string;
}

function onTerminal(argv: string[], cwd: string, env: Record<string, string>): Running {
  const terminal = new Terminal(argv, { cwd, env });
  return {
    pid: terminal.process.pid,
    interrupt: () => terminal.write("\x03"),
    status: () => terminal.status(),
    output: () => terminal.screen(),
    [Symbol.asyncDispose]: () => terminal[Symbol.asyncDispose](),
  };
}

function inOwnSession([program, ...args]: string[], cwd: string, env: Record<string, string>): Running {
  // Output goes to a file, so that a survivor cannot hold the test up.
  const child = new Deno.Command("sh", {
    args: ["-c", 'exec "$@" > output 2>&1', "sh", program, ...args],
    cwd,
    clearEnv: true,
    env: cleanEnv(env),
    detached: true,
    stdin: "null",
  }).spawn();
  let code: number | undefined;
  const ended = child.status.then((status) => code = status.code);
  const output = () => Deno.readTextFileSync(`${cwd}/output`);
  return {
    pid: child.pid,
    interrupt: () => child.kill("SIGINT"),
    output,
    async status() {
      await until(() => code !== undefined, () => `the exit:\n${output()}`);
      return code!;
    },
    async [Symbol.asyncDispose]() {
      if (code === undefined) child.kill("SIGKILL");
      await ended;
    },
  };
}

/** Runs `belt` for real on a toolbelt. Steps report by adding lines to the files `events` and `pids`. */
export function launch(place: Place, toolbelt: object, files: Record<string, string> = {}, args: string[] = []) {
  const here = folder({ "toolbelt.json": JSON.stringify(toolbelt), events: "", pids: "", output: "", ...files });
  const start = place === "on a terminal" ? onTerminal : inOwnSession;
  const running = start([...BELT, ...args], here.path, { HOME: here.path, TMPDIR: here.path });
  const lines = (name: string) => here.read(name).split("\n").filter(Boolean);
  const survivors = () => lines("pids").map(Number).filter(isAlive);
  return {
    ...running,
    here,
    survivors,
    events: () => lines("events"),
    waitFor: (event: string, times = 1) =>
      until(
        () => lines("events").filter((line) => line === event).length >= times,
        () => `"${event}" after ${lines("events")}:\n${running.output()}`,
      ),
    async [Symbol.asyncDispose]() {
      await running[Symbol.asyncDispose]();
      for (const pid of survivors()) Deno.kill(pid, "SIGKILL");
      here[Symbol.dispose]();
    },
  };
}
