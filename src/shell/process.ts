import { CancelledError, FailedError } from "../core/errors.ts";
import { dirname, pathKind, resolvePath } from "../files/paths.ts";
import { belongsToChild, CHILD_HAS_CTRL_C } from "../output/stoppable.ts";
import { awaitAbort, awaitLateSignal, flushSignals } from "../output/timing.ts";
import { systemReason } from "../platform/error_text.ts";
import type { Host } from "../platform/host.ts";
import { WORKED } from "../terminal/input/stale_input.ts";
import { withPatientShell } from "./interactive_shell.ts";
import { MARK_VARIABLE, ProcessTree, Shutdown } from "./process_tree.ts";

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
  /** Without these, it writes to the host's streams. */
  readonly stdout?: Receiver;
  readonly stderr?: Receiver;
}

/** How long output is awaited after the exit. A daemon that the step started may hold the pipe for ever. */
const DRAIN_MS = 500;

/** Windows has no sh of its own, and the one from Git for Windows is usually not on the path. */
function findProgram(host: Host, name: string): string {
  if (host.os !== "windows" || (name !== "sh" && name !== "bash")) return name;
  const folders = (host.env("PATH") ?? "").split(";").filter((folder) =>
    folder && pathKind(host, `${folder}/git.exe`) === "file"
  );
  const roots = [...folders.map(dirname), `${host.env("ProgramFiles")}/Git`];
  return roots.map((root) => resolvePath(root, "bin", `${name}.exe`)).find((path) => pathKind(host, path) === "file") ??
    name;
}

function hasControllingTerminal(host: Host): boolean {
  try {
    if (host.os !== "windows" && host.may("read", "/dev/tty")) Deno.openSync("/dev/tty").close();
    return true;
  } catch {
    return false;
  }
}

function spawn(
  host: Host,
  { argv: [name, ...args], cwd, env, foreground, readsStdin, stdout, stderr }: ProcessOptions,
  mark: string | undefined,
) {
  if (!name) throw new FailedError("There is no program to run: the command is empty", { status: 127 });
  if (!host.may("run", name)) throw new FailedError(`Cannot run ${name}`, { hint: "Run with --allow-run." });
  if (pathKind(host, cwd) === "missing") throw new FailedError(`Cannot run in ${cwd}: there is no such folder`);
  try {
    const program = name.includes("/") ? resolvePath(cwd, name) : findProgram(host, name);
    const [stdin, out, err] = [
      (foreground || readsStdin) && host.ownsProcess ? "inherit" : "null",
      stdout ? "piped" : "inherit",
      stderr ? "piped" : "inherit",
    ] as const;
    return new Deno.Command(program, {
      args,
      cwd,
      env: { ...host.childEnv, ...env, ...mark && { [MARK_VARIABLE]: mark } },
      detached: mark === undefined,
      stdin,
      stdout: out,
      stderr: err,
    }).spawn();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) {
      throw new FailedError(`Cannot run ${name}: ${systemReason(error).replace(/^Failed to spawn.*?: /, "")}`, {
        status: 126,
      });
    }
    const hint = host.os === "windows" && name === "sh"
      ? "Install Git for Windows, which brings it."
      : "Install it, or check the spelling.";
    throw new FailedError(`Cannot run ${name}: it was not found`, { status: 127, hint });
  }
}

/** Copies the piped output. The returned function waits for what is left after the exit. */
function pump(
  host: Host,
  child: Deno.ChildProcess,
  options: ProcessOptions,
  fail: (error: unknown) => void,
): () => Promise<void> {
  const names = (["stdout", "stderr"] as const).filter((name) => options[name]);
  if (names.length === 0) return () => Promise.resolve();
  const readers = names.map((name) => child[name].getReader());
  const done = Promise.all(names.map(async (name, index) => {
    for (let next; !(next = await readers[index].read()).done;) options[name]!(next.value);
  })).catch(fail);
  return async () => {
    const finished = new AbortController();
    done.then(() => finished.abort());
    await awaitAbort(host, finished.signal, DRAIN_MS);
    await Promise.all(readers.map((reader) => reader.cancel()));
  };
}

/** Runs a program to its end and gives its status. If the signal aborts, the whole tree is stopped and the reason thrown. */
export async function runProcess(host: Host, given: ProcessOptions): Promise<number> {
  given.signal.throwIfAborted();
  const options = host.ownsProcess
    ? given
    : { ...given, stdout: given.stdout ?? host.stdout.write, stderr: given.stderr ?? host.stderr.write };
  // Only a member of the terminal's own process group can read from it, and such a member gets Ctrl+C directly.
  const sharesTerminal = host.os === "windows" ||
    Boolean(options.foreground && host.ownsProcess && hasControllingTerminal(host));
  const mark = sharesTerminal ? `${Deno.pid}-${Math.random().toString(36).slice(2)}` : undefined;
  const ownsCtrlC = options.interactive && sharesTerminal;
  const argv = ownsCtrlC ? withPatientShell(options.argv) : options.argv;
  const child = spawn(host, { ...options, argv }, mark);
  const tree = new ProcessTree(host, child.pid, mark);
  let shutdown: Shutdown | undefined;
  let signals = 0;

  const stop = (reason: unknown) => shutdown ??= new Shutdown(host, tree, reason, sharesTerminal);
  const onAbort = () => stop(options.signal.reason);
  const stopListening = host.onSignal((name) => {
    if (!belongsToChild(host, name) && ++signals > 1) tree.signal("SIGKILL");
  });
  options.signal.addEventListener("abort", onAbort);
  if (ownsCtrlC) host.shared.set(CHILD_HAS_CTRL_C, true);
  try {
    const drain = pump(host, child, options, stop);
    const { code } = await child.status;
    if (sharesTerminal && !shutdown) {
      await (code === new CancelledError().status ? awaitLateSignal(host, options.signal) : flushSignals(host));
    }
    const sweptEarly = shutdown !== undefined;
    await shutdown?.sweep();
    await drain();
    if (!sweptEarly) await shutdown?.sweep();
    if (shutdown) throw shutdown.reason;
    return code;
  } finally {
    shutdown?.cancelKill?.();
    stopListening();
    options.signal.removeEventListener("abort", onAbort);
    if (ownsCtrlC) host.shared.delete(CHILD_HAS_CTRL_C);
    host.shared.set(WORKED, true);
  }
}
