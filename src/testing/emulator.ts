import xterm from "@xterm/headless";

const SCROLLBACK_ROWS = 5000;

/** A terminal's screen, in memory. */
export class Emulator {
  readonly terminal: xterm.Terminal;

  constructor(columns: number, rows: number) {
    this.terminal = new xterm.Terminal({
      cols: columns,
      rows,
      scrollback: SCROLLBACK_ROWS,
      allowProposedApi: true,
      logLevel: "off",
    });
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
      lines.push(line.translateToString(true).trimEnd());
    }

    return lines.join("\n").trimEnd();
  }
}
