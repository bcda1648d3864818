import type { Awaitable, Level } from "../options/settings.ts";
import type { StyledText } from "./styled.ts";

/** What running work can say about itself. */
export interface Activity<Text = string> {
  /** Aborts on Ctrl+C or a stop signal. Work that reads it is waited for, so it can clean up; a repeat forces the end. */
  readonly signal: AbortSignal;
  /** Shows what is going on, beside the title. */
  message(text: Text): void;
  /** Shows output under the title. It clears on success and stays on failure. */
  log(text: string): void;
  /** Marks the work as skipped once it returns. */
  skip(reason?: string): void;
}

/** An activity with a bar. */
export interface ProgressActivity<Text = string> extends Activity<Text> {
  /** Adds to the amount done. */
  advance(by?: number): void;
}

/** A spinner that you end yourself. Under `using`, it ends with the block. */
export interface Spinner<Text = string> extends Pick<Activity<Text>, "message" | "log">, Disposable {
  /** Ends it as a success. */
  stop(title?: Text): void;
  /** Ends it as a failure. */
  fail(title?: Text): void;
}

/** One line of a task list. */
export interface Task<T = unknown, Text = string> {
  /** What it does. */
  readonly title: Text;
  /** Do not run it; text gives the reason. */
  readonly skip?: boolean | string;
  /** The work. */
  run(activity: Activity<Text>): Awaitable<T>;
}

/** Where a line sits in the room that it has. */
export type Alignment = "left" | "center" | "right";

/** The line around a box. A `hidden` one is spaces. */
export type Border = "rounded" | "square" | "double" | "heavy" | "ascii" | "hidden";

/** How a box is drawn. */
export interface BoxOptions<Text = string> {
  /** Set into the top edge. */
  readonly title?: Text;
  /** Where lines sit. */
  readonly align?: Alignment;
  /** The outer width in cells; by default, as wide as the text. */
  readonly width?: number;
  /** The line around it; `rounded` by default. */
  readonly border?: Border;
  /** The space inside the border: one number for all sides, or two. By default `[0, 1]`. */
  readonly padding?: number | readonly [vertical: number, horizontal: number];
}

/** One column of a table. */
export interface TableColumn<Key = string> {
  /** The property or index that it shows. For rows that are arrays, by default the column's own place. */
  readonly key?: Key;
  /** Its heading. For rows that are objects, by default the key. */
  readonly title?: string | StyledText;
  /** Where its cells sit. By default numbers are on the right, and all else on the left. */
  readonly align?: Alignment;
}

/** How a table of such rows is shown. */
export interface TableOptions<Row = Record<string, unknown>> {
  /** The columns, in order. A string is the key for rows that are objects, and the title for rows that are arrays. */
  readonly columns?: Row extends readonly unknown[] ? readonly (string | TableColumn<number>)[]
    : readonly (keyof Row & string | TableColumn<keyof Row & string>)[];
  /** `false` leaves out the line of titles. */
  readonly header?: boolean;
  /** Lays it out for this many cells in place of the window, also in a pipe or a file. */
  readonly width?: number;
}

/** How Markdown is shown. */
export interface MarkdownOptions {
  /** The width to wrap at. By default the window's, up to 100; in a pipe or a file, lines are not wrapped. */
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
export interface Output<Text = string> extends Readonly<Record<Level, (text: Text) => void>> {
  /** Opens the rail. */
  intro(title: Text): void;
  /** Closes the rail. */
  outro(text: Text): void;
  /** A titled block of text. */
  note(text: Text, title?: Text): void;
  /** Text in a frame. */
  box(text: Text, options?: BoxOptions<Text>): void;
  /** Prints lines as they come, from an iterable or from a process's piped stdout and stderr. */
  stream(source: Iterable<string> | AsyncIterable<string | Uint8Array> | PipedProcess): Promise<void>;
  /** Runs work under a spinner. */
  spin<T>(
    title: Text,
    work: (activity: Activity<Text>) => Awaitable<T>,
    options?: { readonly signal?: AbortSignal },
  ): Promise<T>;
  /** Starts a spinner. */
  spinner(title: Text): Spinner<Text>;
  /** Runs work under a bar that shows the rate and the time left. */
  progress<T>(
    options: { readonly title: Text; readonly total: number; readonly unit?: "bytes" },
    work: (activity: ProgressActivity<Text>) => Awaitable<T>,
  ): Promise<T>;
  /** Runs tasks in order, or several at once. A failure aborts those running and skips the rest. */
  tasks<Results extends readonly unknown[] | []>(
    tasks: { readonly [Index in keyof Results]: Task<Results[Index], Text> },
    options?: { readonly concurrency?: number },
  ): Promise<{ -readonly [Index in keyof Results]: Results[Index] | undefined }>;
}

/** What `output()` gives. It is apart from `Output` so that a program's own `Output`, such as a mock, needs no more. */
export interface FullOutput extends Output<string | StyledText> {
  /** A message that marks a step of the work. */
  step(text: string | StyledText): void;
  /** A message with no mark. */
  message(text: string | StyledText): void;
  /** Prints rows, which are arrays or objects, on stdout: fitted to a terminal, and otherwise separated by tabs. */
  table<Row extends object>(rows: Iterable<Row>, options?: NoInfer<TableOptions<Row>>): void;
  /** Prints Markdown on stdout: styled and wrapped on a terminal, and otherwise as plain text. */
  markdown(text: string, options?: MarkdownOptions): Promise<void>;
}
