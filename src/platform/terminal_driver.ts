// What `tty.ts` needs of a runtime.
import type { Host } from "./host.ts";

/** The device that keys come from. Each way into a mode gives the way back to the cooked one. */
export interface Keyboard {
  /** A descriptor for `node:tty` to read from. */
  descriptor(): number;
  /** As `Tty.listen`, for a runtime whose `node:tty` cannot cancel a read. */
  listen?(receive: (bytes: Uint8Array | undefined) => void): () => void;
  enterRaw(): () => void;
  /** Like the raw mode, but Ctrl+C and Ctrl+Z stay signals. Where a runtime lacks it, `stty` does it. */
  enterQuiet?(): () => void;
}

export interface TerminalDriver {
  /** Opens the device at a path, or else takes stdin. It throws if there is no such device. */
  openKeyboard(host: Host, path?: string): Keyboard;
  /**
   * Calls `leave` when the process is about to end, by an exit or an uncaught error, and `resume` if it goes on after
   * all. It does so until the returned function is called.
   */
  onEnding(callbacks: { leave(): void; resume(): void }): () => void;
}
