import { type Host, sharedBy, type Size, type Tty } from "../../platform/host.ts";
import { findCaret } from "../caret.ts";
import { sanitize } from "../sanitize.ts";
import { truncate } from "../width.ts";
import {
  CLEAR_BELOW,
  ENTER_ALTERNATE_SCREEN,
  LEAVE_ALTERNATE_SCREEN,
  moveRows,
  moveToFreshLine,
  switchModes,
  type TerminalModes,
} from "./escape_codes.ts";
import { interceptPrinting, onDirectOutput, type Printout } from "./intercept.ts";
import { LiveRegion } from "./live_region.ts";
import { type PrintedLine, Transcript } from "./transcript.ts";

/** Gives the current lines of a block: something that is redrawn, such as a prompt. They may hold a `CARET`. */
export type Render = (size: Size) => string[];

/** The one screen of a host. */
export function getScreen(host: Host, tty: Tty): Screen {
  return sharedBy(host, "screen 2", () => new Screen(host, tty));
}

/**
 * All drawing on a terminal. Prompts and progress show blocks in one live region at the bottom of the output, and
 * lines that stay are printed above it. The screen sets the terminal modes that they need, and restores them.
 */
export class Screen {
  readonly #host: Host;
  readonly #tty: Tty;
  readonly #region: LiveRegion;
  readonly #transcript = new Transcript();
  readonly #outputListeners = new Set<(text: string) => void>();

  // What the screen's users have asked for.
  #blocks: Render[] = [];
  #rawHolderCount = 0;
  #outputWatcherCount = 0;
  #wantsAlternate = false;

  #modes: TerminalModes = { isDrawing: false, isRaw: false, isAlternate: false };
  /** The terminal is in other hands: those of an editor, or of the shell after Ctrl+Z. */
  #isPaused = false;
  /** The screen itself is at work, so whatever is written meanwhile is not intercepted. */
  #isBusy = false;
  #printedLineCount = 0;
  /** The listeners for signals, resizes and output, while the screen is in use. */
  #hooks: { readonly catchesStop: boolean; release(): void } | undefined;
  #stopIntercepting: (() => void) | undefined;

  constructor(host: Host, tty: Tty) {
    this.#host = host;
    this.#tty = tty;
    this.#region = new LiveRegion(host, (text) => this.#write(text));
  }

  /** The room to draw in. It leaves out the last column, where terminals disagree about wrapping. */
  size(): Size {
    const { columns, rows } = this.#host.size();
    return { columns: Math.max(1, columns - 1), rows };
  }

  /** Whether lines of this screen stand above whatever comes next. */
  get hasLinesAbove(): boolean {
    if (this.#wantsAlternate) return !this.#region.isEmpty;

    return this.#printedLineCount > 0;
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
    this.#rawHolderCount++;
    if (alternateScreen) this.#wantsAlternate = true;
    this.#updateModes();

    return () => {
      this.#rawHolderCount--;
      if (this.#rawHolderCount === 0) this.#wantsAlternate = false;
      this.#updateModes();
    };
  }

  /** Renders the blocks, and redraws the lines that changed. */
  paint(): void {
    this.#updateModes();
    if (!this.#modes.isDrawing) return;

    const size = this.size();
    const rendered = this.#whileBusy(() => this.#blocks.flatMap((render) => render(size)));
    const visible = rendered.slice(-size.rows);
    const lines = visible.map((line) => fitToRow(line, size.columns));
    const caret = findCaret(visible, size.columns);

    if (!this.#wantsAlternate) this.#transcript.keepWithin(size.rows - lines.length);
    this.#region.update({ lines, columns: size.columns, caret, isAlternateScreen: this.#wantsAlternate });
  }

  /** Prints lines that stay, above the live region. */
  print(texts: readonly string[]): PrintedLine[] {
    const lines = texts.map((text) => ({ text }));
    this.#printedLineCount += lines.length;
    this.#printAboveRegion(texts.join("\n"), () => this.#writeLines(lines));

    return lines;
  }

  /** Erases printed lines, and moves up what was printed below them. Says whether all could still be reached. */
  retract(stale: readonly PrintedLine[]): boolean {
    const removed = this.#transcript.removeFrom(stale);
    const kept = removed.lines.filter((line) => !stale.includes(line));
    const erasedCount = removed.lines.length - kept.length;
    this.#printedLineCount -= erasedCount;

    if (erasedCount > 0) {
      this.#printAboveRegion("", () => {
        this.#write(moveRows(-removed.rows) + CLEAR_BELOW);
        this.#writeLines(kept);
      });
    }

    return erasedCount === stale.length;
  }

  /** Until the returned function is called, what others print goes above the live region, and its rows are counted. */
  watchOutput(): () => void {
    this.#outputWatcherCount++;
    this.#stopIntercepting ??= interceptPrinting(this.#host, (printout, print) => this.#intercept(printout, print));

    return () => {
      this.#outputWatcherCount--;
      if (this.#outputWatcherCount > 0) return;

      this.#stopIntercepting?.();
      this.#stopIntercepting = undefined;
      this.#transcript.forget();
    };
  }

  /** Calls back with the text of all that is printed, until the returned function is called. */
  onOutput(listener: (text: string) => void): () => void {
    this.#outputListeners.add(listener);

    return () => {
      this.#outputListeners.delete(listener);
    };
  }

  /** Until the returned function is called, other code may write to the terminal in any way. That is never erased. */
  lend(): () => void {
    return onDirectOutput(this.#host, () => {
      if (!this.#isBusy) this.#transcript.forget();
    });
  }

  /** Restores the terminal to how it was found while some work runs, such as an editor. */
  async stepAside<T>(work: () => Promise<T>): Promise<T> {
    this.#setPaused(true);
    try {
      return await work();
    } finally {
      this.#setPaused(false);
    }
  }

  #setPaused(isPaused: boolean): void {
    this.#region.erase();
    this.#transcript.forget();
    this.#isPaused = isPaused;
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
    if (this.#outputWatcherCount > 0) this.#transcript.add(lines, this.#host.size());
  }

  /** Erases the live region, calls `print`, tells the listeners of `text`, and draws the region again. */
  #printAboveRegion(text: string, print: () => void): void {
    this.#updateModes();
    this.#region.erase();

    // The text goes on the normal screen, since the alternate one would take it along when it ends.
    const { isAlternate } = this.#modes;
    if (isAlternate) this.#write(LEAVE_ALTERNATE_SCREEN);
    try {
      this.#whileBusy(print);
    } finally {
      if (isAlternate) this.#write(ENTER_ALTERNATE_SCREEN);
      if (text) this.#outputListeners.forEach((listener) => listener(text));
      this.paint();
    }
  }

  /** Makes way for what other code prints. */
  #intercept({ text, isExact }: Printout, print: () => void): void {
    if (this.#isBusy) return print();

    const body = text.replace(/\n$/, "");
    const isWholeLines = isExact && text.endsWith("\n");

    this.#printAboveRegion(body, () => {
      print();

      if (isWholeLines) {
        const lines = body.split("\n").map((text) => ({ text }));
        this.#transcript.add(lines, this.#host.size());
      } else {
        this.#transcript.forget();
        if (this.#modes.isDrawing) this.#write(moveToFreshLine(this.size().columns));
      }
    });
  }

  #handleResize(): void {
    this.#updateModes();
    this.#transcript.handleResize(this.#host.size().columns);
    this.#region.erase();
    this.paint();
  }

  /** Brings the terminal's modes and the hooks into line with what the screen's users have asked for. */
  #updateModes(): void {
    const wantsKeys = this.#rawHolderCount > 0;
    const isInUse = wantsKeys || this.#blocks.length > 0;
    // A prompt need not check: asking for raw mode stops a background job until it is brought back.
    const isBackground = isInUse && !wantsKeys && Boolean(this.#tty.isBackground?.());
    const isDrawing = isInUse && !this.#isPaused && !isBackground;
    const modes = { isDrawing, isRaw: isDrawing && wantsKeys, isAlternate: isDrawing && this.#wantsAlternate };

    // The hooks are there before the modes change and until they are restored, so that no signal falls into a gap.
    if (isInUse) this.#installHooks(!wantsKeys);
    this.#setModes(modes, isBackground);
    if (!isInUse) this.#removeHooks();
  }

  #setModes(next: TerminalModes, isBackground: boolean): void {
    const previous = this.#modes;
    const codes = switchModes(previous, next);
    if (codes === "") return;

    this.#modes = next;
    if (isBackground) {
      // The shell took the terminal with no warning. It has moved the cursor, and the input mode is its own.
      this.#region.forget();
      this.#write(codes);
      return;
    }

    const switchesScreen = next.isAlternate !== previous.isAlternate;
    if (switchesScreen || !next.isDrawing) this.#region.erase();
    this.#tty.setMode(this.#chooseInputMode(next));

    const startsDrawing = next.isDrawing && !previous.isDrawing;
    if (startsDrawing) this.#write(moveToFreshLine(this.size().columns));
    this.#write(codes);
  }

  #chooseInputMode({ isRaw, isDrawing }: TerminalModes): "raw" | "quiet" | "cooked" {
    if (isRaw) return "raw";

    // Under a spinner, an echoed Enter would push the region down and leave a copy behind.
    return isDrawing && this.#tty.isForeground() ? "quiet" : "cooked";
  }

  #installHooks(catchesStop: boolean): void {
    const previous = this.#hooks;
    if (previous?.catchesStop === catchesStop) return;

    const releases = [
      this.#tty.guard({ leave: () => this.#setPaused(true), resume: () => this.#setPaused(false) }, catchesStop),
      this.#tty.onResize(() => this.#handleResize()),
      this.watchOutput(),
    ];
    this.#hooks = { catchesStop, release: () => releases.forEach((release) => release()) };
    previous?.release();
  }

  #removeHooks(): void {
    this.#hooks?.release();
    this.#hooks = undefined;
  }
}

/** Makes a line that takes exactly one row, and keeps its styles. */
function fitToRow(line: string, columns: number): string {
  return truncate(sanitize(line, true).replaceAll("\n", " "), columns);
}
