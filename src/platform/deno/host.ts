import { type Host, sharedBy, type Size, type Writer } from "../host.ts";
import { onStopSignal } from "../stop_signals.ts";
import { suspendableTimers } from "../timers.ts";
import { denoProcesses } from "./processes.ts";

const STDIN_CHUNK_BYTES = 65536;
const FALLBACK_SIZE: Size = { columns: 80, rows: 24 };

/** The key under which Deno takes the target of each permission. */
const TARGET_KEYS = { env: "variable", run: "command", sys: "kind", net: "host", read: "path", write: "path" };

const may: Host["may"] = (name, target) => {
  return Deno.permissions.querySync({ name, [TARGET_KEYS[name]]: target }).state === "granted";
};

function readVariable(name: string): string | undefined {
  const isValidName = /^[^=\0]+$/.test(name);
  if (isValidName && may("env", name)) return Deno.env.get(name);

  // Deno tells this one without the permission.
  return name === "NO_COLOR" && Deno.noColor ? "1" : undefined;
}

function writerFor(stream: typeof Deno.stdout): Writer {
  let isBroken = false;

  function write(data: string | Uint8Array): void {
    const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;

    let written = 0;
    while (written < bytes.length) {
      try {
        written += stream.writeSync(bytes.subarray(written));
      } catch (error) {
        const { code } = error as { code?: string };

        // The reader has gone (`| head`, a closed window), so the failure cannot be reported either.
        isBroken = code === "EPIPE" || code === "EIO" || error instanceof Deno.errors.BrokenPipe;
        if (isBroken) return;
        if (code !== "EAGAIN") throw error;
      }
    }
  }

  return { write, isTerminal: () => stream.isTerminal(), isBroken: () => isBroken };
}

async function readStdin(): Promise<Uint8Array | undefined> {
  const buffer = new Uint8Array(STDIN_CHUNK_BYTES);
  const count = await Deno.stdin.read(buffer);

  return count === null ? undefined : buffer.subarray(0, count);
}

function consoleSize(): Size {
  try {
    return Deno.consoleSize();
  } catch {
    return { columns: 0, rows: 0 }; // No stream is a terminal.
  }
}

function windowSize(): Size {
  const { columns, rows } = consoleSize();

  return {
    columns: columns || Number(readVariable("COLUMNS")) || FALLBACK_SIZE.columns,
    rows: rows || FALLBACK_SIZE.rows,
  };
}

/** The host that stands for this process. */
export function createDenoHost(): Host {
  async function openTty() {
    const { openDenoTty } = await import("./tty.ts");
    return openDenoTty(host);
  }

  const host: Host = {
    args: Deno.args,
    os: Deno.build.os,
    stdout: writerFor(Deno.stdout),
    stderr: writerFor(Deno.stderr),
    stdin: { isTerminal: () => Deno.stdin.isTerminal(), read: readStdin },
    ownsProcess: true,
    env: readVariable,
    may,
    cwd: () => Deno.cwd(),
    size: windowSize,
    tty: () => sharedBy(host, "tty", openTty),
    now: () => Date.now(),
    ...suspendableTimers(),
    onSignal: (callback) => onStopSignal(host, denoProcesses, callback),
    shared: new Map(),
  };

  return host;
}
