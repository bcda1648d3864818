// Sends the default host and `console` to a test's host, for the code of that test alone.
import { AsyncLocalStorage } from "node:async_hooks";
import { Console } from "node:console";
import { Writable } from "node:stream";
import { type Host, sharedBy, type Writer } from "../platform/host.ts";
import { defaultHost, HOST_SLOT } from "../platform/mod.ts";
import { markConsoleCaptured } from "../terminal/screen/intercept.ts";

/** The host of the test that is running. */
interface Store {
  host?: Host;
}

type HostStorage = AsyncLocalStorage<Store>;

/** Each method of `console` that prints, or that keeps state for one that does. */
// deno-fmt-ignore
const CONSOLE_METHODS = [
  "log", "info", "debug", "warn", "error", "assert", "trace", "dir", "dirxml", "table", "clear",
  "group", "groupCollapsed", "groupEnd", "count", "countReset", "time", "timeLog", "timeEnd",
] as const;

/** Runs code so that `ask()`, `output()` and `console` in it, and only in it, reach a test's host. */
export function runWithHost<T>(host: Host, work: () => Promise<T>): Promise<T> {
  const outerHost = defaultHost();
  const storage = getStorage(outerHost, () => installRedirects(outerHost));

  // For a run inside this one, this host is the outer host, and must lead to the same storage.
  getStorage(host, () => storage);
  markConsoleCaptured(host);

  const store: Store = { host };
  return storage.run(store, work).finally(() => {
    // After a dynamic import, Deno can leave a store in place for later tests.
    store.host = undefined;
  });
}

function getStorage(host: Host, create: () => HostStorage): HostStorage {
  return sharedBy(host, "test storage", create);
}

/** Replaces the default host and the methods of `console`, once for the process. Outside a run they act as before. */
function installRedirects(realHost: Host): HostStorage {
  const storage: HostStorage = new AsyncLocalStorage();
  Object.assign(globalThis, { [HOST_SLOT]: () => storage.getStore()?.host ?? realHost });

  for (const method of CONSOLE_METHODS) {
    const original = console[method];

    console[method] = (...args: unknown[]) => {
      const host = storage.getStore()?.host;
      if (!host) return Reflect.apply(original, console, args);

      const testConsole = getConsole(host);
      Reflect.apply(Reflect.get(testConsole, method), testConsole, args);
    };
  }

  return storage;
}

/** A run has a console of its own, so that it shares no group, counter or timer with another. */
function getConsole(host: Host): object {
  return sharedBy(host, "console", () => {
    const stdout = toWritable(host.stdout);
    const stderr = toWritable(host.stderr);
    return new Console({ stdout, stderr, colorMode: false, ignoreErrors: false });
  });
}

function toWritable(writer: Writer): Writable {
  return new Writable({
    decodeStrings: false,
    write(text, _encoding, done) {
      writer.write(text);
      done();
    },
  });
}
