// The host that stands for this process, made from the few things that each runtime does in its own way.
import { type Host, sharedBy, type Size, type Tty, type Writer } from "./host.ts";
import { onStopSignal } from "./stop_signals.ts";
import type { System } from "./system.ts";
import type { TerminalDriver } from "./terminal_driver.ts";
import { suspendableTimers } from "./timers.ts";

const FALLBACK_SIZE: Size = { columns: 80, rows: 24 };

/** Standard output or standard error. */
export interface OutputDevice {
  /** Writes some of it, and gives the number of bytes written. What it throws has the system's `code`. */
  writeSync(bytes: Uint8Array): number;
  isTerminal(): boolean;
}

export interface ProcessPrimitives extends Pick<Host, "args" | "os" | "stdin" | "env" | "may" | "cwd"> {
  readonly stdout: OutputDevice;
  readonly stderr: OutputDevice;
  readonly system: System;
  /** The window's size, with zeros where it is unknown. */
  consoleSize(): Size;
  loadTerminal(): Promise<TerminalDriver>;
}

function writerFor(device: OutputDevice): Writer {
  let isBroken = false;

  function write(data: string | Uint8Array): void {
    const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;

    let written = 0;
    while (written < bytes.length) {
      try {
        written += device.writeSync(bytes.subarray(written));
      } catch (error) {
        const { code, name } = error as { code?: string; name?: string };

        // The reader has gone (`| head`, a closed window), so the failure cannot be reported either.
        isBroken = code === "EPIPE" || code === "EIO" || name === "BrokenPipe";
        if (isBroken) return;
        if (code !== "EAGAIN") throw error;
      }
    }
  }

  return { write, isTerminal: () => device.isTerminal(), isBroken: () => isBroken };
}

export function createProcessHost(primitives: ProcessPrimitives): Host {
  const { args, os, stdin, env, may, cwd, system } = primitives;

  function size(): Size {
    const { columns, rows } = primitives.consoleSize();

    return {
      columns: columns || Number(env("COLUMNS")) || FALLBACK_SIZE.columns,
      rows: rows || FALLBACK_SIZE.rows,
    };
  }

  async function loadTty(): Promise<Tty | undefined> {
    // One after the other: a build has both in one file, which Deno would otherwise read twice.
    const { openTty } = await import("./tty.ts");
    const driver = await primitives.loadTerminal();

    return openTty(host, system, driver);
  }

  const host: Host = {
    args,
    os,
    stdout: writerFor(primitives.stdout),
    stderr: writerFor(primitives.stderr),
    stdin,
    ownsProcess: true,
    env,
    may,
    cwd,
    size,
    tty: () => sharedBy(host, "tty", loadTty),
    now: () => Date.now(),
    ...suspendableTimers(),
    onSignal: (callback) => onStopSignal(host, system.processes, callback),
    shared: new Map(),
  };

  return host;
}
