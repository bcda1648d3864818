import type { Host } from "./host.ts";

/** How often a pending timer looks at the clock. */
const TICK_MS = 100;
/** Of a longer gap between two looks, the rest is taken for a suspension. */
const MAX_GAP_MS = 250;

/**
 * Timers that stand still while the process does. A process cannot catch SIGSTOP, and hears SIGCONT only after its
 * overdue timers have fired, so a suspension is known by the gap that it leaves.
 */
export function suspendableTimers(): Required<Pick<Host, "after" | "timeSuspended">> {
  const pending = new Set<object>();
  let lastLook = 0;
  let suspended = 0;

  function look(): number {
    const now = Date.now();
    const gap = now - lastLook;
    lastLook = now;

    // A gap below zero means that the system's clock was set back, which must not hold a timer up.
    const running = Math.min(Math.max(gap, 0), MAX_GAP_MS);
    if (pending.size > 0) suspended += gap - running;

    return now - suspended;
  }

  function after(ms: number, callback: () => void): () => void {
    const due = look() + ms;
    let timer = setTimeout(tick, Math.min(ms, TICK_MS));
    pending.add(tick);

    function cancel(): void {
      look();
      pending.delete(tick);
      clearTimeout(timer);
    }

    function tick(): void {
      const left = due - look();
      if (left > 0) {
        timer = setTimeout(tick, Math.min(left, TICK_MS));
        return;
      }

      cancel();
      callback();
    }

    return cancel;
  }

  function timeSuspended(): number {
    look();
    return suspended;
  }

  return { after, timeSuspended };
}

/** The clock for deadlines. Like the host's timers, it leaves out time spent suspended. */
export function runningTime(host: Host): number {
  return host.now() - (host.timeSuspended?.() ?? 0);
}
