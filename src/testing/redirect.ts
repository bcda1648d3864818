import { AsyncLocalStorage } from "node:async_hooks";
import { format } from "node:util";
import { defaultHost, type Host, HOST_SLOT, sharedBy } from "../terminal/host.ts";

function install(real: Host): AsyncLocalStorage<Host> {
  const storage = new AsyncLocalStorage<Host>();
  Object.assign(globalThis, { [HOST_SLOT]: () => storage.getStore() ?? real });
  for (const method of ["log", "info", "debug", "warn", "error"] as const) {
    const original = console[method];
    console[method] = (...data: unknown[]) => {
      const stream = storage.getStore()?.[method === "warn" || method === "error" ? "stderr" : "stdout"];
      if (stream) stream.write(`${format(...data)}\n`);
      else original(...data);
    };
  }
  return storage;
}

/** Runs code so that `ask()`, `output()` and `console.log` in it, and only in it, reach a test's host. */
export function withHost<T>(host: Host, work: () => T): T {
  const outer = defaultHost();
  const storage = sharedBy(outer, "test storage", () => install(outer));
  host.shared.set("test storage", storage);
  return storage.run(host, work);
}
