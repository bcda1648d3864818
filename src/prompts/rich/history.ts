// What stands above the open prompt: finished questions, headings and notices.
import { phrase } from "../../core/wording/phrase.ts";
import type { Screen } from "../../terminal/screen/screen.ts";
import type { PrintedLine } from "../../terminal/screen/transcript.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import { wrap } from "../../terminal/wrap.ts";
import { renderNotice } from "./rail.ts";

export interface HistoryEntry {
  /** The option that the entry goes away with. Without one, it stays. */
  readonly name?: string;
  render(columns: number): string[];
}

export interface HistoryView {
  add(entry: HistoryEntry): void;
  /** Removes the entries of the options that are no longer part of the run. */
  retract(isStale: (name: string) => boolean): void;
  /** Keeps the view up to date while a prompt has the terminal, until the returned function is called. */
  show(): () => void;
  /** Forgets the entries. What is on the screen stays for good. */
  end(): void;
}

/** A history that is printed, and so outlasts the wizard. */
export class PrintedHistory implements HistoryView {
  readonly #screen: Screen;
  readonly #theme: Theme;
  readonly #printed = new Map<HistoryEntry, PrintedLine[]>();
  #stopWatching: (() => void) | undefined;

  constructor(screen: Screen, theme: Theme) {
    this.#screen = screen;
    this.#theme = theme;
  }

  add(entry: HistoryEntry): void {
    this.#stopWatching ??= this.#screen.watchOutput();

    const lines = entry.render(this.#screen.size().columns);
    this.#printed.set(entry, this.#screen.print(lines));
  }

  retract(isStale: (name: string) => boolean): void {
    const stale = [...this.#printed].filter(([entry]) => isStaleEntry(entry, isStale));
    for (const [entry] of stale) this.#printed.delete(entry);

    const isErased = this.#screen.retract(stale.flatMap(([, lines]) => lines));
    if (!isErased) this.#reprint();
  }

  /** Printed lines need no redrawing. */
  show(): () => void {
    return () => {};
  }

  end(): void {
    this.#printed.clear();
    this.#stopWatching?.();
    this.#stopWatching = undefined;
  }

  /** Stale lines that cannot be erased must not be taken for answers, so those that stand are listed again. */
  #reprint(): void {
    const standing = [...this.#printed.keys()].filter(({ name }) => name !== undefined);
    const title = standing.length > 0 ? phrase("wentBack") : phrase("wentBackToStart");
    this.#screen.print(renderNotice({ title, level: "info" }, this.#theme, this.#screen.size().columns));

    for (const entry of standing) this.add(entry);
  }
}

/** A history for the alternate screen. That is blank whenever it is entered, so the history is drawn like a prompt. */
export class FullscreenHistory implements HistoryView {
  readonly #screen: Screen;
  #entries: HistoryEntry[] = [];

  constructor(screen: Screen) {
    this.#screen = screen;
  }

  add(entry: HistoryEntry): void {
    this.#entries.push(entry);
    this.#screen.paint();
  }

  retract(isStale: (name: string) => boolean): void {
    this.#entries = this.#entries.filter((entry) => !isStaleEntry(entry, isStale));
    this.#screen.paint();
  }

  show(): () => void {
    const hide = this.#screen.show(({ columns, rows }) => {
      const latest = this.#entries.slice(-rows);
      return latest.flatMap((entry) => entry.render(columns));
    });

    // What others print goes to the normal screen, where it lasts. A copy here lets it be seen meanwhile.
    const stopCopying = this.#screen.onOutput((text) => this.add({ render: (columns) => wrap(text, columns) }));

    return () => {
      stopCopying();
      hide();
    };
  }

  end(): void {
    this.#entries = [];
  }
}

function isStaleEntry({ name }: HistoryEntry, isStale: (name: string) => boolean): boolean {
  return name !== undefined && isStale(name);
}
