import { isCancelled } from "../core/errors.ts";
import type { Host, StopSignal } from "../platform/host.ts";
import { defaultHost } from "../platform/mod.ts";
import { signalStateOf } from "../platform/stop_signals.ts";

/** How long a signal gets to end the process. It is used up only if the program has a listener of its own. */
const DELIVERY_MS = 500;

/** The target of `kill` that stands for every process in the sender's group. */
const OWN_GROUP = 0;

/** The signal to end by, and whom to send it to; or nothing, where a plain exit is right. */
function fatalSignalFor(host: Host, error: unknown): { signal: StopSignal; target: number } | undefined {
  const { received, ctrlCError, exitsPlainly } = signalStateOf(host);
  if (!isCancelled(error) || exitsPlainly) return undefined;

  // The keys and signals of any other host say nothing about this process.
  if (!host.ownsProcess || host !== defaultHost()) return undefined;

  // Windows has no death by a signal, and the first process of a container is shielded from it.
  if (host.os === "windows" || Deno.pid === 1) return undefined;

  // SIGQUIT would dump core.
  const { signal } = error;
  if (signal === "SIGQUIT") return undefined;

  // A script stops only if it got the signal too, so this does what the terminal would have done outside a prompt.
  if (error === ctrlCError) return { signal, target: host.may("run") ? OWN_GROUP : Deno.pid };

  return received.has(signal) ? { signal, target: Deno.pid } : undefined;
}

/**
 * Ends the process after an error. If a signal caused it, the process ends by that signal: a shell takes a plain
 * status of 130 to mean that the program has dealt with the Ctrl+C, and goes on with its loop or script.
 */
export function exitProcess(host: Host, status: number, error: unknown): never {
  const fatal = fatalSignalFor(host, error);

  // As the last listener, this comes after those that restore the terminal, and after the program's own.
  if (fatal) {
    addEventListener("unload", () => {
      for (const release of signalStateOf(host).releases) release();
      Deno.kill(fatal.target, fatal.signal);

      // Deno acts on the signal in another thread, which the exit could overtake.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, DELIVERY_MS);
    });
  }

  Deno.exit(status);
}
