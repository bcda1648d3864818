import type { StdioOptions } from "node:child_process";
import { builtinModule, nativeSignal } from "../runtime.ts";
import type { FatalSignal, Processes, SignalName } from "../system.ts";
import { wrapMethod } from "../wrap_method.ts";
import { isBun } from "./readers.ts";
import { spawn } from "./spawn.ts";

/** Listens for an event of the process, until the returned function is called. */
export function onProcessEvent(name: string, listener: (value: unknown) => void): () => void {
  // Node warns of a leak at the eleventh listener, and each parallel step has its own.
  function changeLimit(change: number): void {
    const limit = process.getMaxListeners();
    if (limit > 0) process.setMaxListeners(Math.max(limit + change, 1));
  }

  let isListening = true;
  const call = (value: unknown) => isListening && listener(value);
  changeLimit(1);
  process.on(name, call);

  return () => {
    if (!isListening) return;

    isListening = false;
    process.off(name, call);
    changeLimit(-1);
  };
}

/** Calls back with each error that nothing catches and that will end the process. */
export function onFatalError(callback: (error: unknown) => void): () => void {
  return onProcessEvent("uncaughtExceptionMonitor", (error) => {
    const isHandled = process.listenerCount("uncaughtException") > 0;
    if (!isHandled) callback(error);
  });
}

function onSignal(signal: SignalName, callback: () => void): () => void {
  const name = nativeSignal(signal);
  if (!name) return () => {};

  return onProcessEvent(name, () => callback());
}

const runSync: Processes["runSync"] = (program, { args, detached, stdin }) => {
  // The types leave `detached` out, but it takes effect.
  const options = { detached, encoding: "utf8" as const, maxBuffer: Infinity };
  const stdio: StdioOptions = [stdin ?? "ignore", "pipe", "pipe"];

  const { spawnSync } = builtinModule("node:child_process");
  const { error, status, stdout } = spawnSync(program, args, { ...options, stdio });
  if (error) throw error;

  return { success: status === 0, stdout };
};

function isAlive(pid: number): boolean {
  try {
    // Signal 0 only tests for the process.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as { code?: string }).code !== "ESRCH";
  }
}

function exit(status: number, fatal?: FatalSignal): never {
  // As the last listener, this comes after those that restore the terminal, and after the program's own.
  if (fatal) {
    onProcessEvent("exit", () => {
      fatal.releaseListeners();
      process.kill(fatal.target, fatal.signal);
    });
  }

  process.exit(status);
}

function onUncaught(callback: (error: unknown) => void): void {
  const stopListening = onFatalError((error) => {
    stopListening();
    callback(error);
  });

  if (isBun()) throwNextRejection();
}

/** Node treats a rejection that nothing handles as an uncaught error. Bun prints it, and tells no monitor. */
function throwNextRejection(): void {
  const stopListening = onProcessEvent("unhandledRejection", (error) => {
    stopListening();
    if (process.listenerCount("unhandledRejection") > 0) return;

    process.nextTick(() => {
      throw error;
    });
  });
}

function onDirectWrite(callback: () => void): () => void {
  function notify(_args: unknown[], write: () => unknown): unknown {
    callback();
    return write();
  }

  const terminals = [process.stdout, process.stderr].filter(({ isTTY }) => isTTY);
  const undos = terminals.map((stream) => wrapMethod(stream, "write", notify));

  return () => undos.forEach((undo) => undo());
}

export const nodeProcesses: Processes = {
  get pid() {
    return process.pid;
  },
  userId: () => process.getuid?.(),
  spawn,
  runSync,
  kill: (pid, signal) => void process.kill(pid, signal),
  isAlive,
  onSignal,
  exit,
  onUncaught,
  onDirectWrite,
};
