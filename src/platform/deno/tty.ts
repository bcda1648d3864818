import type { ReadStream } from "node:tty";
import type { Host, Tty } from "../host.ts";
import { Job, quietByStty } from "../job_control.ts";
import { denoProcesses } from "./processes.ts";

function tryOpen(host: Host, path: string, access: "read" | "write"): Deno.FsFile | undefined {
  try {
    return host.may(access, path) ? Deno.openSync(path, { [access]: true }) : undefined;
  } catch {
    return undefined; // The process has no controlling terminal.
  }
}

/** The real terminal, or undefined where nothing drawn could be seen. */
export function openDenoTty(host: Host): Tty | undefined {
  const windows = host.os === "windows";
  const [inputPath, outputPath] = windows ? ["CONIN$", "CONOUT$"] : ["/dev/tty", "/dev/tty"];
  const stdinIsTerminal = host.stdin.isTerminal();
  const screenFile = !host.stderr.isTerminal() && stdinIsTerminal ? tryOpen(host, outputPath, "write") : undefined;
  if (!host.stderr.isTerminal() && !screenFile) return undefined;
  const keyboard = stdinIsTerminal ? Deno.stdin : tryOpen(host, inputPath, "read");
  const job = new Job(host);
  let mode = "cooked";
  let hasBeenRaw = false;
  let leaveMode: (() => void) | undefined;

  /** Gives the function that goes back to the cooked mode. */
  function enterMode(next: "raw" | "quiet"): (() => void) | undefined {
    if (next === "quiet" && windows) return undefined;

    // Starting stty is worth it only while it can still keep Deno from touching stdin at the exit.
    const prefersStty = next === "quiet" && stdinIsTerminal && !hasBeenRaw && job.place() === "foreground";
    const restore = prefersStty ? quietByStty(host) : undefined;
    if (restore) return restore;

    keyboard?.setRaw(true, { cbreak: next === "quiet" });
    return () => keyboard?.setRaw(false);
  }

  return {
    write(text) {
      if (!screenFile) return host.stderr.write(text);
      const bytes = new TextEncoder().encode(text);
      try {
        for (let done = 0; done < bytes.length;) done += screenFile.writeSync(bytes.subarray(done));
      } catch { /* The window has closed. */ }
    },

    hasKeyboard: () => keyboard !== undefined,

    setMode(next) {
      if (next === mode) return;
      try {
        leaveMode?.();
        leaveMode = next === "cooked" ? undefined : enterMode(next);
      } catch { /* The window has closed. */ }
      mode = next;
      hasBeenRaw ||= next === "raw";
    },

    // A pending Deno read cannot be cancelled: it would steal the next child's input and block exit. This one can.
    async listen(receive) {
      const { ReadStream } = await import("node:tty");
      const descriptor = stdinIsTerminal ? 0 : (await import("node:fs")).openSync(inputPath, "r");
      const stream: ReadStream = new ReadStream(descriptor);
      stream.on("data", receive);
      for (const event of ["end", "error"]) stream.on(event, () => receive(undefined));
      return () => void stream.destroy();
    },

    onResize: (callback) => denoProcesses.onSignal("SIGWINCH", callback),

    guard({ leave, resume }, catchStop) {
      // An uncaught error ends the process without an unload event.
      const endings = ["unload", "error", "unhandledrejection"];
      const onEnding = (event: Event) => {
        leave();
        if (event.type !== "unload") queueMicrotask(() => event.defaultPrevented && resume());
      };
      for (const ending of endings) addEventListener(ending, onEnding);
      const release = !catchStop ? undefined : denoProcesses.onSignal("SIGTSTP", () => {
        leave();
        Deno.kill(Deno.pid, "SIGSTOP");
        job.continued();
        resume();
      });
      return () => {
        for (const ending of endings) removeEventListener(ending, onEnding);
        release?.();
      };
    },

    async suspend() {
      if (windows) return;
      // The whole group stops, as on a real Ctrl+Z, so that a calling script gives the shell back too.
      Deno.kill(host.may("run") ? 0 : Deno.pid, "SIGTSTP");
      // The stop can land a moment later, and without job control it never does, so SIGCONT cannot be awaited.
      await new Promise<void>((resolve) => host.after(100, resolve));
    },

    isForeground() {
      const place = job.place();
      return place === "unknown" ? hasBeenRaw : place === "foreground";
    },

    isBackground: () => job.place() === "background",
  };
}
