import xterm from "@xterm/headless";

const SCROLLBACK_ROWS = 5000;
const CURSOR_MODE = 25;

/** A terminal's screen, in memory. */
export class Emulator {
  readonly terminal: xterm.Terminal;
  #showsCursor = true;

  constructor(columns: number, rows: number) {
    this.terminal = new xterm.Terminal({
      cols: columns,
      rows,
      scrollback: SCROLLBACK_ROWS,
      allowProposedApi: true,
      logLevel: "off",
    });

    // xterm.js does not tell whether its cursor is hidden, so the codes for that are watched.
    for (const final of ["h", "l"]) {
      this.terminal.parser.registerCsiHandler({ prefix: "?", final }, (modes) => {
        if (modes.includes(CURSOR_MODE)) this.#showsCursor = final === "h";
        return false;
      });
    }
  }

  /** The cursor's line of `text()` and its cell in that, both from 0. Undefined while it is hidden. */
  cursor(): { row: number; column: number } | undefined {
    if (!this.#showsCursor) return undefined;

    const { baseY, cursorY, cursorX } = this.terminal.buffer.active;
    return { row: baseY + cursorY, column: cursorX };
  }

  /** Resolves when all that was written has been drawn. */
  drawn(): Promise<void> {
    return new Promise((resolve) => this.terminal.write("", resolve));
  }

  /** The text of the screen and of what has scrolled off it, without trailing space. */
  text(): string {
    const buffer = this.terminal.buffer.active;

    const lines: string[] = [];
    for (let row = 0; row < buffer.length; row++) {
      const line = buffer.getLine(row)!;
      // On the alternate screen, a line keeps the cells that a narrower window no longer shows.
      lines.push(line.translateToString(true, 0, this.terminal.cols).trimEnd());
    }

    return lines.join("\n").trimEnd();
  }
}
