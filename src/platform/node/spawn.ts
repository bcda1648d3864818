import type { ChildProcess as NodeChild } from "node:child_process";
import { builtinModule, isWindows } from "../runtime.ts";
import type { ChildProcess, SpawnOptions } from "../system.ts";
import { nodeFiles } from "./files.ts";
import { bunReader, isBun, type PipeReader, streamReader } from "./readers.ts";

type StreamName = "stdout" | "stderr";

/** The descriptors of a pipe's two ends. */
interface Pipe {
  readonly readEnd: number;
  readonly writeEnd: number;
}

/** A shell adds the number of the signal that ended a program to this. */
const SIGNAL_STATUS_BASE = 128;

/**
 * What Node calls a pipe is a socket, and on Linux `echo > /dev/stderr` cannot open one. So there a child gets named
 * pipes, whose names are removed at once. Where those cannot be made, the sockets have to do.
 */
function openPipes(names: readonly StreamName[]): Map<StreamName, Pipe> {
  const pipes = new Map<StreamName, Pipe>();
  if (process.platform !== "linux" || names.length === 0) return pipes;

  const { constants, openSync, rmSync } = builtinModule("node:fs");
  let folder: string | undefined;

  try {
    folder = nodeFiles.makeTempFolder("belt-pipes-");

    // Detached, because a Ctrl+Z that stopped `mkfifo` would leave this process waiting for it.
    const options = { cwd: folder, stdio: "ignore" as const, detached: true };
    builtinModule("node:child_process").spawnSync("mkfifo", names, options);

    for (const name of names) {
      const readEnd = openSync(`${folder}/${name}`, constants.O_RDONLY | constants.O_NONBLOCK);
      pipes.set(name, { readEnd, writeEnd: openSync(`${folder}/${name}`, constants.O_WRONLY) });
    }
  } catch { /* There is no temporary folder, or no `mkfifo`. */ }

  if (folder) rmSync(folder, { recursive: true, force: true });
  return pipes;
}

function pipeReader({ readEnd }: Pipe): PipeReader {
  if (isBun()) return bunReader(readEnd);

  const { Socket } = builtinModule("node:net");
  return streamReader(new Socket({ fd: readEnd, readable: true, writable: false }));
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

function start(program: string, options: SpawnOptions, pipes: ReadonlyMap<StreamName, Pipe>): NodeChild {
  const { args, cwd, detached, signal } = options;
  const env = { ...process.env, ...options.env };
  const input = options.stdin === "null" ? "ignore" : "inherit";
  const output = (name: StreamName) => options[name] === "piped" ? pipes.get(name)?.writeEnd ?? "pipe" : "inherit";

  const child = builtinModule("node:child_process").spawn(program, args, {
    cwd,
    env,
    detached,
    signal,
    windowsVerbatimArguments: options.verbatimArguments,
    stdio: [input, output("stdout"), output("stderr")],
  });

  // A failure to start is thrown below, and an abort shows in the status.
  child.on("error", () => {});
  if (child.pid === undefined) throw startError(program, env.PATH);

  return child;
}

export function spawn(program: string, options: SpawnOptions): ChildProcess {
  const { closeSync } = builtinModule("node:fs");
  const piped = (["stdout", "stderr"] as const).filter((name) => options[name] === "piped");
  const pipes = openPipes(piped);

  let child: NodeChild;
  try {
    child = start(program, options, pipes);
  } catch (error) {
    for (const { readEnd } of pipes.values()) closeSync(readEnd);
    throw error;
  } finally {
    for (const { writeEnd } of pipes.values()) closeSync(writeEnd);
  }

  const readers = new Map<StreamName, PipeReader>();
  for (const name of piped) {
    const pipe = pipes.get(name);
    readers.set(name, pipe ? pipeReader(pipe) : streamReader(child[name]!));
  }

  return {
    pid: child.pid!,
    status: statusOf(child),
    stdout: { getReader: () => readers.get("stdout")! },
    stderr: { getReader: () => readers.get("stderr")! },
    unref() {
      child.unref();
      for (const reader of readers.values()) reader.unref();
    },
  };
}
