// A signal reaches its listeners some time after it was sent. These functions wait for one that may be on its way.
import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";
import { sleep } from "./timing.ts";

const EVENT_LOOP_TURNS = 20;
const SLEEPS_PER_WAIT = 10;
const LATE_SIGNAL_WAIT_MS = 100;
const FLUSH_WAIT_MS = 200;
const HEARTBEAT_MS = 50;

/** Waits, for a limited time, for an abort that is most likely a moment away. */
export async function awaitAbort(host: Host, signal: AbortSignal, ms: number): Promise<void> {
  // The first timer of a process is slow to make, and a few turns of the event loop usually spare it.
  if (host.may("read", "/")) {
    for (let turn = 0; turn < EVENT_LOOP_TURNS && !signal.aborted; turn++) {
      await systemOf(host).yieldToEvents();
    }
  }

  // It sleeps several times, since on a busy machine one long timer could fire before anything else has had its turn.
  for (let count = 0; count < SLEEPS_PER_WAIT && !signal.aborted; count++) {
    await sleep(host, ms / SLEEPS_PER_WAIT, signal);
  }
}

/** Another process can die of a Ctrl+C before this one receives it. This gives the signal time to arrive. */
export function awaitLateSignal(host: Host, signal: AbortSignal): Promise<void> {
  return awaitAbort(host, signal, LATE_SIGNAL_WAIT_MS);
}

/**
 * Resolves once any signal that this process has already been sent has reached its listeners. Signals arrive in order,
 * so it sends itself one that does nothing. Otherwise a step that ends quietly on Ctrl+C could let the next one start.
 */
export async function flushSignals(host: Host): Promise<void> {
  if (host.os === "windows" || !host.ownsProcess) return;

  const { processes } = systemOf(host);
  const arrival = new AbortController();
  const stopListening = processes.onSignal("SIGURG", () => arrival.abort());
  processes.kill(processes.pid, "SIGURG");

  // The wait is limited, since whoever started this process may have blocked the signal.
  await awaitAbort(host, arrival.signal, FLUSH_WAIT_MS);
  stopListening();
}

/** The returned function ends the watch, and says whether synchronous work has just kept the event loop waiting. */
export function watchForBlocking(host: Host): () => boolean {
  if (!host.ownsProcess) return () => false;

  let lastBeat: number;
  let cancelTimer: () => void;

  function beat(): void {
    lastBeat = host.now();
    cancelTimer = host.after(HEARTBEAT_MS, beat);
  }
  beat();

  return () => {
    cancelTimer();
    return host.now() - lastBeat > 2 * HEARTBEAT_MS;
  };
}
