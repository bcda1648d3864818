import type { Key } from "./input/key.ts";
import { type EditorArea, renderEditor } from "./line_editor_view.ts";
import { graphemes } from "./width.ts";

/** A place that the cursor can go to, from where it is. `spaceLeft` is the start of a word that only spaces end. */
type Motion = "left" | "right" | "wordLeft" | "wordRight" | "spaceLeft" | "lineStart" | "lineEnd";

/** `kill` deletes text and keeps it for Ctrl+Y. */
type Edit = readonly [action: "move" | "delete" | "kill", motion: Motion];

const KEY_BINDINGS: Readonly<Record<string, Edit>> = {
  "left": ["move", "left"],
  "ctrl+b": ["move", "left"],
  "right": ["move", "right"],
  "ctrl+f": ["move", "right"],
  "alt+b": ["move", "wordLeft"],
  "alt+left": ["move", "wordLeft"],
  "ctrl+left": ["move", "wordLeft"],
  "alt+f": ["move", "wordRight"],
  "alt+right": ["move", "wordRight"],
  "ctrl+right": ["move", "wordRight"],
  "home": ["move", "lineStart"],
  "ctrl+a": ["move", "lineStart"],
  "end": ["move", "lineEnd"],
  "ctrl+e": ["move", "lineEnd"],
  "backspace": ["delete", "left"],
  "delete": ["delete", "right"],
  "ctrl+d": ["delete", "right"],
  "ctrl+w": ["kill", "spaceLeft"],
  "alt+backspace": ["kill", "wordLeft"],
  "alt+d": ["kill", "wordRight"],
  "ctrl+u": ["kill", "lineStart"],
  "ctrl+k": ["kill", "lineEnd"],
};

/** Far more code units than any real grapheme has. With this limit, a step never segments the whole text. */
const MAX_GRAPHEME_LENGTH = 128;

const WORD_CHARACTER = /[\w\x80-\uffff]/;
const THROUGH_NEXT_WORD = /^[^\w\x80-\uffff]*[\w\x80-\uffff]*/;

/** Text with a cursor, edited by grapheme with the readline keys. */
export class LineEditor {
  #beforeCursor: string;
  #afterCursor: string;
  #killed = "";

  /** `caret` is the number of characters before the cursor, or if negative, after it. It is the end by default. */
  constructor(text = "", caret?: number) {
    this.#beforeCursor = caret === undefined ? text : graphemes(text).slice(0, caret).join("");
    this.#afterCursor = text.slice(this.#beforeCursor.length);
  }

  get text(): string {
    return this.#beforeCursor + this.#afterCursor;
  }

  /** Replaces the text, and puts the cursor at its end. */
  set text(text: string) {
    this.#beforeCursor = text;
    this.#afterCursor = "";
  }

  get atEnd(): boolean {
    return this.#afterCursor === "";
  }

  insert(text: string): void {
    this.#beforeCursor += text;
  }

  /** Applies a key, and says whether it was an editing key. */
  key({ name, text }: Key): boolean {
    if (name === "char" || name === "paste") {
      this.insert(text);
      return true;
    }

    if (name === "ctrl+y") {
      this.insert(this.#killed);
      return true;
    }

    // As in a shell, Ctrl+D on an empty line is the end of input.
    if (name === "ctrl+d" && this.text === "") return false;
    if (!Object.hasOwn(KEY_BINDINGS, name)) return false;

    this.#apply(KEY_BINDINGS[name]);
    return true;
  }

  /** Moves to the same column of the line above (-1) or below (1). */
  moveLine(direction: -1 | 1): void {
    const isUp = direction < 0;
    const textInDirection = isUp ? this.#beforeCursor : this.#afterCursor;
    if (!textInDirection.includes("\n")) return;

    const lineStart = this.#beforeCursor.lastIndexOf("\n") + 1;
    const column = graphemes(this.#beforeCursor.slice(lineStart)).length;

    // One step past the edge of this line is on the other line.
    this.#moveBy(this.#offsetTo(isUp ? "lineStart" : "lineEnd") + direction);
    this.#moveBy(this.#offsetTo("lineStart"));

    const line = this.#afterCursor.slice(0, this.#offsetTo("lineEnd"));
    const upToColumn = graphemes(line).slice(0, column).join("");
    this.#moveBy(upToColumn.length);
  }

  /** The rows around the cursor. With `mask`, that is drawn in place of each character. */
  view(area: EditorArea, mask?: string): string[] {
    return renderEditor(this.#beforeCursor, this.#afterCursor, area, mask);
  }

  #apply([action, motion]: Edit): void {
    const offset = this.#offsetTo(motion);
    if (action === "move") return this.#moveBy(offset);

    const deleted = this.#deleteBy(offset);
    if (action === "kill" && deleted) this.#killed = deleted;
  }

  /** Code units from the cursor to where a motion ends; negative is leftwards. */
  #offsetTo(motion: Motion): number {
    const before = this.#beforeCursor;
    const after = this.#afterCursor;

    switch (motion) {
      case "left":
        return -lastGrapheme(before).length;
      case "right":
        return firstGrapheme(after).length;
      case "wordLeft":
        return findLastWordStart(before, WORD_CHARACTER) - before.length;
      case "spaceLeft":
        return findLastWordStart(before, /\S/) - before.length;
      case "wordRight":
        return THROUGH_NEXT_WORD.exec(after)![0].length;
      case "lineStart":
        return before.lastIndexOf("\n") + 1 - before.length;
      case "lineEnd":
        return after.search(/\n|$/);
    }
  }

  #moveBy(offset: number): void {
    const text = this.text;
    const cursor = this.#beforeCursor.length + offset;

    this.#beforeCursor = text.slice(0, cursor);
    this.#afterCursor = text.slice(cursor);
  }

  /** Deletes the text between the cursor and an offset from it, and returns that text. */
  #deleteBy(offset: number): string {
    if (offset < 0) {
      const deleted = this.#beforeCursor.slice(offset);
      this.#beforeCursor = this.#beforeCursor.slice(0, offset);
      return deleted;
    }

    const deleted = this.#afterCursor.slice(0, offset);
    this.#afterCursor = this.#afterCursor.slice(offset);
    return deleted;
  }
}

function firstGrapheme(text: string): string {
  return graphemes(text.slice(0, MAX_GRAPHEME_LENGTH)).at(0) ?? "";
}

function lastGrapheme(text: string): string {
  return graphemes(text.slice(-MAX_GRAPHEME_LENGTH)).at(-1) ?? "";
}

function findLastWordStart(text: string, wordCharacter: RegExp): number {
  let index = text.length;
  while (index > 0 && !wordCharacter.test(text[index - 1])) index--;
  while (index > 0 && wordCharacter.test(text[index - 1])) index--;

  return index;
}
