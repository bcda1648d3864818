/** The signals that ask a program to stop. */
export type StopSignal = "SIGINT" | "SIGTERM" | "SIGHUP" | "SIGQUIT";

/** A stream that text is written to. */
export interface Writer {
  /** Writes all of it before returning. */
  write(data: string | Uint8Array): void;
  /** Whether a terminal is on the other end. */
  isTerminal(): boolean;
}

/** A window, in cells. */
export interface Size {
  /** Width. */
  readonly columns: number;
  /** Height. */
  readonly rows: number;
}

/** The terminal a person sits at, whatever stdin and stderr are redirected to. */
export interface Tty {
  /** Draws. */
  write(text: string): void;
  /** Whether keys can be read at all. */
  hasKeyboard(): boolean;
  /** `raw` delivers every key; `quiet` only stops the echo; `cooked` is how it was found. */
  setMode(mode: "raw" | "quiet" | "cooked"): void;
  /** Delivers input, and `undefined` at its end, until the returned function is called. */
  listen(receive: (bytes: Uint8Array | undefined) => void): Promise<() => void>;
  /** Calls back on a resize, until the returned function is called. */
  onResize(callback: () => void): () => void;
  /** Calls back if the process ends or stops abruptly, until the returned function is called. */
  guard(callbacks: { leave(): void; resume(): void }, catchStop: boolean): () => void;
  /** Does what Ctrl+Z does. */
  suspend(): Promise<void>;
  /** Whether changing the mode is known to be safe; it would stop a background job. */
  isForeground(): boolean;
  /** Whether this is known to be a background job, which must not draw. */
  isBackground?(): boolean;
  /** Told whenever a prompt has nothing left to do but wait, and after how long it will look again by itself. */
  idle?(ms?: number): void;
}

/** All that a program gets from outside. The test kit supplies its own. */
export interface Host {
  /** The arguments. */
  readonly args: readonly string[];
  /** The operating system. */
  readonly os: string;
  /** Standard output, for results. */
  readonly stdout: Writer;
  /** Standard error, for everything else. */
  readonly stderr: Writer;
  /** Standard input. `read` gives `undefined` at the end. */
  readonly stdin: { isTerminal(): boolean; read(): Promise<Uint8Array | undefined> };
  /** Whether child processes may write to the real streams. If not, their output is copied to the ones above. */
  readonly ownsProcess: boolean;
  /** Variables that child processes get beyond the process's own. */
  readonly childEnv?: Readonly<Record<string, string>>;
  /** A variable; undefined if it is unset or may not be read. */
  env(name: string): string | undefined;
  /** Whether Deno has granted this, without asking for it. */
  may(permission: "env" | "read" | "write" | "run" | "sys" | "net", target?: string): boolean;
  /** The working folder. */
  cwd(): string;
  /** The window's size, with a usable value when it is unknown. */
  size(): Size;
  /** The terminal, if stdin or stderr is one. */
  tty(): Promise<Tty | undefined>;
  /** The time in milliseconds since 1970. */
  now(): number;
  /** Calls back later, unless the returned function is called first. Time spent suspended does not count. */
  after(ms: number, callback: () => void): () => void;
  /** For how many milliseconds in all the timers of `after` have stood still, as between Ctrl+Z and `fg`. */
  timeSuspended?(): number;
  /** Takes over the stop signals until the returned function is called. */
  onSignal(callback: (signal: StopSignal) => void): () => void;
  /** What all users of this host share, such as the one live region. */
  readonly shared: Map<string, unknown>;
}

/** The one thing of its name for this host. */
export function sharedBy<T>(host: Host, name: string, create: () => T): T {
  if (!host.shared.has(name)) host.shared.set(name, create());
  return host.shared.get(name) as T;
}

function writer(stream: typeof Deno.stdout): Writer {
  return {
    isTerminal: () => stream.isTerminal(),
    write(data) {
      const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
      for (let done = 0; done < bytes.length;) {
        try {
          done += stream.writeSync(bytes.subarray(done));
        } catch (error) {
          // The reader has gone (`| head`, a closed window), and there is nobody left to tell.
          const { code } = error as { code?: string };
          if (code === "EPIPE" || code === "EIO" || error instanceof Deno.errors.BrokenPipe) return;
          if (code !== "EAGAIN") throw error;
        }
      }
    },
  };
}

export function onDenoSignal(signal: Deno.Signal, callback: () => void): () => void {
  if (Deno.build.os === "windows" && signal !== "SIGINT") return () => {};
  let listening = true;
  // Deno would also call a listener that is added during the call, with the same signal.
  const listener = () => queueMicrotask(() => listening && callback());
  Deno.addSignalListener(signal, listener);
  return () => {
    listening = false;
    Deno.removeSignalListener(signal, listener);
  };
}

/** What the real process knows of the stop signals, which decides how it ends. */
export interface SignalState {
  readonly received: Set<StopSignal>;
  /** Each of these removes a listener that is still in place. */
  readonly releases: Set<() => void>;
  /** The error of a prompt that read Ctrl+C as a key, for which the terminal signalled nobody. */
  ctrlCError?: Error;
  /** Scripts are promised a plain exit status from this command. */
  exitsPlainly: boolean;
}

export function signalStateOf(host: Host): SignalState {
  return sharedBy(host, "signal state", () => ({ received: new Set(), releases: new Set(), exitsPlainly: false }));
}

function onStopSignal(host: Host, callback: (signal: StopSignal) => void): () => void {
  const { received, releases } = signalStateOf(host);
  const stops = (["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const).map((name) =>
    onDenoSignal(name, () => {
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

/** How often a pending timer looks at the clock. */
const TICK_MS = 100;
/** Of a longer gap between two looks, the rest is taken for a suspension. */
const MAX_GAP_MS = 250;

/**
 * Timers that stand still while the process does. A process cannot catch SIGSTOP, and hears SIGCONT only after its
 * overdue timers have fired, so a suspension is known by the gap that it leaves.
 */
function suspendableTimers(): Required<Pick<Host, "after" | "timeSuspended">> {
  const pending = new Set<object>();
  let lastLook = 0;
  let suspended = 0;

  function look(): number {
    const now = Date.now();
    const gap = now - lastLook;
    lastLook = now;

    // A gap below zero means that the system's clock was set back, which must not hold a timer up.
    const running = Math.min(Math.max(gap, 0), MAX_GAP_MS);
    if (pending.size > 0) suspended += gap - running;

    return now - suspended;
  }

  function after(ms: number, callback: () => void): () => void {
    const due = look() + ms;
    let timer = setTimeout(tick, Math.min(ms, TICK_MS));
    pending.add(tick);

    function cancel(): void {
      look();
      pending.delete(tick);
      clearTimeout(timer);
    }

    function tick(): void {
      const left = due - look();
      if (left > 0) {
        timer = setTimeout(tick, Math.min(left, TICK_MS));
        return;
      }

      cancel();
      callback();
    }

    return cancel;
  }

  function timeSuspended(): number {
    look();
    return suspended;
  }

  return { after, timeSuspended };
}

/** The clock for deadlines. Like the host's timers, it leaves out time spent suspended. */
export function runningTime(host: Host): number {
  return host.now() - (host.timeSuspended?.() ?? 0);
}

function processHost(): Host {
  const host: Host = {
    args: Deno.args,
    os: Deno.build.os,
    stdout: writer(Deno.stdout),
    stderr: writer(Deno.stderr),
    stdin: {
      isTerminal: () => Deno.stdin.isTerminal(),
      async read() {
        const buffer = new Uint8Array(65536);
        const count = await Deno.stdin.read(buffer);
        return count === null ? undefined : buffer.subarray(0, count);
      },
    },
    ownsProcess: true,
    env(name) {
      if (/^[^=\0]+$/.test(name) && host.may("env", name)) return Deno.env.get(name);
      return name === "NO_COLOR" && Deno.noColor ? "1" : undefined;
    },
    may(name, target) {
      const key = { env: "variable", run: "command", sys: "kind", net: "host", read: "path", write: "path" }[name];
      return Deno.permissions.querySync({ name, [key]: target }).state === "granted";
    },
    cwd: () => Deno.cwd(),
    size() {
      let size = { columns: 0, rows: 0 };
      try {
        size = Deno.consoleSize();
      } catch { /* No stream is a terminal. */ }
      return { columns: size.columns || Number(host.env("COLUMNS")) || 80, rows: size.rows || 24 };
    },
    tty: () => sharedBy(host, "tty", async () => (await import("./deno/tty.ts")).openTty(host)),
    now: () => Date.now(),
    ...suspendableTimers(),
    onSignal: (callback) => onStopSignal(host, callback),
    shared: new Map(),
  };
  return host;
}

/**
 * Where the default host is kept. A process has one terminal, so every call and every copy of the library must share
 * one live region and one key queue. The test kit redirects this slot.
 */
export const HOST_SLOT: unique symbol = Symbol.for("@toolbelt/host/1");

/** The host for a call that was given none. */
export function defaultHost(): Host {
  const slots = globalThis as { [HOST_SLOT]?: () => Host };
  if (!slots[HOST_SLOT]) {
    const host = processHost();
    slots[HOST_SLOT] = () => host;
  }
  return slots[HOST_SLOT]();
}

export function isSet(host: Host, name: string): boolean {
  return !/^(|0|false)$/i.test(host.env(name) ?? "");
}

/** Whether to work line by line, with no redrawing. */
export function wantsPlain(host: Host): boolean {
  return isSet(host, "ACCESSIBLE") || host.env("TERM") === "dumb";
}
