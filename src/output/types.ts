import type { Awaitable, Level } from "../options/settings.ts";

/** What running work can say about itself. */
export interface Activity {
  /** Aborts on Ctrl+C or a stop signal. Work that reads it is waited for, so it can clean up; a repeat forces the end. */
  readonly signal: AbortSignal;
  /** Shows what is going on, beside the title. */
  message(text: string): void;
  /** Shows output under the title. It clears on success and stays on failure. */
  log(text: string): void;
  /** Marks the work as skipped once it returns. */
  skip(reason?: string): void;
}

/** An activity with a bar. */
export interface ProgressActivity extends Activity {
  /** Adds to the amount done. */
  advance(by?: number): void;
}

/** A spinner that you end yourself. Under `using`, it ends with the block. */
export interface Spinner extends Pick<Activity, "message" | "log">, Disposable {
  /** Ends it as a success. */
  stop(title?: string): void;
  /** Ends it as a failure. */
  fail(title?: string): void;
}

/** One line of a task list. */
export interface Task<T = unknown> {
  /** What it does. */
  readonly title: string;
  /** Do not run it; text gives the reason. */
  readonly skip?: boolean | string;
  /** The work. */
  run(activity: Activity): Awaitable<T>;
}

/** How a box is drawn. */
export interface BoxOptions {
  /** Set into the top edge. */
  readonly title?: string;
  /** Where lines sit. */
  readonly align?: "left" | "center" | "right";
  /** The outer width in cells; by default, as wide as the text. */
  readonly width?: number;
}

/** A child process, such as one that `Deno.Command` has spawned. A stream that throws when accessed is left out. */
export interface PipedProcess {
  /** Its standard output, if that is piped. */
  readonly stdout: ReadableStream<Uint8Array>;
  /** Its standard error, if that is piped. */
  readonly stderr: ReadableStream<Uint8Array>;
}

/** Messages and progress on stderr. Without a terminal, all of it is plain lines. */
export interface Output extends Readonly<Record<Level, (text: string) => void>> {
  /** Opens the rail. */
  intro(title: string): void;
  /** Closes the rail. */
  outro(text: string): void;
  /** A titled block of text. */
  note(text: string, title?: string): void;
  /** Text in a frame. */
  box(text: string, options?: BoxOptions): void;
  /** Prints lines as they come, from an iterable or from a process's piped stdout and stderr. */
  stream(source: Iterable<string> | AsyncIterable<string | Uint8Array> | PipedProcess): Promise<void>;
  /** Runs work under a spinner. */
  spin<T>(
    title: string,
    work: (activity: Activity) => Awaitable<T>,
    options?: { readonly signal?: AbortSignal },
  ): Promise<T>;
  /** Starts a spinner. */
  spinner(title: string): Spinner;
  /** Runs work under a bar that shows the rate and the time left. */
  progress<T>(
    options: { readonly title: string; readonly total: number; readonly unit?: "bytes" },
    work: (activity: ProgressActivity) => Awaitable<T>,
  ): Promise<T>;
  /** Runs tasks in order, or several at once. A failure aborts those running and skips the rest. */
  tasks<Results extends readonly unknown[] | []>(
    tasks: { readonly [Index in keyof Results]: Task<Results[Index]> },
    options?: { readonly concurrency?: number },
  ): Promise<{ -readonly [Index in keyof Results]: Results[Index] | undefined }>;
}
