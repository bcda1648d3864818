import { AsyncLocalStorage } from "node:async_hooks";
import { format } from "node:util";
import { defaultHost, type Host, HOST_SLOT, sharedBy } from "../terminal/host.ts";

/** Emptied when the run ends, because after a dynamic import Deno can leave a store in place for later tests. */
interface Slot {
  host?: Host;
}

function install(real: Host): AsyncLocalStorage<Slot> {
  const storage = new AsyncLocalStorage<Slot>();
  Object.assign(globalThis, { [HOST_SLOT]: () => storage.getStore()?.host ?? real });
  for (const method of ["log", "info", "debug", "warn", "error"] as const) {
    const original = console[method];
    console[method] = (...data: unknown[]) => {
      const stream = storage.getStore()?.host?.[method === "warn" || method === "error" ? "stderr" : "stdout"];
      if (stream) stream.write(`${format(...data)}\n`);
      else original(...data);
    };
  }
  return storage;
}

/** Runs code so that `ask()`, `output()` and `console.log` in it, and only in it, reach a test's host. */
export function withHost<T>(host: Host, work: () => Promise<T>): Promise<T> {
  const outer = defaultHost();
  const storage = sharedBy(outer, "test storage", () => install(outer));
  host.shared.set("test storage", storage);
  const slot: Slot = { host };
  return storage.run(slot, work).finally(() => slot.host = undefined);
}
