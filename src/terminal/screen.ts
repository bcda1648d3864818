import { type Host, sharedBy, type Size, type Tty } from "../platform/host.ts";
import {
  CLEAR_BELOW,
  down,
  ENTER_ALTERNATE,
  freshLine,
  LEAVE_ALTERNATE,
  modeChanges,
  type Modes,
  up,
} from "./escape_codes.ts";
import { interceptPrinting, noticeDirectOutput, type Printout } from "./intercept.ts";
import { restsAtBottom, rewrappedRows } from "./resting_row.ts";
import { sanitize } from "./sanitize.ts";
import { type PrintedLine, Transcript } from "./transcript.ts";
import { truncate } from "./width.ts";

/** Something that redraws itself: a prompt, a spinner. */
export type Render = (size: Size) => string[];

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
  /** The hooks on the terminal, while anything wants the live region. */
  #hooks: { readonly catchesStop: boolean; release(): void } | undefined;
  readonly #transcript = new Transcript();
  readonly #outputListeners = new Set<(text: string) => void>();
  #watchers = 0;
  #stopIntercepting: (() => void) | undefined;
  /** The screen itself is at work, so whatever is written meanwhile goes straight through. */
  #isBusy = false;
  #printedCount = 0;

  constructor(host: Host, tty: Tty) {
    this.#host = host;
    this.#tty = tty;
  }

  /** The room to draw in. */
  size(): Size {
    const { columns, rows } = this.#host.size();
    return { columns: Math.max(1, columns - 1), rows };
  }

  /** Whether lines of ours stand above whatever comes next. */
  get hasLinesAbove(): boolean {
    if (this.#alternate) return this.#painted.length > 0;

    return this.#printedCount > 0;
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
    if (!this.#state.active) return;

    const size = this.size();
    const lines = this.#whileBusy(() => this.#blocks.flatMap((render) => render(size))).slice(-size.rows)
      .map((line) => truncate(sanitize(line, true).replaceAll("\n", " "), size.columns));
    if (!this.#alternate) this.#transcript.keepWithin(size.rows - lines.length);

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
    this.#write(`${out}\r${up(last - this.#restingRow)}${down(this.#restingRow - last)}`);
  }

  /** Prints lines for good, above the live region. */
  print(texts: readonly string[]): PrintedLine[] {
    const lines = texts.map((text) => ({ text }));
    this.#printedCount += lines.length;
    this.#printAbove(texts.join("\n"), () => this.#writeLines(lines));

    return lines;
  }

  /** Erases printed lines, and moves up what was printed below them. Says whether all could still be reached. */
  retract(stale: readonly PrintedLine[]): boolean {
    const { lines, rows } = this.#transcript.cutFrom(stale);
    const survivors = lines.filter((line) => !stale.includes(line));
    const erasedCount = lines.length - survivors.length;
    this.#printedCount -= erasedCount;

    if (erasedCount > 0) {
      this.#printAbove("", () => {
        this.#write(up(rows) + CLEAR_BELOW);
        this.#writeLines(survivors);
      });
    }

    return erasedCount === stale.length;
  }

  /** Until the returned function is called, what others print goes above the live region, and its rows are counted. */
  watchOutput(): () => void {
    this.#watchers++;
    this.#stopIntercepting ??= interceptPrinting(this.#host, (printout, print) => this.#printFor(printout, print));

    return () => {
      if (--this.#watchers > 0) return;

      this.#stopIntercepting?.();
      this.#stopIntercepting = undefined;
      this.#transcript.forget();
    };
  }

  /** Calls back with the text of all that is printed, until the returned function is called. */
  onOutput(listener: (text: string) => void): () => void {
    this.#outputListeners.add(listener);
    return () => void this.#outputListeners.delete(listener);
  }

  /** Until the returned function is called, other code may write to the terminal in any way. That is never erased. */
  lend(): () => void {
    return noticeDirectOutput(this.#host, () => {
      if (!this.#isBusy) this.#transcript.forget();
    });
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
    this.#transcript.forget();
    this.#away = away;
    this.paint();
  }

  #whileBusy<T>(work: () => T): T {
    const wasBusy = this.#isBusy;
    this.#isBusy = true;
    try {
      return work();
    } finally {
      this.#isBusy = wasBusy;
    }
  }

  #write(text: string): void {
    this.#whileBusy(() => this.#tty.write(text));
  }

  #writeLines(lines: readonly PrintedLine[]): void {
    this.#write(lines.map(({ text }) => `${text}\r\n`).join(""));
    if (this.#watchers > 0) this.#transcript.add(lines, this.#host.size());
  }

  /** Clears the way for `print`, on the normal screen: the alternate one would take the text with it when it ends. */
  #printAbove(text: string, print: () => void): void {
    this.#applyModes();
    this.#erase();

    const { alternate } = this.#state;
    if (alternate) this.#write(LEAVE_ALTERNATE);
    try {
      this.#whileBusy(print);
    } finally {
      if (alternate) this.#write(ENTER_ALTERNATE);
      if (text) this.#outputListeners.forEach((listener) => listener(text));
      this.paint();
    }
  }

  /** Lets other code print. */
  #printFor({ text, isExact }: Printout, print: () => void): void {
    if (this.#isBusy) return print();

    const body = text.replace(/\n$/, "");
    const isWholeLines = isExact && text.endsWith("\n");
    this.#printAbove(body, () => {
      print();
      if (isWholeLines) return this.#transcript.add(body.split("\n").map((text) => ({ text })), this.#host.size());

      this.#transcript.forget();
      if (this.#state.active) this.#write(freshLine(this.size().columns));
    });
  }

  #erase(): void {
    if (this.#painted.length === 0) return;
    const above = rewrappedRows(this.#painted.slice(0, this.#restingRow), this.#host.size().columns);
    this.#write(up(above) + CLEAR_BELOW);
    this.#painted = [];
    this.#restingRow = 0;
  }

  #onResize(): void {
    this.#applyModes();
    this.#transcript.resized(this.#host.size().columns);
    this.#erase();
    this.paint();
  }

  #applyModes(): void {
    const wanted = this.#blocks.length > 0 || this.#rawHolders > 0;
    const wantsKeys = this.#rawHolders > 0;
    // A prompt need not look: asking for raw mode stops a background job until it is brought back.
    const isBackground = wanted && !wantsKeys && Boolean(this.#tty.isBackground?.());
    const active = wanted && !this.#away && !isBackground;

    // The hooks are there before the modes change and until they are restored, so that no signal falls into a gap.
    if (wanted) this.#hook(!wantsKeys);
    this.#changeModes({ active, raw: active && wantsKeys, alternate: active && this.#alternate }, isBackground);
    if (wanted) return;

    this.#hooks?.release();
    this.#hooks = undefined;
  }

  #changeModes(next: Modes, isBackground: boolean): void {
    const before = this.#state;
    if (next.active === before.active && next.raw === before.raw && next.alternate === before.alternate) return;
    this.#state = next;

    if (isBackground) {
      // The shell took the terminal with no warning. It has moved the cursor, and the mode is its own.
      this.#painted = [];
      this.#restingRow = 0;
      return this.#write(modeChanges(before, next));
    }

    if (!next.active || next.alternate !== before.alternate) this.#erase();
    // Under a spinner, an echoed Enter would push the region down and leave a copy behind.
    const withoutKeys = () => next.active && this.#tty.isForeground() ? "quiet" : "cooked";
    this.#tty.setMode(next.raw ? "raw" : withoutKeys());
    if (next.active && !before.active) this.#write(freshLine(this.size().columns));
    this.#write(modeChanges(before, next));
  }

  #hook(catchesStop: boolean): void {
    const old = this.#hooks;
    if (old?.catchesStop === catchesStop) return;

    const releases = [
      this.#tty.guard({ leave: () => this.#setAway(true), resume: () => this.#setAway(false) }, catchesStop),
      this.#tty.onResize(() => this.#onResize()),
      this.watchOutput(),
    ];
    this.#hooks = { catchesStop, release: () => releases.forEach((release) => release()) };
    old?.release();
  }
}

export function screenOf(host: Host, tty: Tty): Screen {
  return sharedBy(host, "screen", () => new Screen(host, tty));
}
