import { type Host, sharedBy, type StopSignal } from "./host.ts";
import type { Processes } from "./system.ts";

/** What the real process knows of the stop signals, which decides how it ends. */
export interface SignalState {
  readonly received: Set<StopSignal>;
  /** Each of these removes a listener that is still in place. */
  readonly releases: Set<() => void>;
  /** The error of a prompt that read Ctrl+C as a key, so that the terminal sent no signal. */
  ctrlCError?: Error;
  /** Scripts are promised a plain exit status from this command. */
  exitsPlainly: boolean;
}

export function signalStateOf(host: Host): SignalState {
  return sharedBy(host, "signal state", () => ({ received: new Set(), releases: new Set(), exitsPlainly: false }));
}

/** `Host.onSignal` for a real process. It notes each signal and listener, for when the process ends. */
export function onStopSignal(host: Host, processes: Processes, callback: (signal: StopSignal) => void): () => void {
  const { received, releases } = signalStateOf(host);
  const stops = (["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const).map((name) =>
    processes.onSignal(name, () => {
      received.add(name);
      callback(name);
    })
  );

  const release = () => {
    if (releases.delete(release)) stops.forEach((stop) => stop());
  };
  releases.add(release);

  return release;
}
