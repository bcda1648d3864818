import { isCancelled } from "../core/errors.ts";
import { sleep } from "../output/stopping/timing.ts";
import type { Host, StopSignal } from "../platform/host.ts";
import { signalStateOf } from "../platform/stop_signals.ts";
import { runningTime } from "../platform/timers.ts";
import type { ProcessInfo } from "./process_list.ts";
import type { ProcessTree } from "./process_tree.ts";

/** How long a process gets between SIGTERM and SIGKILL, after a timeout or another step's failure. */
const GRACE_MS = 3000;
/** The same when this process is itself told to stop. It is under the 10 s that `docker stop` allows us. */
const CLEANUP_MS = 9000;
const POLL_MS = 40;

/** On Windows every child shares the console, also during a prompt, which reads Ctrl+C as a key that signals nobody. */
function hasConsoleSignalled(host: Host): boolean {
  return host.os !== "windows" || signalStateOf(host).received.has("SIGINT");
}

/** The stopping of a process tree, from the first signal until none of it is left. */
export class Shutdown {
  readonly reason: unknown;
  readonly #host: Host;
  readonly #tree: ProcessTree;
  readonly #signal: StopSignal;
  readonly #signalled: ProcessInfo[];
  readonly #cancelKill: (() => void) | undefined;

  /** Sends the first signal. */
  constructor(host: Host, tree: ProcessTree, reason: unknown, sharesTerminal: boolean) {
    this.reason = reason;
    this.#host = host;
    this.#tree = tree;
    this.#signal = isCancelled(reason) ? reason.signal : "SIGTERM";

    const wasSentByTerminal = this.#signal === "SIGINT" && sharesTerminal && hasConsoleSignalled(host);
    this.#signalled = wasSentByTerminal ? tree.inOwnGroup() : tree.signal(this.#signal, { spareOtherSessions: true });

    // After Ctrl+C there is no deadline, since the user can press it again.
    if (this.#signal === "SIGINT") return;

    const deadline = isCancelled(reason) ? CLEANUP_MS : GRACE_MS;
    this.#cancelKill = host.after(deadline, () => tree.signal("SIGKILL"));
  }

  /** After the child has ended: lets what it started finish cleaning up, and makes sure that nothing lives on. */
  async sweep(): Promise<void> {
    // Windows finds a tree only from its living root, and soon gives the id of a dead one to another process.
    if (this.#host.os === "windows") return;

    await this.#waitForCleanup();

    this.#tree.signal("SIGTERM");
    await this.#waitWhileAny(() => true, GRACE_MS);

    this.#tree.signal("SIGKILL");
  }

  cancelDeadline(): void {
    this.#cancelKill?.();
  }

  async #waitForCleanup(): Promise<void> {
    const isInterrupt = this.#signal === "SIGINT";

    // A shell starts its background jobs with SIGINT ignored, so those have no cleanup to finish.
    const cleaningUp = this.#signalled.filter(({ ignoresInterrupt }) => !(isInterrupt && ignoresInterrupt));
    const mayBeIgnoring = isInterrupt && cleaningUp.some(({ ignoresInterrupt }) => ignoresInterrupt === undefined);

    const pids = new Set(cleaningUp.map(({ pid }) => pid));
    await this.#waitWhileAny(({ pid }) => pids.has(pid), mayBeIgnoring ? GRACE_MS : CLEANUP_MS);
  }

  async #waitWhileAny(matches: (member: ProcessInfo) => boolean, limitMs: number): Promise<void> {
    const deadline = runningTime(this.#host) + limitMs;

    while (this.#tree.living()?.some(matches) && runningTime(this.#host) < deadline) {
      await sleep(this.#host, POLL_MS);
    }
  }
}
