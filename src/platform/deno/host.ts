import type { Host, Size } from "../host.ts";
import { createProcessHost } from "../process_host.ts";
import { denoSystem } from "./system.ts";

const STDIN_CHUNK_BYTES = 65536;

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

export function createDenoHost(): Host {
  return createProcessHost({
    args: Deno.args,
    os: Deno.build.os,
    stdout: Deno.stdout,
    stderr: Deno.stderr,
    stdin: { isTerminal: () => Deno.stdin.isTerminal(), read: readStdin },
    env: readVariable,
    may,
    cwd: () => Deno.cwd(),
    system: denoSystem,
    consoleSize,
    loadTerminal: async () => (await import("./terminal.ts")).denoTerminal,
  });
}
