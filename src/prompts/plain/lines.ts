import { CancelledError, UsageError } from "../../core/errors.ts";
import { type Host, sharedBy, type Tty } from "../../platform/host.ts";
import { runningTime } from "../../platform/timers.ts";
import { KeyReader } from "../../terminal/input/key_reader.ts";
import { isInputStale, notePromptEnd, SETTLE_MS } from "../../terminal/input/stale_input.ts";
import type { Question } from "../prompter.ts";
import { Interruptible } from "./interruptible.ts";
import { charactersOf, readTypedLine } from "./typed_line.ts";

export interface ReadOptions {
  /** Do not echo. */
  readonly hidden: boolean;
  /** Milliseconds; Infinity for none. */
  readonly timeout: number;
  /** A stray Enter must not answer it. */
  readonly guards: boolean;
  readonly signal?: AbortSignal;
}

/** Where plain prompts talk. */
export interface Lines {
  write(text: string): void;
  /** Shows the prompt and gives the next line: `null` on a timeout, and undefined at the end of input. */
  read(prompt: string, options: ReadOptions): Promise<string | null | undefined>;
  /** The error for input that ends with a question open. */
  ended(question: Question): Error;
}

/** Cuts arriving bytes into lines. */
class LineBuffer {
  readonly #decoder = new TextDecoder();
  text = "";
  ended = false;

  push(chunk: Uint8Array | string | undefined): void {
    if (chunk === undefined) this.ended = true;
    else this.text += typeof chunk === "string" ? chunk : this.#decoder.decode(chunk, { stream: true });
  }

  /** With the echo off, the terminal no longer edits the line, ends the input or turns Return into a newline. */
  applyEditingKeys(): void {
    let edited = "";
    for (const char of this.text.replace(/\r\n?/g, "\n")) {
      const onEmptyLine = edited === "" || edited.endsWith("\n");
      if (char === "\x7f" || char === "\b") edited = edited.replace(/[^\n]$/u, "");
      else if (char === "\x15" || char === "\x03") edited = edited.slice(0, edited.lastIndexOf("\n") + 1);
      else if (char !== "\x04") edited += char;
      if (char === "\x03" || (char === "\x04" && onEmptyLine)) this.ended = true;
    }
    this.text = edited;
  }

  take(): string | undefined {
    const end = this.text.indexOf("\n");
    if (end < 0 && !(this.ended && this.text)) return undefined;
    const line = end < 0 ? this.text : this.text.slice(0, end);
    this.text = this.text.slice(line.length + 1);
    return line.replace(/\r$/, "");
  }
}

/** A terminal that edits the line itself silently drops what is typed beyond its limit. */
function mayBeCut(line: string, os: string): boolean {
  const limit = os === "linux" ? 4095 : 1023;
  return os !== "windows" && new TextEncoder().encode(line).length === limit;
}

/** Lines from the terminal, which does the echoing and editing itself. */
export function terminalLines(host: Host, tty: Tty, signal?: AbortSignal): Lines {
  const buffer = sharedBy(host, "lines", () => new LineBuffer());

  async function readOnce(prompt: string, { hidden, timeout, guards }: ReadOptions) {
    const waits = new Interruptible(host, signal);
    const leave = () => tty.setMode("cooked");
    // Windows has no mode that only stops the echo.
    const unechoed = host.os === "windows" ? "raw" : "quiet";
    const enter = () => tty.setMode(hidden ? unechoed : "cooked");
    const unguard = tty.guard({ leave, resume: enter }, hidden);
    async function discardInput(): Promise<void> {
      for (const ms of SETTLE_MS) await waits.sleep(ms);
      buffer.text = "";
    }
    const hiddenKeys = new KeyReader(host, (keys) => {
      if (keys.length === 0) return;
      buffer.push(charactersOf(keys));
      buffer.applyEditingKeys();
      waits.wake();
    });
    let stop: (() => void) | undefined;
    let line: string | undefined;
    try {
      enter();
      buffer.ended = false;
      stop = await tty.listen((bytes) => {
        if (hidden && bytes) hiddenKeys.push(bytes);
        else buffer.push(bytes);
        waits.wake();
      });
      if (isInputStale(host, guards)) await discardInput();
      tty.write(prompt);
      const deadline = runningTime(host) + timeout;
      while ((line = buffer.take()) === undefined && !buffer.ended) {
        if (runningTime(host) >= deadline) {
          // The terminal holds a half-typed line until its editing is turned off, and would pass it on to the shell.
          tty.setMode(unechoed);
          await discardInput();
          return null;
        }
        const left = timeout < Infinity ? deadline - runningTime(host) : undefined;
        tty.idle?.(left);
        await waits.sleep(left);
      }
      return line;
    } finally {
      notePromptEnd(host, buffer.text !== "");
      stop?.();
      hiddenKeys.pause();
      leave();
      unguard();
      waits.close();
      if (hidden || line === undefined) tty.write("\n");
    }
  }

  return {
    write: (text) => tty.write(text),
    ended: () => new CancelledError(),
    async read(prompt, options) {
      while (true) {
        const line = await readOnce(prompt, options);
        if (!line) return line;

        if (!options.hidden && mayBeCut(line, host.os)) {
          tty.write("Error: The terminal cut that line short. Type less, or give the value as a flag\n");
          continue;
        }

        const typed = readTypedLine(line);
        if (typed.kind === "cancel") throw new CancelledError();
        if (typed.kind === "text") return typed.text;

        tty.write("Error: Keys such as arrows and Esc do nothing here. Type the answer, or < to go back\n");
      }
    },
  };
}

/** Lines from any stream. */
export function streamLines(
  host: Host,
  input: AsyncIterable<Uint8Array | string>,
  write: (text: string) => void,
): Lines {
  const buffer = new LineBuffer();
  const chunks = input[Symbol.asyncIterator]();
  let reading: Promise<void> | undefined;
  return {
    write,
    ended: ({ message }) => new UsageError(`The input ended before "${message}" was answered`),
    async read(prompt, { timeout, signal }) {
      signal?.throwIfAborted();
      write(prompt);
      const { promise: expired, resolve, reject } = Promise.withResolvers<true>();
      const onAbort = () => reject(signal!.reason);
      signal?.addEventListener("abort", onAbort);
      const cancel = timeout < Infinity ? host.after(timeout, () => resolve(true)) : undefined;
      try {
        let line: string | undefined;
        while ((line = buffer.take()) === undefined && !buffer.ended) {
          reading ??= chunks.next().then((next) => {
            reading = undefined;
            buffer.push(next.done ? undefined : next.value);
          });
          if (await Promise.race([reading, expired])) return null;
        }
        return line;
      } finally {
        cancel?.();
        signal?.removeEventListener("abort", onAbort);
      }
    },
  };
}
