import { isCancelled } from "../core/errors.ts";
import type { Host } from "../platform/host.ts";
import { defaultHost, systemOf } from "../platform/mod.ts";
import { signalStateOf } from "../platform/stop_signals.ts";
import type { FatalSignal } from "../platform/system.ts";

/** The target of `kill` that stands for every process in the sender's group. */
const OWN_GROUP = 0;
const INIT_PID = 1;

/**
 * Ends the process after an error. If a signal caused it, the process ends by that signal: a shell takes a plain
 * status of 130 to mean that the program has dealt with the Ctrl+C, and goes on with its loop or script.
 */
export function exitProcess(host: Host, status: number, error: unknown): never {
  return systemOf(host).processes.exit(status, chooseFatalSignal(host, error));
}

/** The signal to end by; or undefined, where a plain exit is right. */
function chooseFatalSignal(host: Host, error: unknown): FatalSignal | undefined {
  const { received, releases, ctrlCError, exitsPlainly } = signalStateOf(host);
  if (!isCancelled(error) || exitsPlainly) return undefined;
  if (!canEndBySignal(host)) return undefined;

  // SIGQUIT would dump core.
  const { signal } = error;
  if (signal === "SIGQUIT") return undefined;

  const wasReadAsKey = error === ctrlCError;
  if (!wasReadAsKey && !received.has(signal)) return undefined;

  // A script stops only if it got the signal too, so this does what the terminal would have done outside a prompt.
  const signalsGroup = wasReadAsKey && host.may("run");

  return {
    signal,
    target: signalsGroup ? OWN_GROUP : systemOf(host).processes.pid,
    releaseListeners: () => releases.forEach((release) => release()),
  };
}

function canEndBySignal(host: Host): boolean {
  // The keys and signals of any other host say nothing about this process.
  if (!host.ownsProcess || host !== defaultHost()) return false;

  // Windows has no death by a signal, and the first process of a container is shielded from it.
  return host.os !== "windows" && systemOf(host).processes.pid !== INIT_PID;
}
