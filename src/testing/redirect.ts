import { AsyncLocalStorage } from "node:async_hooks";
import { Console } from "node:console";
import { Writable } from "node:stream";
import { type Host, sharedBy } from "../platform/host.ts";
import { defaultHost, HOST_SLOT } from "../platform/mod.ts";
import { CONSOLE_CAPTURED } from "../terminal/intercept.ts";

/** Emptied when the run ends, because after a dynamic import Deno can leave a store in place for later tests. */
interface Slot {
  host?: Host;
}

/** Each method of `console` that prints, or that keeps state for one that does. */
// deno-fmt-ignore
const CONSOLE_METHODS = [
  "log", "info", "debug", "warn", "error", "assert", "trace", "dir", "dirxml", "table", "clear",
  "group", "groupCollapsed", "groupEnd", "count", "countReset", "time", "timeLog", "timeEnd",
] as const;

/** A run has a console of its own, so that it shares no group, counter or timer with another. */
function consoleOf(host: Host): object {
  const streamTo = (name: "stdout" | "stderr") =>
    new Writable({
      decodeStrings: false,
      write(text, _encoding, done) {
        const writer = host[name];
        writer.write(text);
        done();
      },
    });

  return sharedBy(
    host,
    "console",
    () =>
      new Console({ stdout: streamTo("stdout"), stderr: streamTo("stderr"), colorMode: false, ignoreErrors: false }),
  );
}

function install(real: Host): AsyncLocalStorage<Slot> {
  const storage = new AsyncLocalStorage<Slot>();
  Object.assign(globalThis, { [HOST_SLOT]: () => storage.getStore()?.host ?? real });

  for (const method of CONSOLE_METHODS) {
    const original = console[method];
    console[method] = (...data: unknown[]) => {
      const host = storage.getStore()?.host;
      if (!host) return Reflect.apply(original, console, data);

      const own = consoleOf(host);
      Reflect.apply(Reflect.get(own, method), own, data);
    };
  }

  return storage;
}

/** Runs code so that `ask()`, `output()` and `console` in it, and only in it, reach a test's host. */
export function withHost<T>(host: Host, work: () => Promise<T>): Promise<T> {
  const outer = defaultHost();
  const storage = sharedBy(outer, "test storage", () => install(outer));
  host.shared.set("test storage", storage);
  host.shared.set(CONSOLE_CAPTURED, true);
  const slot: Slot = { host };
  return storage.run(slot, work).finally(() => slot.host = undefined);
}
