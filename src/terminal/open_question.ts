// A question in plain mode waits at the end of its line, where nothing can redraw it. Other output has to wait for it.
import type { Host } from "../platform/host.ts";

const WAITERS_KEY = "waiting for a plain question";

type Waiters = Set<() => void>;

/** Says that a question is waiting for its answer, until the returned function is called. */
export function markQuestionOpen(host: Host): () => void {
  const waiters: Waiters = new Set();
  host.shared.set(WAITERS_KEY, waiters);

  return () => {
    host.shared.delete(WAITERS_KEY);
    for (const waiter of waiters) waiter();
  };
}

export function isQuestionOpen(host: Host): boolean {
  return host.shared.has(WAITERS_KEY);
}

/** Calls back when the open question has been answered: once, however often the same function is passed. */
export function afterQuestion(host: Host, callback: () => void): void {
  const waiters = host.shared.get(WAITERS_KEY) as Waiters | undefined;

  if (waiters) waiters.add(callback);
  else callback();
}
