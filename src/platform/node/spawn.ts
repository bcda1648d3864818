import type { ChildProcess as NodeChild } from "node:child_process";
import type { Socket } from "node:net";
import type { Readable } from "node:stream";
import { builtinModule, isWindows } from "../runtime.ts";
import type { ChildProcess, OutputReader, SpawnOptions } from "../system.ts";

/** A shell adds the number of the signal that ended a program to this. */
const SIGNAL_STATUS_BASE = 128;

export function readerOf(stream: Readable): OutputReader {
  const chunks = stream[Symbol.asyncIterator]();
  let isCancelled = false;

  async function read(): ReturnType<OutputReader["read"]> {
    try {
      const { done, value } = await chunks.next();
      if (done) return { done };

      return { done: false, value: new Uint8Array(value.buffer, value.byteOffset, value.byteLength) };
    } catch (error) {
      if (isCancelled) return { done: true };
      throw error;
    }
  }

  function cancel(): Promise<void> {
    isCancelled = true;
    stream.destroy();
    return Promise.resolve();
  }

  return { read, cancel };
}

/** Why a program has not started. Node tells that only later, in an event, so it is worked out from the files. */
function startError(program: string, searchPath = ""): Error {
  const { accessSync, constants, statSync } = builtinModule("node:fs");

  function isForbidden(path: string): boolean {
    try {
      accessSync(path, constants.X_OK);
      return statSync(path).isDirectory();
    } catch (error) {
      return (error as { code?: string }).code === "EACCES";
    }
  }

  const isPath = program.includes("/") || isWindows();
  const candidates = isPath ? [program] : searchPath.split(":").map((folder) => `${folder}/${program}`);
  const code = candidates.some(isForbidden) ? "EACCES" : "ENOENT";

  return Object.assign(new Error(`spawn ${program} ${code}`), { code });
}

function statusOf(child: NodeChild): ChildProcess["status"] {
  return new Promise((resolve) => {
    child.once("exit", (code, signal) => {
      resolve({ code: code ?? SIGNAL_STATUS_BASE + builtinModule("node:os").constants.signals[signal!] });
    });
  });
}

export function spawn(program: string, options: SpawnOptions): ChildProcess {
  const { args, cwd, detached, signal } = options;
  const env = { ...process.env, ...options.env };
  const input = options.stdin === "null" ? "ignore" : "inherit";
  const [output, errors] = [options.stdout, options.stderr].map((kind) => kind === "piped" ? "pipe" : "inherit");

  const child = builtinModule("node:child_process").spawn(program, args, {
    cwd,
    env,
    detached,
    signal,
    windowsVerbatimArguments: options.verbatimArguments,
    stdio: [input, output, errors],
  });

  // A failure to start is thrown below, and an abort shows in the status.
  child.on("error", () => {});
  if (child.pid === undefined) throw startError(program, env.PATH);

  return {
    pid: child.pid,
    status: statusOf(child),
    stdout: { getReader: () => readerOf(child.stdout!) },
    stderr: { getReader: () => readerOf(child.stderr!) },
    unref() {
      for (const handle of [child, child.stdout, child.stderr]) (handle as Socket | null)?.unref?.();
    },
  };
}
