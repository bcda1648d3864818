// Whether the shell runs this process in the foreground, and a quiet terminal mode that is safe in the background.
import type { Host } from "./host.ts";
import type { System } from "./system.ts";

/** Where the shell's job control has put this process. Without permission to look, or on Windows, it is unknown. */
type JobPlace = "foreground" | "background" | "unknown";

/** `ps` is too slow to run for every frame. */
const PS_INTERVAL_MS = 1000;

// In /proc/self/stat, counted from the field after the program's name.
const OWN_GROUP_FIELD = 2;
const TERMINAL_GROUP_FIELD = 5;

function placeOf(ownGroup: number, terminalGroup: number): JobPlace {
  // With no controlling terminal, Linux gives -1 and macOS gives 0.
  if (!(terminalGroup > 0)) return "unknown";

  return ownGroup === terminalGroup ? "foreground" : "background";
}

function fromProc(host: Host, { files }: System): JobPlace | undefined {
  if (host.os !== "linux" || !host.may("run") || !host.may("read")) return undefined;

  try {
    const fields = files.readText("/proc/self/stat").split(") ").at(-1)!.split(" ");
    return placeOf(Number(fields[OWN_GROUP_FIELD]), Number(fields[TERMINAL_GROUP_FIELD]));
  } catch {
    return undefined; // It is not mounted, or Deno keeps it for --allow-all.
  }
}

function fromPs(host: Host, { processes }: System): JobPlace {
  if (host.os === "windows" || !host.may("run", "ps")) return "unknown";

  try {
    const args = ["-o", "pgid=", "-o", "tpgid=", "-p", String(processes.pid)];
    // Detached, because a Ctrl+Z that stopped `ps` would leave this process waiting for it.
    const { stdout } = processes.runSync("ps", { args, detached: true });
    const [ownGroup, terminalGroup] = stdout.trim().split(/\s+/).map(Number);
    return placeOf(ownGroup, terminalGroup);
  } catch {
    return "unknown"; // It is not installed.
  }
}

/** This process as a job of the shell. No signal tells a running job of `fg`, so its place has to be looked up. */
export class Job {
  readonly #host: Host;
  readonly #system: System;
  #lastPs: { readonly place: JobPlace; readonly at: number } | undefined;

  constructor(host: Host, system: System) {
    this.#host = host;
    this.#system = system;
  }

  place(): JobPlace {
    const now = this.#host.now();
    if (this.#lastPs && now - this.#lastPs.at < PS_INTERVAL_MS) return this.#lastPs.place;

    const known = fromProc(this.#host, this.#system);
    if (known) return known;

    this.#lastPs = { place: fromPs(this.#host, this.#system), at: now };
    return this.#lastPs.place;
  }

  /** The process was stopped and goes on, by `fg` or by `bg`. */
  continued(): void {
    this.#lastPs = undefined;
  }
}

/** Keys are not echoed and need no Enter, and Ctrl+C and Ctrl+Z are still signals. */
const QUIET_SETTINGS = ["-echo", "-icanon", "-icrnl", "-ixon", "-iexten", "min", "1", "time", "0"];

function stty({ processes }: System, terminal: number, ...args: string[]): string | undefined {
  try {
    const { success, stdout } = processes.runSync("stty", { args, stdin: terminal || "inherit", detached: true });
    return success ? stdout.trim() : undefined;
  } catch {
    return undefined; // It is not installed.
  }
}

/**
 * Puts the terminal with this descriptor in the quiet mode, and gives the function that puts it back; or gives nothing
 * if `stty` cannot be used.
 *
 * After any `setRaw`, Deno sets the terminal's mode once more as it exits. In a job that has since been sent to the
 * background, that stops the process instead of letting it end. `stty` has no such effect.
 */
export function quietByStty(host: Host, system: System, terminal: number): (() => void) | undefined {
  if (host.os === "windows" || !host.may("run", "stty")) return undefined;

  const saved = stty(system, terminal, "-g");
  if (!saved || stty(system, terminal, ...QUIET_SETTINGS) === undefined) return undefined;

  return () => stty(system, terminal, saved);
}
