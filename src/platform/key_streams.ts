// Reads the real terminal. A pending read of a file cannot be cancelled: it would steal the next child's input and
// block the exit. That of a `node:tty` stream can.
import type { ReadStream } from "node:tty";
import { FailedError } from "../core/errors.ts";
import type { Host, Tty } from "./host.ts";
import type { Keyboard } from "./terminal_driver.ts";

type Receiver = Parameters<Tty["listen"]>[0];

/** `failed` is a mode without echo that the terminal could not be put in. */
type Mode = Parameters<Tty["setMode"]>[0] | "failed";

export class KeyStreams {
  readonly #host: Host;
  readonly #keyboard: Keyboard | undefined;
  readonly #open = new Set<ReadStream>();
  #mode: Mode = "cooked";

  constructor(host: Host, keyboard: Keyboard | undefined) {
    this.#host = host;
    this.#keyboard = keyboard;
  }

  /** Takes note of the mode that the terminal has been put in. */
  setMode(mode: Mode): void {
    this.#mode = mode;
    for (const stream of this.#open) this.#tellMode(stream);
  }

  async listen(receive: Receiver): Promise<() => void> {
    if (!this.#keyboard) throw new Error("The terminal has no keyboard");

    const { isatty, ReadStream } = await import("node:tty");
    const descriptor = this.#keyboard.descriptor();

    // A window that has closed is no terminal any more, and its stream just ends.
    if (this.#mode === "failed" && isatty(descriptor)) {
      throw new FailedError("Cannot turn off the terminal's echo, so what you type would show", {
        hint: "Give the value by a flag or a variable, or use another terminal.",
      });
    }

    if (this.#keyboard.listen) return this.#keyboard.listen(receive);

    const stream = new ReadStream(descriptor);
    this.#open.add(stream);
    this.#tellMode(stream);

    stream.on("data", (bytes: Uint8Array) => {
      this.#holdNextLine(stream);
      receive(bytes);
    });
    stream.on("end", () => receive(undefined));
    stream.on("error", () => receive(undefined));

    return () => {
      this.#open.delete(stream);
      stream.destroy();
    };
  }

  /** On Windows a stream that has not been told of the raw mode waits for a line, and would take the next child's. */
  #tellMode(stream: ReadStream): void {
    if (this.#host.os === "windows" && this.#mode === "raw") stream.setRawMode(true);
  }

  /** For the same reason, the wait for another line does not begin until it is clear that one is wanted. */
  #holdNextLine(stream: ReadStream): void {
    if (this.#host.os !== "windows" || this.#mode !== "cooked") return;

    stream.pause();
    this.#host.after(0, () => {
      if (this.#open.has(stream)) stream.resume();
    });
  }
}
