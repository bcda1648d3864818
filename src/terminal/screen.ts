import { harmless } from "./harmless.ts";
import { type Host, sharedBy, type Size, type Tty } from "./host.ts";
import { restsAtBottom, rewrappedRows } from "./resting_row.ts";
import { truncate, widthOf } from "./width.ts";

/** Something that redraws itself: a prompt, a spinner. */
export type Render = (size: Size) => string[];

// In two parts, because tmux copies the whole window to its scrollback when it is cleared from the top left corner.
const CLEAR_BELOW = "\r\x1b[C\x1b[J\r\x1b[K";
const up = (rows: number) => rows > 0 ? `\x1b[${rows}A` : "";
const down = (rows: number) => rows > 0 ? `\x1b[${rows}B` : "";

interface Modes {
  /** Something is drawn, so the cursor is hidden. */
  readonly active: boolean;
  readonly raw: boolean;
  readonly alternate: boolean;
}

function modeChanges(before: Modes, next: Modes): string {
  let codes = "";
  if (next.alternate !== before.alternate) codes += next.alternate ? "\x1b[?1049h\x1b[H" : "\x1b[?1049l";
  if (next.raw !== before.raw) codes += next.raw ? "\x1b[?2004h" : "\x1b[?2004l";
  if (next.active !== before.active) codes += next.active ? "\x1b[?25l" : "\x1b[?25h";
  return codes;
}

/** Steps past output that ended without a newline: the spaces fit on an empty line, and wrap from any other. */
function freshLine(columns: number): string {
  return `${" ".repeat(columns)}\r\x1b[K`;
}

/**
 * The live region at the bottom of the output, shared by prompts and progress, and the terminal modes they need.
 *
 * No line reaches the last column, where terminals disagree about wrapping.
 */
export class Screen {
  readonly #host: Host;
  readonly #tty: Tty;
  #blocks: Render[] = [];
  #painted: string[] = [];
  #paintedColumns = 0;
  /** The row of the region at whose start the cursor waits between paints. */
  #restingRow = 0;
  #rawHolders = 0;
  #alternate = false;
  #away = false;
  #state: Modes = { active: false, raw: false, alternate: false };
  #releases: (() => void)[] = [];
  /** Counts what has been printed for good, so that a caller can tell whether its lines are still the last. */
  printed = 0;

  constructor(host: Host, tty: Tty) {
    this.#host = host;
    this.#tty = tty;
  }

  /** The room to draw in. */
  size(): Size {
    const { columns, rows } = this.#host.size();
    return { columns: Math.max(1, columns - 1), rows };
  }

  /** Adds a block under the others, until the returned function is called. */
  show(render: Render): () => void {
    this.#blocks.push(render);
    this.paint();
    return () => {
      this.#blocks = this.#blocks.filter((block) => block !== render);
      this.paint();
    };
  }

  /** Holds raw mode until the returned function is called. */
  holdRaw(alternateScreen = false): () => void {
    this.#rawHolders++;
    this.#alternate ||= alternateScreen;
    this.#applyModes();
    return () => {
      if (--this.#rawHolders === 0) this.#alternate = false;
      this.#applyModes();
    };
  }

  /** Repaints the lines that changed. */
  paint(): void {
    this.#applyModes();
    if (this.#away) return;
    const size = this.size();
    const lines = this.#blocks.flatMap((render) => render(size)).slice(-size.rows)
      .map((line) => truncate(harmless(line, true).replaceAll("\n", " "), size.columns));
    if (size.columns !== this.#paintedColumns) this.#erase();
    this.#paintedColumns = size.columns;
    const before = this.#painted;
    this.#painted = lines;
    const last = lines.length < before.length ? lines.length : lines.findLastIndex((line, row) => line !== before[row]);
    if (last < 0) return;
    let out = up(this.#restingRow);
    for (let row = 0; row <= last; row++) {
      if (row > 0) out += "\r\n";
      if (row === lines.length) out += CLEAR_BELOW;
      else if (lines[row] !== before[row]) out += `${lines[row]}\x1b[K`;
    }
    const atBottom = !this.#alternate && restsAtBottom(this.#host);
    this.#restingRow = atBottom ? Math.max(0, lines.length - 1) : 0;
    this.#tty.write(`${out}\r${up(last - this.#restingRow)}${down(this.#restingRow - last)}`);
  }

  /** Prints lines for good, above the live region. */
  print(lines: readonly string[]): void {
    this.printed++;
    this.#erase();
    this.#tty.write(lines.map((line) => `${line}\r\n`).join(""));
    this.paint();
  }

  /** Takes back the lines printed last, if they are all still in the window. */
  retract(lines: readonly string[]): boolean {
    const { columns, rows } = this.#host.size();
    if (lines.length >= rows || lines.some((line) => widthOf(line) >= columns)) return false;
    this.#erase();
    this.#tty.write(up(lines.length) + CLEAR_BELOW);
    return true;
  }

  /** Hands the terminal, as it was found, to something else for a while. */
  async stepAside<T>(work: () => Promise<T>): Promise<T> {
    this.#setAway(true);
    try {
      return await work();
    } finally {
      this.#setAway(false);
    }
  }

  #setAway(away: boolean): void {
    this.#erase();
    this.#away = away;
    this.paint();
  }

  #erase(): void {
    if (this.#painted.length === 0) return;
    const above = rewrappedRows(this.#painted.slice(0, this.#restingRow), this.#host.size().columns);
    this.#tty.write(up(above) + CLEAR_BELOW);
    this.#painted = [];
    this.#restingRow = 0;
  }

  #applyModes(): void {
    const wanted = this.#blocks.length > 0 || this.#rawHolders > 0;
    const active = wanted && !this.#away;
    const next = { active, raw: active && this.#rawHolders > 0, alternate: active && this.#alternate };
    const before = this.#state;
    if (next.active === before.active && next.raw === before.raw && next.alternate === before.alternate) return;
    this.#state = next;
    if (!active || next.alternate !== before.alternate) this.#erase();
    // Under a spinner, an echoed Enter would push the region down and leave a copy behind.
    const withoutKeys = () => active && this.#tty.isForeground() ? "quiet" : "cooked";
    this.#tty.setMode(next.raw ? "raw" : withoutKeys());
    if (active && !before.active) this.#tty.write(freshLine(this.size().columns));
    this.#tty.write(modeChanges(before, next));
    if (this.#away) return;
    // The new listeners come first, so that no signal falls into a gap.
    const old = this.#releases;
    this.#releases = !active ? [] : [
      this.#tty.guard({ leave: () => this.#setAway(true), resume: () => this.#setAway(false) }, !next.raw),
      this.#tty.onResize(() => {
        this.printed++;
        this.#erase();
        this.paint();
      }),
    ];
    for (const release of old) release();
  }
}

export function screenOf(host: Host, tty: Tty): Screen {
  return sharedBy(host, "screen", () => new Screen(host, tty));
}
