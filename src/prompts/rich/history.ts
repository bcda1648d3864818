import type { Screen } from "../../terminal/screen.ts";
import type { Theme } from "../../terminal/theme.ts";
import type { PrintedLine } from "../../terminal/transcript.ts";
import { wrap } from "../../terminal/width.ts";
import { noticeLines } from "./frame.ts";

/** A folded answer, a heading or a note. */
export interface HistoryItem {
  /** The option that it goes away with. Without one, it stays. */
  readonly name?: string;
  lines(columns: number): string[];
}

/** What stands above the open prompt. */
export interface History {
  add(item: HistoryItem): void;
  /** Takes away what belongs to these options. */
  retract(isStale: (name: string) => boolean): void;
  /** Keeps it up to date while a prompt has the terminal, until the returned function is called. */
  show(): () => void;
  /** Leaves what is on the screen for good. */
  end(): void;
}

function belongsTo({ name }: HistoryItem, isStale: (name: string) => boolean): boolean {
  return name !== undefined && isStale(name);
}

/** A history that is printed, and so outlasts the wizard. */
export function printedHistory(screen: Screen, theme: Theme): History {
  const printed = new Map<HistoryItem, PrintedLine[]>();
  let stopWatching: (() => void) | undefined;

  function add(item: HistoryItem): void {
    stopWatching ??= screen.watchOutput();
    printed.set(item, screen.print(item.lines(screen.size().columns)));
  }

  /** Stale lines that are out of reach must not be taken for answers, so those that stand are listed afresh. */
  function startOver(): void {
    const standing = [...printed.keys()].filter(({ name }) => name !== undefined);
    const title = standing.length > 0 ? "Went back. Only what follows stands." : "Went back to the start.";
    screen.print(noticeLines({ title, level: "info" }, theme, screen.size().columns));
    standing.forEach(add);
  }

  return {
    add,

    retract(isStale) {
      const stale = [...printed].filter(([item]) => belongsTo(item, isStale));
      for (const [item] of stale) printed.delete(item);

      const isErased = screen.retract(stale.flatMap(([, lines]) => lines));
      if (!isErased) startOver();
    },

    show: () => () => {},

    end() {
      printed.clear();
      stopWatching?.();
      stopWatching = undefined;
    },
  };
}

/** A history for the alternate screen. That is blank whenever it is entered, so the history is drawn like a prompt. */
export function fullscreenHistory(screen: Screen): History {
  let items: HistoryItem[] = [];

  function add(item: HistoryItem): void {
    items.push(item);
    screen.paint();
  }

  return {
    add,

    retract(isStale) {
      items = items.filter((item) => !belongsTo(item, isStale));
      screen.paint();
    },

    show() {
      const hide = screen.show(({ columns, rows }) => items.slice(-rows).flatMap((item) => item.lines(columns)));
      // What others print goes to the normal screen, where it lasts. A copy here lets it be seen meanwhile.
      const stopCopying = screen.onOutput((text) => add({ lines: (columns) => wrap(text, columns) }));

      return () => {
        stopCopying();
        hide();
      };
    },

    end: () => void (items = []),
  };
}
