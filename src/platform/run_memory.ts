// What one run of a program remembers, across all the commands that it calls.
import { type Host, sharedBy } from "./host.ts";

const RUN_MEMORY = "run memory";

/** Like `sharedBy`, for something that the next run on the same host must not find. */
export function sharedByRun<T>(host: Host, name: string, create: () => T): T {
  const memory = sharedBy(host, RUN_MEMORY, () => new Map<string, unknown>());
  if (!memory.has(name)) memory.set(name, create());

  return memory.get(name) as T;
}

/** Drops all that `sharedByRun` has made. */
export function forgetRun(host: Host): void {
  host.shared.delete(RUN_MEMORY);
}
