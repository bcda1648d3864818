import type { Key } from "../../terminal/input/key.ts";
import type { ReadResult } from "./line_io.ts";

const BACKSPACE = "\b";
const DELETE = "\x7f";
const CTRL_C = "\x03";
const CTRL_D = "\x04";
const CTRL_U = "\x15";

/** The control character of each key that edits or ends a line. */
const CONTROL_CHARACTERS: Readonly<Record<string, string>> = {
  enter: "\n",
  tab: "\t",
  backspace: DELETE,
  "ctrl+c": CTRL_C,
  "ctrl+d": CTRL_D,
  "ctrl+u": CTRL_U,
};

const LAST_CHARACTER_OF_LINE = /[^\n]$/u;

/** Cuts arriving input into lines. */
export class LineBuffer {
  readonly #decoder = new TextDecoder();
  #text = "";
  #hasEnded = false;

  get isEmpty(): boolean {
    return this.#text === "";
  }

  /** Adds input. `undefined` marks its end. */
  push(chunk: Uint8Array | string | undefined): void {
    if (chunk === undefined) this.#hasEnded = true;
    else if (typeof chunk === "string") this.#text += chunk;
    else this.#text += this.#decoder.decode(chunk, { stream: true });
  }

  /** Adds keys typed with the echo off. The terminal then no longer edits the line or ends the input, so this does. */
  pushKeys(keys: readonly Key[]): void {
    const typed = keys.map(({ name, text }) => CONTROL_CHARACTERS[name] ?? text).join("");
    const unedited = (this.#text + typed).replace(/\r\n?/g, "\n");

    this.#text = "";
    for (const char of unedited) this.#edit(char);
  }

  /** Removes and returns the next line, or reports the end. It is undefined while more input is needed. */
  take(): ReadResult | undefined {
    const newline = this.#text.indexOf("\n");
    if (newline >= 0) return this.#takeLine(newline);
    if (!this.#hasEnded) return undefined;

    // The last line needs no newline.
    return this.isEmpty ? { kind: "end" } : this.#takeLine(this.#text.length);
  }

  clear(): void {
    this.#text = "";
  }

  /** Forgets the end of input, since a terminal can be read again after Ctrl+D. */
  reopen(): void {
    this.#hasEnded = false;
  }

  #takeLine(length: number): ReadResult {
    const line = this.#text.slice(0, length);
    this.#text = this.#text.slice(length + 1);

    return { kind: "line", text: line.replace(/\r$/, "") };
  }

  #edit(char: string): void {
    switch (char) {
      case BACKSPACE:
      case DELETE:
        this.#text = this.#text.replace(LAST_CHARACTER_OF_LINE, "");
        break;
      case CTRL_U:
        this.#eraseLine();
        break;
      case CTRL_C:
        this.#eraseLine();
        this.#hasEnded = true;
        break;
      case CTRL_D:
        // As in a terminal, it ends the input only on an empty line.
        if (this.isEmpty || this.#text.endsWith("\n")) this.#hasEnded = true;
        break;
      default:
        this.#text += char;
    }
  }

  #eraseLine(): void {
    this.#text = this.#text.slice(0, this.#text.lastIndexOf("\n") + 1);
  }
}
