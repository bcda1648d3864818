import type { Cursor } from "./cursor.ts";
import type { DataFlow } from "./data_flow.ts";
import { type Evaluator, OBSTACLES, type Word } from "./holes.ts";
import type { WordReader } from "./word_reader.ts";

interface Heredoc {
  readonly marker: string;
  /** Its marker has quotes, so nothing in its body is expanded. */
  readonly isQuoted: boolean;
  /** It was opened with `<<-`. */
  readonly stripsTabs: boolean;
  /** Empty until the line of its command has ended. */
  readonly body: Word;
  evaluator?: Evaluator;
}

/** The here-documents that the current line has opened. Their bodies follow that line. */
export class Heredocs {
  readonly #cursor: Cursor;
  readonly #words: WordReader;
  readonly #flow: DataFlow;
  readonly #pending: Heredoc[] = [];

  constructor(cursor: Cursor, words: WordReader, flow: DataFlow) {
    this.#cursor = cursor;
    this.#words = words;
    this.#flow = flow;
  }

  /** Passes the marker after `<<`, and gives the body that is still to be read. */
  open(stripsTabs: boolean): Word {
    const offset = this.#cursor.offset;
    const { text: marker, holes } = this.#words.readWord();
    for (const hole of holes) hole.obstacle = OBSTACLES.heredocMarker;

    const body: Word = { text: "", holes: [] };
    this.#pending.push({ marker, stripsTabs, body, isQuoted: marker !== this.#cursor.textSince(offset) });

    return body;
  }

  /** Notes what evaluates a command's input, for the bodies among that input. */
  setEvaluator(input: readonly Word[], evaluator: Evaluator | undefined): void {
    for (const heredoc of this.#pending) {
      if (input.includes(heredoc.body)) heredoc.evaluator ??= evaluator;
    }
  }

  readBodies(): void {
    for (const heredoc of this.#pending.splice(0)) {
      const start = this.#words.begin();

      let text = "";
      while (this.#cursor.hasMore && !this.#takeMarkerLine(heredoc)) text += `${this.#readLine(heredoc)}\n`;

      Object.assign(heredoc.body, this.#words.finish(start, text));
      this.#flow.markEvaluated(heredoc.body, heredoc.evaluator);
    }
  }

  #takeLine(): string {
    return this.#cursor.take(/([^\n]*)\n?/y)![1];
  }

  #takeMarkerLine({ marker, stripsTabs }: Heredoc): boolean {
    const offset = this.#cursor.offset;
    const line = this.#takeLine();
    const isMarker = (stripsTabs ? line.replace(/^\t+/, "") : line) === marker;

    if (isMarker) this.#cursor.addHoles(line, "comment");
    else this.#cursor.offset = offset;

    return isMarker;
  }

  #readLine({ isQuoted }: Heredoc): string {
    const cursor = this.#cursor;
    if (isQuoted) return cursor.addHoles(this.#takeLine(), "double", OBSTACLES.quotedHeredoc);

    let line = "";
    while (cursor.hasMore && !cursor.take(/\n/y)) line += this.#words.readPiece("double");

    return line;
  }
}
