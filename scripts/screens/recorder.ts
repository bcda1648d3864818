import type { Terminal } from "../../tests/support/pty.ts";
import { frameOf } from "./frame.ts";
import type { Shot } from "./svg.ts";

/** Stands for the cursor in the text that a shot waits for. */
export const CURSOR = "‸";

const KEYSTROKE_MS = 60;
const BEFORE_ENTER_MS = 400;

/**
 * Takes shots of a real terminal. Each waits for a screen and is told how long to stay, so a slow machine makes the
 * same recording as a fast one.
 */
export class Recorder {
  readonly shots: Shot[] = [];
  readonly #terminal: Terminal;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  /** Waits until the screen holds `wanted`, and keeps that frame for `ms`. */
  async shoot(wanted: string, ms: number): Promise<void> {
    await this.#terminal.until(() => this.#screen().includes(wanted), wanted);
    this.shots.push({ frame: frameOf(this.#terminal.emulator), ms });
  }

  async press(keys: string, wanted: string, ms: number): Promise<void> {
    this.#terminal.write(keys);
    await this.shoot(wanted, ms);
  }

  /** Types a line at the shell's prompt, a key at a time, and presses Enter. */
  async enter(line: string): Promise<void> {
    let typed = "";
    for (const key of line) {
      typed += key;
      await this.press(key, `$ ${typed}${CURSOR}`, typed === line ? BEFORE_ENTER_MS : KEYSTROKE_MS);
    }

    this.#terminal.write("\r");
  }

  #screen(): string {
    const lines = this.#terminal.screen().split("\n");
    const cursor = this.#terminal.emulator.cursor();

    if (cursor) {
      const line = (lines[cursor.row] ?? "").padEnd(cursor.column);
      lines[cursor.row] = line.slice(0, cursor.column) + CURSOR + line.slice(cursor.column);
    }

    return lines.join("\n");
  }
}
