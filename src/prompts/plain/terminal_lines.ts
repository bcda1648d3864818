import { CancelledError } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { type Host, sharedBy, type Tty } from "../../platform/host.ts";
import { runningTime } from "../../platform/timers.ts";
import { KeyReader } from "../../terminal/input/key_reader.ts";
import { isInputStale, recordPromptEnd, SETTLE_DELAYS_MS } from "../../terminal/input/stale_input.ts";
import { markQuestionOpen } from "../../terminal/open_question.ts";
import { Interruptible } from "../interruptible.ts";
import { LineBuffer } from "./line_buffer.ts";
import type { LineIo, ReadOptions, ReadResult } from "./line_io.ts";
import { parseTypedLine } from "./typed_line.ts";

// A terminal that edits a line itself silently drops what is typed beyond this many bytes.
const MAX_LINE_BYTES_ON_LINUX = 4095;
const MAX_LINE_BYTES_ELSEWHERE = 1023;

/** Lines from the terminal, which does the echoing and editing itself. */
export class TerminalLines implements LineIo {
  readonly #host: Host;
  readonly #tty: Tty;
  readonly #signal: AbortSignal | undefined;
  /** All prompters of a host share it, so that lines typed ahead reach the next one. */
  readonly #buffer: LineBuffer;
  readonly #noEchoMode: "raw" | "quiet";

  constructor(host: Host, tty: Tty, signal?: AbortSignal) {
    this.#host = host;
    this.#tty = tty;
    this.#signal = signal;
    this.#buffer = sharedBy(host, "lines 2", () => new LineBuffer());

    // Windows has no mode that only stops the echo.
    this.#noEchoMode = host.os === "windows" ? "raw" : "quiet";
  }

  write(text: string): void {
    this.#tty.write(text);
  }

  /** Asks again after a line that the terminal has cut short, or that holds nothing but keys. */
  async read(prompt: string, options: ReadOptions): Promise<ReadResult> {
    while (true) {
      const result = await this.#readOnce(prompt, options);
      if (result.kind !== "line") return result;

      if (!options.isHidden && mayBeTruncated(result.text, this.#host.os)) {
        this.write(`${phrase("plainError", { message: phrase("plainLineCut") })}\n`);
        continue;
      }

      const typed = parseTypedLine(result.text);
      if (typed.kind === "cancel") throw new CancelledError();
      if (typed.kind === "text") return { kind: "line", text: typed.text };

      this.write(`${phrase("plainError", { message: phrase("plainNoKeys") })}\n`);
    }
  }

  endOfInputError(): Error {
    return new CancelledError();
  }

  /** Reads one line, and leaves the terminal as it was found. */
  async #readOnce(prompt: string, { isHidden, isGuard, timeout }: ReadOptions): Promise<ReadResult> {
    const tty = this.#tty;
    const waiter = new Interruptible(this.#host, this.#signal);
    const enterMode = () => tty.setMode(isHidden ? this.#noEchoMode : "cooked");
    const leaveMode = () => tty.setMode("cooked");
    const stopGuarding = tty.guard({ leave: leaveMode, resume: enterMode }, isHidden);
    const markAnswered = markQuestionOpen(this.#host);

    let stopListening: (() => void) | undefined;
    let result: ReadResult | undefined;
    try {
      enterMode();
      this.#buffer.reopen();
      stopListening = await this.#listen(isHidden, waiter.wake);
      if (isInputStale(this.#host, isGuard)) await this.#discardInput(waiter);

      tty.write(prompt);
      result = await this.#waitForLine(timeout, waiter);
      return result;
    } finally {
      recordPromptEnd(this.#host, !this.#buffer.isEmpty);
      stopListening?.();
      leaveMode();
      stopGuarding();
      waiter.close();

      const hasEchoedNewline = !isHidden && result?.kind === "line";
      if (!hasEchoedNewline) tty.write("\n");
      markAnswered();
    }
  }

  /** Feeds the terminal's input to the buffer, until the returned function is called. */
  async #listen(isHidden: boolean, onInput: () => void): Promise<() => void> {
    const keyReader = new KeyReader(this.#host, (keys) => {
      if (keys.length === 0) return;

      this.#buffer.pushKeys(keys);
      onInput();
    });

    const stopListening = await this.#tty.listen((bytes) => {
      if (isHidden && bytes) keyReader.push(bytes);
      else this.#buffer.push(bytes);
      onInput();
    });

    return () => {
      stopListening();
      keyReader.pause();
    };
  }

  async #waitForLine(timeout: number, waiter: Interruptible): Promise<ReadResult> {
    const deadline = runningTime(this.#host) + timeout;

    while (true) {
      const result = this.#buffer.take();
      if (result) return result;

      const msLeft = deadline - runningTime(this.#host);
      if (msLeft <= 0) break;

      const sleepMs = msLeft < Infinity ? msLeft : undefined;
      this.#tty.idle?.(sleepMs);
      await waiter.sleep(sleepMs);
    }

    // The terminal holds a half-typed line until its editing is turned off, and would pass it on to the shell.
    this.#tty.setMode(this.#noEchoMode);
    await this.#discardInput(waiter);

    return { kind: "timeout" };
  }

  /** Waits for what has been typed to arrive, and drops it. */
  async #discardInput(waiter: Interruptible): Promise<void> {
    for (const ms of SETTLE_DELAYS_MS) await waiter.sleep(ms);

    this.#buffer.clear();
  }
}

function mayBeTruncated(line: string, os: string): boolean {
  if (os === "windows") return false;

  const limit = os === "linux" ? MAX_LINE_BYTES_ON_LINUX : MAX_LINE_BYTES_ELSEWHERE;
  return new TextEncoder().encode(line).length === limit;
}
