import { nativeSignal } from "../runtime.ts";
import type { FatalSignal, Processes, SignalName } from "../system.ts";
import { wrapMethod } from "../wrap_method.ts";

/** How long a signal gets to end the process. It is used up only if the program has a listener of its own. */
const DELIVERY_MS = 500;

function onSignal(signal: SignalName, callback: () => void): () => void {
  const name = nativeSignal(signal);
  if (!name) return () => {};

  let isListening = true;
  // Without the delay, Deno would also call a listener that is added during the call, with the same signal.
  const listener = () =>
    queueMicrotask(() => {
      if (isListening) callback();
    });
  Deno.addSignalListener(name, listener);

  return () => {
    isListening = false;
    Deno.removeSignalListener(name, listener);
  };
}

function isAlive(pid: number): boolean {
  if (Deno.permissions.querySync({ name: "run" }).state !== "granted") return true;

  try {
    // Signal 0 only tests for the process.
    Deno.kill(pid, 0);
    return true;
  } catch (error) {
    return !(error instanceof Deno.errors.NotFound);
  }
}

function exit(status: number, fatal?: FatalSignal): never {
  // As the last listener, this comes after those that restore the terminal, and after the program's own.
  if (fatal) {
    addEventListener("unload", () => {
      fatal.releaseListeners();
      Deno.kill(fatal.target, fatal.signal);

      // Deno acts on the signal in another thread, which the exit could overtake.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, DELIVERY_MS);
    });
  }

  Deno.exit(status);
}

function onUncaught(callback: (error: unknown) => void): void {
  function listener(event: Event): void {
    if (event.defaultPrevented) return;

    callback(event instanceof ErrorEvent ? event.error : (event as PromiseRejectionEvent).reason);
  }

  addEventListener("error", listener, { once: true });
  addEventListener("unhandledrejection", listener, { once: true });
}

function onDirectWrite(callback: () => void): () => void {
  function notify(_args: unknown[], write: () => unknown): unknown {
    callback();
    return write();
  }

  const undos: (() => void)[] = [];
  for (const stream of ["stdout", "stderr"] as const) {
    if (!Deno[stream].isTerminal()) continue;

    undos.push(
      wrapMethod(Deno[stream], "write", notify),
      wrapMethod(Deno[stream], "writeSync", notify),
      // An import of node:process would load with every start.
      wrapMethod(Reflect.get(globalThis, "process")[stream], "write", notify),
    );
  }

  return () => undos.forEach((undo) => undo());
}

export const denoProcesses: Processes = {
  get pid() {
    return Deno.pid;
  },
  userId: () => Deno.uid() ?? undefined,
  spawn(program, { args, verbatimArguments, ...options }) {
    return new Deno.Command(program, { ...options, args: [...args], windowsRawArguments: verbatimArguments }).spawn();
  },
  runSync(program, { args, detached, stdin: source }) {
    if (typeof source === "number") throw new TypeError("Deno cannot give a child a descriptor as its stdin");

    const stdin = source ?? "null";
    const { success, stdout } = new Deno.Command(program, { args: [...args], detached, stdin }).outputSync();
    return { success, stdout: new TextDecoder().decode(stdout) };
  },
  kill: (pid, signal) => Deno.kill(pid, signal),
  isAlive,
  onSignal,
  exit,
  onUncaught,
  onDirectWrite,
};
