import { builtinModule } from "../runtime.ts";
import type { System } from "../system.ts";
import { nodeFiles } from "./files.ts";
import { nodeProcesses } from "./processes.ts";

function probePort(host: string, port: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const socket = builtinModule("node:net").connect({ host, port, signal });

    socket.once("error", reject);
    socket.once("connect", () => {
      socket.destroy();
      resolve();
    });
  });
}

function errorKind(error: unknown): ReturnType<System["errorKind"]> {
  const code = (error as { code?: string } | undefined)?.code;

  if (code === "ENOENT") return "notFound";
  if (code === "EACCES" || code === "EPERM") return "permissionDenied";
  return "other";
}

export const nodeSystem: System = {
  files: nodeFiles,
  processes: nodeProcesses,
  probePort,
  yieldToEvents: () => new Promise((resolve) => setImmediate(resolve)),
  errorKind,
};
