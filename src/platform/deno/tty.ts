import type { Host, Tty } from "../host.ts";
import { Job, quietByStty } from "../job_control.ts";
import { denoSystem } from "./system.ts";

type Mode = Parameters<Tty["setMode"]>[0];

const POSIX_DEVICES = { input: "/dev/tty", output: "/dev/tty" };
const WINDOWS_DEVICES = { input: "CONIN$", output: "CONOUT$" };

/** An uncaught error ends the process without an unload event, so all three are needed. */
const ENDING_EVENTS = ["unload", "error", "unhandledrejection"];

/** The target of `kill` that stands for every process in the sender's group. */
const OWN_GROUP = 0;
/** How long a SIGTSTP gets to stop the process. */
const STOP_DELAY_MS = 100;

const { processes } = denoSystem;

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
function openScreen(host: Host): Tty["write"] | undefined {
  if (host.stderr.isTerminal()) return (text) => host.stderr.write(text);
  if (!host.stdin.isTerminal()) return undefined;

  const path = devicesOf(host).output;
  const device = tryOpen(host, "write", path, () => denoSystem.files.open(path, "write"));
  if (!device) return undefined;

  return (text) => {
    try {
      device.write(new TextEncoder().encode(text));
    } catch { /* The window has closed. */ }
  };
}

function openKeyboard(host: Host): Pick<Deno.FsFile, "setRaw"> | undefined {
  if (host.stdin.isTerminal()) return Deno.stdin;

  const path = devicesOf(host).input;
  return tryOpen(host, "read", path, () => Deno.openSync(path, { read: true }));
}

async function keyboardDescriptor(host: Host): Promise<number> {
  if (host.stdin.isTerminal()) return 0;

  const { openSync } = await import("node:fs");
  return openSync(devicesOf(host).input, "r");
}

/** A pending Deno read cannot be cancelled: it would steal the next child's input and block the exit. Node's can. */
async function listen(host: Host, receive: (bytes: Uint8Array | undefined) => void): Promise<() => void> {
  const { ReadStream } = await import("node:tty");
  const stream = new ReadStream(await keyboardDescriptor(host));

  stream.on("data", receive);
  stream.on("end", () => receive(undefined));
  stream.on("error", () => receive(undefined));

  return () => stream.destroy();
}

function guard(job: Job, { leave, resume }: Parameters<Tty["guard"]>[0], catchStop: boolean): () => void {
  function onEnding(event: Event): void {
    leave();
    if (event.type === "unload") return;

    // A listener of the program's own may yet deal with the error, and then the process goes on.
    queueMicrotask(() => {
      if (event.defaultPrevented) resume();
    });
  }

  function onStop(): void {
    leave();
    processes.kill(processes.pid, "SIGSTOP");
    job.continued();
    resume();
  }

  for (const name of ENDING_EVENTS) addEventListener(name, onEnding);
  const stopCatching = catchStop ? processes.onSignal("SIGTSTP", onStop) : undefined;

  return () => {
    for (const name of ENDING_EVENTS) removeEventListener(name, onEnding);
    stopCatching?.();
  };
}

async function suspend(host: Host): Promise<void> {
  if (host.os === "windows") return;

  // The whole group stops, as on a real Ctrl+Z, so that a calling script gives the shell back too.
  processes.kill(host.may("run") ? OWN_GROUP : processes.pid, "SIGTSTP");

  // The stop can land a moment later, and without job control it never does, so SIGCONT cannot be awaited.
  await new Promise<void>((resolve) => host.after(STOP_DELAY_MS, resolve));
}

/** The real terminal, or undefined where nothing drawn could be seen. */
export function openDenoTty(host: Host): Tty | undefined {
  const write = openScreen(host);
  if (!write) return undefined;

  const keyboard = openKeyboard(host);
  const job = new Job(host, denoSystem);
  let mode: Mode = "cooked";
  let hasBeenRaw = false;
  let leaveMode: (() => void) | undefined;

  /** Gives the function that goes back to the cooked mode, if there is anything to undo. */
  function enterMode(next: Mode): (() => void) | undefined {
    if (next === "cooked") return undefined;
    if (next === "quiet" && host.os === "windows") return undefined;

    // Starting stty is worth it only while it can still keep Deno from touching stdin at the exit.
    const prefersStty = next === "quiet" && host.stdin.isTerminal() && !hasBeenRaw && job.place() === "foreground";
    const restore = prefersStty ? quietByStty(host, denoSystem) : undefined;
    if (restore) return restore;

    keyboard?.setRaw(true, { cbreak: next === "quiet" });
    return () => keyboard?.setRaw(false);
  }

  function setMode(next: Mode): void {
    if (next === mode) return;

    try {
      leaveMode?.();
      leaveMode = enterMode(next);
    } catch { /* The window has closed. */ }

    mode = next;
    if (next === "raw") hasBeenRaw = true;
  }

  function isForeground(): boolean {
    const place = job.place();
    return place === "unknown" ? hasBeenRaw : place === "foreground";
  }

  return {
    write,
    hasKeyboard: () => keyboard !== undefined,
    setMode,
    listen: (receive) => listen(host, receive),
    onResize: (callback) => processes.onSignal("SIGWINCH", callback),
    guard: (callbacks, catchStop) => guard(job, callbacks, catchStop),
    suspend: () => suspend(host),
    isForeground,
    isBackground: () => job.place() === "background",
  };
}
