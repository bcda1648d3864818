import type { System } from "../system.ts";
import { denoFiles } from "./files.ts";
import { denoProcesses } from "./processes.ts";

export const denoSystem: System = {
  files: denoFiles,
  processes: denoProcesses,

  async probePort(hostname, port, signal) {
    const connection = await Deno.connect({ hostname, port, signal });
    connection.close();
  },

  async yieldToEvents() {
    const mayRead = Deno.permissions.querySync({ name: "read", path: "/" }).state === "granted";

    if (mayRead) await Deno.stat("/").catch(() => {});
    else await new Promise((resolve) => setTimeout(resolve));
  },

  errorKind(error) {
    if (error instanceof Deno.errors.NotFound) return "notFound";
    if (error instanceof Deno.errors.PermissionDenied) return "permissionDenied";
    return "other";
  },
};
