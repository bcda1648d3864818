import { harmless } from "./harmless.ts";
import { type Host, sharedBy, type Size, type Tty } from "./host.ts";
import { truncate, widthOf } from "./width.ts";

/** Something that redraws itself: a prompt, a spinner. */
export type Render = (size: Size) => string[];

const CLEAR_BELOW = "\r\x1b[J";
const up = (rows: number) => rows > 0 ? `\x1b[${rows}A` : "";

/**
 * The live region at the bottom of the output, shared by prompts and progress, and the terminal modes they need.
 *
 * Between paints the cursor rests at the region's top left. That point survives a resize whether or not the terminal
 * rewraps lines, so erasing from there never takes earlier output with it. No line reaches the last column, where
 * terminals disagree about wrapping.
 */
export class Screen {
  readonly #host: Host;
  readonly #tty: Tty;
  #blocks: Render[] = [];
  #painted: string[] = [];
  #rawHolders = 0;
  #alternate = false;
  #away = false;
  #state = { active: false, raw: false, alternate: false };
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
    const before = this.#painted;
    this.#painted = lines;
    const last = lines.length < before.length ? lines.length : lines.findLastIndex((line, row) => line !== before[row]);
    if (last < 0) return;
    let out = "";
    for (let row = 0; row <= last; row++) {
      if (row > 0) out += "\r\n";
      if (row === lines.length) out += CLEAR_BELOW;
      else if (lines[row] !== before[row]) out += `${lines[row]}\x1b[K`;
    }
    this.#tty.write(`${out}\r${up(last)}`);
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
    if (this.#painted.length > 0) this.#tty.write(CLEAR_BELOW);
    this.#painted = [];
  }

  #applyModes(): void {
    const wanted = this.#blocks.length > 0 || this.#rawHolders > 0;
    const active = wanted && !this.#away;
    const next = { active, raw: active && this.#rawHolders > 0, alternate: active && this.#alternate };
    const before = this.#state;
    if (next.active === before.active && next.raw === before.raw && next.alternate === before.alternate) return;
    this.#state = next;
    if (!active || next.alternate !== before.alternate) this.#erase();
    const toggle = (code: number, on: boolean, was: boolean) => on === was ? "" : `\x1b[?${code}${on ? "h" : "l"}`;
    // Under a spinner, an echoed Enter would push the region down and leave a copy behind.
    this.#tty.setMode(next.raw ? "raw" : active && this.#tty.isForeground() ? "quiet" : "cooked");
    this.#tty.write(
      toggle(1049, next.alternate, before.alternate) + (next.alternate && !before.alternate ? "\x1b[H" : "") +
        toggle(2004, next.raw, before.raw) + toggle(25, !active, !before.active),
    );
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
