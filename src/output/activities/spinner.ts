import type { StopSignal } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";
import { flushSignals, watchForBlocking } from "../stopping/pending_signals.ts";
import { hasWorkThatCleansUp, isHandledByChild } from "../stopping/stoppable.ts";
import type { Text } from "../styled.ts";
import type { Surface } from "../surface.ts";
import type { Spinner } from "../types.ts";
import { ActivityLine, type Outcome } from "./activity_line.ts";

/** Starts a spinner that the caller ends. For one that ends with some work, see `runActivity`. */
export function startSpinner(surface: Surface, title: Text): Spinner<Text> {
  const { host } = surface;
  const endBlockingWatch = watchForBlocking(host);
  let hasReceivedSignal = false;

  const stopListening = host.onSignal(handleSignal);
  const line = new ActivityLine(surface, title);

  function end(outcome: Outcome, finalTitle?: Text): void {
    line.end(outcome, { title: finalTitle });

    // A signal that came during synchronous work has yet to be delivered.
    const wasBlocked = endBlockingWatch();
    if (wasBlocked && !hasReceivedSignal) flushSignals(host).then(stopListening);
    else stopListening();
  }

  function handleSignal(signal: StopSignal): void {
    if (isHandledByChild(host, signal)) return;

    hasReceivedSignal = true;
    end("cancelled");

    // There is no work to throw from, so with the screen restored the signal is sent again to take its usual course.
    if (host.ownsProcess && !hasWorkThatCleansUp(host)) {
      const { processes } = systemOf(host);
      processes.kill(processes.pid, signal);
    }
  }

  return {
    message: (text) => line.setMessage(text),
    log: (text) => line.log(text),
    stop: (finalTitle) => end("done", finalTitle),
    fail: (finalTitle) => end("failed", finalTitle),
    [Symbol.dispose]: () => end("cancelled"),
  };
}
