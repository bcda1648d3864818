import type { Key } from "./input/keys.ts";
import { sanitize } from "./sanitize.ts";
import type { Theme } from "./theme.ts";
import { graphemes, widthOf } from "./width.ts";

/** Far more code units than any real grapheme has, so a step never segments the whole text. */
const REACH = 128;

/** Text with a cursor, edited by grapheme with the readline keys. */
export class LineEditor {
  #before: string;
  #after = "";
  #killed = "";

  constructor(text = "") {
    this.#before = text;
  }

  get text(): string {
    return this.#before + this.#after;
  }

  set text(text: string) {
    [this.#before, this.#after] = [text, ""];
  }

  get atEnd(): boolean {
    return this.#after === "";
  }

  insert(text: string): void {
    this.#before += text;
  }

  /** Code units from the cursor to a boundary; negative is leftwards. */
  #distance(to: "left" | "right" | "wordLeft" | "wordRight" | "spaceLeft" | "start" | "end"): number {
    const [before, after] = [this.#before, this.#after];
    const runBack = (isPart: RegExp) => {
      let at = before.length;
      while (at > 0 && !isPart.test(before[at - 1])) at--;
      while (at > 0 && isPart.test(before[at - 1])) at--;
      return at - before.length;
    };
    switch (to) {
      case "left":
        return -(graphemes(before.slice(-REACH)).at(-1)?.length ?? 0);
      case "right":
        return graphemes(after.slice(0, REACH))[0]?.length ?? 0;
      case "wordLeft":
        return runBack(/[\w\x80-\uffff]/);
      case "spaceLeft":
        return runBack(/\S/);
      case "wordRight":
        return /^[^\w\x80-\uffff]*[\w\x80-\uffff]*/.exec(after)![0].length;
      case "start":
        return before.lastIndexOf("\n") + 1 - before.length;
      case "end":
        return after.search(/\n|$/);
    }
  }

  #move(distance: number): true {
    const [text, at] = [this.text, this.#before.length + distance];
    [this.#before, this.#after] = [text.slice(0, at), text.slice(at)];
    return true;
  }

  #remove(distance: number, keep = true): true {
    const removed = distance < 0 ? this.#before.slice(distance) : this.#after.slice(0, distance);
    if (distance < 0) this.#before = this.#before.slice(0, distance);
    else this.#after = this.#after.slice(distance);
    if (keep && removed) this.#killed = removed;
    return true;
  }

  /** Moves to the same column of the line above or below. */
  moveLine(direction: -1 | 1): void {
    const column = graphemes(this.#before.slice(this.#before.lastIndexOf("\n") + 1)).length;
    if (!(direction < 0 ? this.#before : this.#after).includes("\n")) return;
    this.#move(this.#distance(direction < 0 ? "start" : "end") + direction);
    this.#move(this.#distance("start"));
    this.#move(graphemes(this.#after.slice(0, this.#distance("end"))).slice(0, column).join("").length);
  }

  /** Applies a key, and says whether it was an editing key. */
  key({ name, text }: Key): boolean {
    switch (name) {
      case "char":
      case "paste":
      case "ctrl+y":
        this.insert(name === "ctrl+y" ? this.#killed : text);
        return true;
      case "left":
      case "ctrl+b":
        return this.#move(this.#distance("left"));
      case "right":
      case "ctrl+f":
        return this.#move(this.#distance("right"));
      case "alt+b":
      case "alt+left":
      case "ctrl+left":
        return this.#move(this.#distance("wordLeft"));
      case "alt+f":
      case "alt+right":
      case "ctrl+right":
        return this.#move(this.#distance("wordRight"));
      case "home":
      case "ctrl+a":
        return this.#move(this.#distance("start"));
      case "end":
      case "ctrl+e":
        return this.#move(this.#distance("end"));
      case "backspace":
        return this.#remove(this.#distance("left"), false);
      case "ctrl+d":
        // On an empty line it is the end of input, as in a shell.
        return this.text !== "" && this.#remove(this.#distance("right"), false);
      case "delete":
        return this.#remove(this.#distance("right"), false);
      case "ctrl+w":
        return this.#remove(this.#distance("spaceLeft"));
      case "alt+backspace":
        return this.#remove(this.#distance("wordLeft"));
      case "alt+d":
        return this.#remove(this.#distance("wordRight"));
      case "ctrl+u":
        return this.#remove(this.#distance("start"));
      case "ctrl+k":
        return this.#remove(this.#distance("end"));
      default:
        return false;
    }
  }

  /** The rows around the cursor, wrapped by cell. */
  view(area: { columns: number; rows: number; theme: Theme; focused: boolean }, mask?: string): string[] {
    const { columns, rows, theme, focused } = area;
    // Text that cannot be in view is not measured. It is cut in whole screens, so that rows do not shift on each key.
    const span = Math.max(1, columns * rows) * 4;
    const from = Math.max(0, Math.floor(this.#before.length / span) - 1) * span;
    const cellsOf = (text: string) => graphemes(text).map((cell) => mask ?? sanitize(cell.replace("\t", " ")));
    const before = cellsOf(this.#before.slice(from));
    const cells = [...before, ...cellsOf(this.#after.slice(0, span)), "\n"];
    const lines = [""];
    let used = 0;
    let cursorRow = 0;
    const breakLine = () => {
      lines.push("");
      used = 0;
    };
    cells.forEach((cell, index) => {
      const atCursor = index === before.length;
      const lineEnd = atCursor && focused ? " " : "";
      const drawn = cell === "\n" ? lineEnd : cell;
      const width = widthOf(drawn);
      if (used + width > columns && used > 0) breakLine();
      if (atCursor) cursorRow = lines.length - 1;
      lines[lines.length - 1] += atCursor && focused ? theme.inverse(drawn) : drawn;
      used += width;
      if (cell === "\n" && index < cells.length - 1) breakLine();
    });
    const top = Math.max(0, cursorRow - rows + 1);
    return lines.slice(top, top + rows);
  }
}
