import { CancelledError, UsageError } from "../options/errors.ts";
import { type Host, sharedBy, type Tty } from "../terminal/host.ts";
import { WORKED } from "../terminal/keyboard.ts";
import { Interruptible } from "./interruptible.ts";
import type { Lines } from "./plain_prompter.ts";

/** Cuts arriving bytes into lines. */
class LineBuffer {
  readonly #decoder = new TextDecoder();
  text = "";
  ended = false;

  push(chunk: Uint8Array | string | undefined): void {
    if (chunk === undefined) this.ended = true;
    else this.text += typeof chunk === "string" ? chunk : this.#decoder.decode(chunk, { stream: true });
  }

  take(): string | undefined {
    const end = this.text.indexOf("\n");
    if (end < 0 && !(this.ended && this.text)) return undefined;
    const line = end < 0 ? this.text : this.text.slice(0, end);
    this.text = this.text.slice(line.length + 1);
    return line.replace(/\r$/, "");
  }
}

/** Lines from the terminal, which does the echoing and editing itself. */
export function terminalLines(host: Host, tty: Tty, signal?: AbortSignal): Lines {
  const buffer = sharedBy(host, "lines", () => new LineBuffer());
  return {
    write: (text) => tty.write(text),
    ended: () => new CancelledError(),
    async read(prompt, { hidden, timeout, guards }) {
      const waits = new Interruptible(host, signal);
      const leave = () => tty.setMode("cooked");
      const enter = () => tty.setMode(hidden ? "quiet" : "cooked");
      const unguard = tty.guard({ leave, resume: enter }, hidden);
      let stop: (() => void) | undefined;
      let line: string | undefined;
      try {
        enter();
        buffer.ended = false;
        const typedAhead = buffer.text !== "";
        stop = await tty.listen((bytes) => {
          buffer.push(bytes);
          // With the echo off, the terminal no longer edits the line or turns Return into a newline.
          if (hidden) buffer.text = [...buffer.text].reduce(editHidden, "");
          waits.wake();
        });
        if (host.shared.delete(WORKED) || (guards && !typedAhead)) {
          for (const ms of [5, 5]) await waits.sleep(ms);
          buffer.text = "";
        }
        tty.write(prompt);
        const deadline = host.now() + timeout;
        while ((line = buffer.take()) === undefined && !buffer.ended) {
          if (host.now() >= deadline) return null;
          const left = timeout < Infinity ? deadline - host.now() : undefined;
          tty.idle?.(left);
          await waits.sleep(left);
        }
        return line;
      } finally {
        stop?.();
        leave();
        unguard();
        waits.close();
        if (hidden || line === undefined) tty.write("\n");
      }
    },
  };
}

function editHidden(text: string, char: string): string {
  if (char === "\x7f" || char === "\b") return text.replace(/[^\n]$/u, "");
  return char === "\x15" ? text.replace(/[^\n]*$/, "") : text + (char === "\r" ? "\n" : char);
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
    async read(prompt, { timeout }) {
      write(prompt);
      const { promise: expired, resolve } = Promise.withResolvers<true>();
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
      }
    },
  };
}
