import { countHoles, HOLE, type Hole, type Obstacle } from "./holes.ts";

/** A position in a script, and the holes that lie before it. */
export class Cursor {
  readonly holes: Hole[] = [];
  offset = 0;
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  get hasMore(): boolean {
    return this.offset < this.#text.length;
  }

  /** The next character, which stays unread. */
  peek(): string {
    return this.#text[this.offset];
  }

  /** The text from an earlier offset up to here. */
  textSince(start: number): string {
    return this.#text.slice(start, this.offset);
  }

  /** Passes what a sticky pattern matches here, if it does. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.#text);
    if (match) this.offset = pattern.lastIndex;

    return match;
  }

  /** Notes the holes in some text that has been passed, and gives that text. */
  addHoles(text: string, quoting: Hole["quoting"], unquotable?: Obstacle): string {
    for (let left = countHoles(text); left > 0; left--) this.holes.push({ quoting, obstacle: unquotable });

    return text;
  }

  /** Passes the rest of a construct in which no value can go. `depth` is how many of its brackets are open. */
  skipConstruct(
    obstacle: Obstacle,
    { open, close, depth = 1 }: { open?: string; close: string; depth?: number },
  ): string {
    const start = this.offset;

    while (depth > 0 && this.hasMore) {
      const character = this.#text[this.offset++];
      const escapesNext = character === "\\" && this.peek() !== HOLE;

      if (escapesNext) this.offset++;
      else if (character === close) depth--;
      else if (character === open) depth++;
    }

    return this.addHoles(this.textSince(start), "bare", obstacle);
  }
}
