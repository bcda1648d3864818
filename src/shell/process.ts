// Runs a child process to its end, passing on its output and stopping its whole tree on request.
import { CancelledError } from "../core/errors.ts";
import { awaitAbort, awaitLateSignal, flushSignals } from "../output/stopping/pending_signals.ts";
import { isHandledByChild, leaveCtrlCToChild } from "../output/stopping/stoppable.ts";
import { sleep } from "../output/stopping/timing.ts";
import type { Host } from "../platform/host.ts";
import { systemOf } from "../platform/mod.ts";
import type { ChildProcess, OutputReader } from "../platform/system.ts";
import { recordUserWaited } from "../terminal/input/stale_input.ts";
import { leaveCtrlCToProgram } from "./interactive_shell.ts";
import type { Launcher } from "./launcher.ts";
import { MARK_VARIABLE, ProcessTree } from "./process_tree.ts";
import { Shutdown } from "./shutdown.ts";
import { loadLauncher, spawn } from "./spawn.ts";

/** Gets a program's output as it comes. */
export type Receiver = (chunk: Uint8Array) => void;

export interface ProcessOptions {
  readonly argv: readonly string[];
  readonly cwd: string;
  readonly env?: Readonly<Record<string, string>>;
  readonly signal: AbortSignal;
  /** It gets stdin, and may use the terminal. */
  readonly foreground?: boolean;
  /** It gets stdin, though it is not in the foreground. */
  readonly readsStdin?: boolean;
  /** Ctrl+C is its own to handle. */
  readonly interactive?: boolean;
  /** Without this, it writes to the host's stdout. */
  readonly stdout?: Receiver;
  /** Without this, it writes to the host's stderr. */
  readonly stderr?: Receiver;
  /** Also gets stderr, unless the program writes straight to the host's. */
  readonly watchStderr?: Receiver;
}

interface RunOptions extends ProcessOptions {
  /** The streams that stand in for inherited ones. A daemon that the child leaves behind may go on writing to them. */
  readonly lastingStreams?: Readonly<Record<"stdout" | "stderr", boolean>>;
}

/** A child that has been started. */
interface Started {
  readonly child: ChildProcess;
  readonly tree: ProcessTree;
  /** It is in the terminal's own process group, so it can read from the terminal and gets Ctrl+C directly. */
  readonly sharesTerminal: boolean;
  /** Ctrl+C does not stop the run while it lives. */
  readonly handlesCtrlC: boolean;
}

/** How long output is awaited after the exit. A daemon that the child started may hold the pipe for ever. */
const DRAIN_MS = 500;
/** Windows tells each process of Ctrl+C on a thread of its own, and cannot be asked if one is on its way. */
const CONSOLE_EVENT_MS = 20;
const STATUS_CONTROL_C_EXIT = 0xc000013a;

function hasControllingTerminal(host: Host): boolean {
  // Without leave to look, it is safer to let the child reach a terminal that may be there.
  if (!host.may("read", "/dev/tty")) return true;

  try {
    systemOf(host).files.open("/dev/tty", "read").close();
    return true;
  } catch {
    return false;
  }
}

function canShareTerminal(host: Host, { foreground }: ProcessOptions): boolean {
  if (host.os === "windows") return true;
  if (!foreground || !host.ownsProcess) return false;

  return hasControllingTerminal(host);
}

/** A host that is not the real process has no streams to inherit, so the child's output is copied to it. */
function withHostStreams(host: Host, options: ProcessOptions): ProcessOptions {
  if (host.ownsProcess) return options;

  return { ...options, stdout: options.stdout ?? host.stdout.write, stderr: options.stderr ?? host.stderr.write };
}

function newMark(host: Host): string {
  return `${systemOf(host).processes.pid}-${Math.random().toString(36).slice(2)}`;
}

function start(host: Host, launcher: Launcher, options: ProcessOptions): Started {
  const sharesTerminal = canShareTerminal(host, options);
  const handlesCtrlC = sharesTerminal && options.interactive === true;
  const getsStdin = host.ownsProcess && (options.foreground || options.readsStdin);
  const mark = sharesTerminal ? newMark(host) : undefined;

  const child = spawn(host, launcher, handlesCtrlC ? leaveCtrlCToProgram(options.argv) : options.argv, {
    cwd: options.cwd,
    env: mark ? { ...options.env, [MARK_VARIABLE]: mark } : options.env,
    detached: !sharesTerminal,
    stdin: getsStdin ? "inherit" : "null",
    stdout: options.stdout ? "piped" : "inherit",
    stderr: options.stderr ? "piped" : "inherit",
  });

  return { child, tree: new ProcessTree(host, child.pid, mark), sharesTerminal, handlesCtrlC };
}

async function copyStream(reader: OutputReader, receive: Receiver): Promise<void> {
  while (true) {
    const { done, value } = await reader.read();
    if (done) return;

    receive(value);
  }
}

/** Copies the piped output to its receivers. The returned function waits for what is left after the exit. */
function copyOutput(
  host: Host,
  child: ChildProcess,
  options: RunOptions,
  onError: (error: unknown) => void,
): () => Promise<void> {
  const piped = (["stdout", "stderr"] as const).filter((name) => options[name]);
  if (piped.length === 0) return () => Promise.resolve();

  const readers = piped.map((name) => child[name].getReader());
  const receiverOf = (name: "stdout" | "stderr"): Receiver => (chunk) => {
    if (name === "stderr") options.watchStderr?.(chunk);
    options[name]!(chunk);
  };
  const copying = Promise.all(piped.map((name, index) => copyStream(readers[index], receiverOf(name)))).catch(onError);

  return async function drain() {
    const finished = new AbortController();
    copying.then(() => finished.abort());

    await awaitAbort(host, finished.signal, DRAIN_MS);

    const readsOn = (index: number) => host.ownsProcess && options.lastingStreams?.[piped[index]];
    await Promise.all(readers.filter((_, index) => !readsOn(index)).map((reader) => reader.cancel()));
    if (!finished.signal.aborted) child.unref?.();
  };
}

/** A second stop signal kills the tree at once. The returned function stops listening. */
function killOnSecondSignal(host: Host, tree: ProcessTree): () => void {
  let count = 0;

  return host.onSignal((signal) => {
    if (isHandledByChild(host, signal)) return;

    count++;
    if (count > 1) tree.signal("SIGKILL");
  });
}

/** A status has 32 bits on Windows, which Deno gives with a sign and Node without. One of them stands for Ctrl+C. */
function portableStatus(code: number): number {
  return code >>> 0 === STATUS_CONTROL_C_EXIT ? new CancelledError().status : code | 0;
}

/** A child that shares the terminal may end by a Ctrl+C that this process has not heard yet. */
async function awaitPendingSignal(host: Host, status: number, signal: AbortSignal): Promise<void> {
  const looksInterrupted = status === new CancelledError().status;
  const isOnWindowsConsole = host.os === "windows" && host.ownsProcess && host.stderr.isTerminal();

  if (looksInterrupted) await awaitLateSignal(host, signal);
  else if (isOnWindowsConsole) await sleep(host, CONSOLE_EVENT_MS, signal);
  else await flushSignals(host);
}

/** Runs a program to its end and gives its status. If the signal aborts, the whole tree is stopped and the reason thrown. */
export async function runProcess(host: Host, options: ProcessOptions): Promise<number> {
  const stdoutPipe = options.stdout ? undefined : host.stdout.openPipe?.();
  const stderrPipe = options.stderr ? undefined : host.stderr.openPipe?.();
  const receivers = { stdout: options.stdout ?? stdoutPipe?.write, stderr: options.stderr ?? stderrPipe?.write };
  const lastingStreams = { stdout: stdoutPipe !== undefined, stderr: stderrPipe !== undefined };

  try {
    return await runToEnd(host, { ...withHostStreams(host, { ...options, ...receivers }), lastingStreams });
  } finally {
    stdoutPipe?.close();
    stderrPipe?.close();
  }
}

async function runToEnd(host: Host, options: RunOptions): Promise<number> {
  const { signal } = options;
  const launcher = await loadLauncher(host);
  signal.throwIfAborted();

  const { child, tree, sharesTerminal, handlesCtrlC } = start(host, launcher, options);

  let shutdown: Shutdown | undefined;
  function stop(reason: unknown): void {
    shutdown ??= new Shutdown(host, tree, reason, sharesTerminal);
  }

  const onAbort = () => stop(signal.reason);
  const stopListening = killOnSecondSignal(host, tree);
  signal.addEventListener("abort", onAbort);
  const takeCtrlCBack = handlesCtrlC ? leaveCtrlCToChild(host) : undefined;

  try {
    const drain = copyOutput(host, child, options, stop);
    const code = portableStatus((await child.status).code);
    if (sharesTerminal && !shutdown) await awaitPendingSignal(host, code, signal);

    // What the child started may still be writing, so it is swept first. But a stop can also come during the drain.
    const wasStopped = shutdown !== undefined;
    await shutdown?.sweep();
    await drain();
    if (!wasStopped) await shutdown?.sweep();

    if (shutdown) throw shutdown.reason;
    return code;
  } finally {
    shutdown?.cancelDeadline();
    stopListening();
    signal.removeEventListener("abort", onAbort);
    takeCtrlCBack?.();
    recordUserWaited(host);
  }
}
