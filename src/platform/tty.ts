// The real terminal, on any runtime. What differs between runtimes is behind `TerminalDriver`.
import type { Host, Tty } from "./host.ts";
import { Job, quietByStty } from "./job_control.ts";
import { KeyStreams } from "./key_streams.ts";
import type { System } from "./system.ts";
import type { Keyboard, TerminalDriver } from "./terminal_driver.ts";

type Mode = Parameters<Tty["setMode"]>[0];
type GuardCallbacks = Parameters<Tty["guard"]>[0];

const POSIX_DEVICES = { input: "/dev/tty", output: "/dev/tty" };
/** Without the prefix, Node looks for a file of that name in the working folder. */
const WINDOWS_DEVICES = { input: "\\\\.\\CONIN$", output: "\\\\.\\CONOUT$" };

const STDIN = 0;
/** The target of `kill` that stands for every process in the sender's group. */
const OWN_GROUP = 0;
/** How long a SIGTSTP gets to stop the process. */
const STOP_DELAY_MS = 100;

function devicesOf(host: Host): typeof POSIX_DEVICES {
  return host.os === "windows" ? WINDOWS_DEVICES : POSIX_DEVICES;
}

function tryOpen<File>(host: Host, access: "read" | "write", path: string, open: () => File): File | undefined {
  if (!host.may(access, path)) return undefined;

  try {
    return open();
  } catch {
    return undefined; // The process has no controlling terminal.
  }
}

/** What draws on the terminal: stderr, or else the terminal's own device if stdin shows that there is one. */
function openScreen(host: Host, { files }: System): Tty["write"] | undefined {
  if (host.stderr.isTerminal()) return (text) => host.stderr.write(text);
  if (!host.stdin.isTerminal()) return undefined;

  const path = devicesOf(host).output;
  const device = tryOpen(host, "write", path, () => files.open(path, "write"));
  if (!device) return undefined;

  return (text) => {
    try {
      device.write(new TextEncoder().encode(text));
    } catch { /* The window has closed. */ }
  };
}

function openKeyboard(host: Host, driver: TerminalDriver): Keyboard | undefined {
  if (host.stdin.isTerminal()) return driver.openKeyboard(host);

  const path = devicesOf(host).input;
  if (host.os === "windows" && !host.may("write", path)) return undefined;

  return tryOpen(host, "read", path, () => driver.openKeyboard(host, path));
}

/** Steps aside when Ctrl+Z arrives as a signal, until the returned function is called. */
function catchStopSignal({ processes }: System, job: Job, { leave, resume }: GuardCallbacks): () => void {
  return processes.onSignal("SIGTSTP", () => {
    leave();
    processes.kill(processes.pid, "SIGSTOP");
    job.continued();
    resume();
  });
}

async function suspend(host: Host, { processes }: System): Promise<void> {
  if (host.os === "windows") return;

  // The whole group stops, as on a real Ctrl+Z, so that a calling script gives the shell back too.
  processes.kill(host.may("run") ? OWN_GROUP : processes.pid, "SIGTSTP");

  // The stop can land a moment later, and without job control it never does, so SIGCONT cannot be awaited.
  await new Promise<void>((resolve) => host.after(STOP_DELAY_MS, resolve));
}

/** The real terminal, or undefined where nothing drawn could be seen. */
export function openTty(host: Host, system: System, driver: TerminalDriver): Tty | undefined {
  const write = openScreen(host, system);
  if (!write) return undefined;

  const keyboard = openKeyboard(host, driver);
  const job = new Job(host, system);
  const streams = new KeyStreams(host, keyboard);
  let mode: Mode = "cooked";
  let hasBeenRaw = false;
  let leaveMode: (() => void) | undefined;

  /** Gives the function that goes back to the cooked mode, if there is anything to undo. */
  function enterMode(next: Mode): (() => void) | undefined {
    if (next === "cooked") return undefined;
    if (next === "quiet" && host.os === "windows") return undefined;

    if (next === "raw") return keyboard?.enterRaw();
    if (!keyboard?.enterQuiet) return keyboard && quietByStty(host, system, keyboard.descriptor());

    // Starting stty is worth it only while it can still keep Deno from touching stdin at the exit.
    const prefersStty = host.stdin.isTerminal() && !hasBeenRaw && job.place() === "foreground";
    const restore = prefersStty ? quietByStty(host, system, STDIN) : undefined;

    return restore ?? keyboard.enterQuiet();
  }

  function setMode(next: Mode): void {
    if (next === mode) return;

    let hasEntered = false;
    try {
      leaveMode?.();
      leaveMode = enterMode(next);
      hasEntered = leaveMode !== undefined;
    } catch { /* The window may have closed. If not, reading keys fails. */ }

    mode = next;
    streams.setMode(next === "cooked" || hasEntered ? next : "failed");
    if (next === "raw") hasBeenRaw = true;
  }

  function isForeground(): boolean {
    const place = job.place();
    return place === "unknown" ? hasBeenRaw : place === "foreground";
  }

  function guard(callbacks: GuardCallbacks, catchStop: boolean): () => void {
    const stopGuarding = driver.onEnding(callbacks);
    const stopCatching = catchStop ? catchStopSignal(system, job, callbacks) : undefined;

    return () => {
      stopGuarding();
      stopCatching?.();
    };
  }

  return {
    write,
    hasKeyboard: () => keyboard !== undefined,
    setMode,
    listen: (receive) => streams.listen(receive),
    onResize: (callback) => system.processes.onSignal("SIGWINCH", callback),
    guard,
    suspend: () => suspend(host, system),
    isForeground,
    isBackground: () => job.place() === "background",
  };
}
