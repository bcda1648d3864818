import type { System } from "./system.ts";

/** The signals that ask a program to stop. */
export type StopSignal = "SIGINT" | "SIGTERM" | "SIGHUP" | "SIGQUIT";

/** A stream that text is written to. */
export interface Writer {
  /** Writes all of it before returning. */
  write(data: string | Uint8Array): void;
  /** Whether a terminal is on the other end. */
  isTerminal(): boolean;
  /** Whether a write has found that the reader is gone, as after `| head`. */
  isBroken?(): boolean;
  /** With this, a child process does not inherit the stream. Its output is written to a pipe of its own. */
  openPipe?(): { write(chunk: Uint8Array): void; close(): void };
}

/** Takes the output of one child process. It is closed when that ends, but a daemon of the child may still write. */
export type Pipe = ReturnType<NonNullable<Writer["openPipe"]>>;

/** A window, in cells. */
export interface Size {
  /** Width. */
  readonly columns: number;
  /** Height. */
  readonly rows: number;
}

/** The user's terminal, whatever stdin and stderr are redirected to. */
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
  /**
   * Files and processes, if they are not the real ones.
   *
   * @internal
   */
  readonly system?: System;
  /** What all users of this host share, such as the one live region. */
  readonly shared: Map<string, unknown>;
}

/**
 * The one thing of its name for this host. Copies of the library from several releases may share a host, so a thing
 * whose members change needs a new name, such as one with a number.
 */
export function sharedBy<T>(host: Host, name: string, create: () => T): T {
  if (!host.shared.has(name)) host.shared.set(name, create());
  return host.shared.get(name) as T;
}
