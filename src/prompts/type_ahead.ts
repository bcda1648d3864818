import type { Key } from "../terminal/input/keys.ts";
import { sanitizeLine } from "../terminal/sanitize.ts";
import { graphemes } from "../terminal/width.ts";

/** The prompt that a {@link TypeAhead} reads for. */
export interface TypeAheadTarget {
  /** The time, in milliseconds. */
  now(): number;
  /** Whether a character is a key of the prompt, such as `j`, after the keys just typed. */
  isShortcut(char: string, before: string): boolean;
  /** Whether the name of an answer starts with this text. */
  startsName(text: string): boolean;
  /** Whether the theme makes a character stand for another key. */
  isRebound?(char: string): boolean;
  /** Notes the prompt's state, and gives a function that puts it back. */
  snapshot(): () => void;
}

/** After a pause this long, shortcuts are done with, and typing starts afresh. */
export const PAUSE_MS = 1000;
const CLEARING_KEYS = ["ctrl+u", "ctrl+w", "alt+backspace"];

/**
 * Text typed at a prompt whose letters are also keys. A key acts at once. If what follows shows that it began a word,
 * as the `j` of `java` does, its effect is taken back.
 */
export class TypeAhead {
  readonly #target: TypeAheadTarget;
  #typed = "";
  #isText = false;
  #startsAfresh = false;
  #lastKeyAt = 0;
  #restore = () => {};

  /** Starts with nothing typed. */
  constructor(target: TypeAheadTarget) {
    this.#target = target;
  }

  /** What has been typed. It is empty while all of that is shortcuts. */
  get text(): string {
    return this.#isText ? this.#typed : "";
  }

  /**
   * Takes a key, and says whether it changed the text. The prompt is then as it was before the text, and should show
   * what the text names. Any other key is the prompt's to act on.
   */
  read(key: Key): boolean {
    if (key.name === "char" || key.name === "paste") return this.#add(key);

    if (!this.#isText) {
      this.clear();
      return false;
    }

    if (key.name === "backspace") return this.#setText(graphemes(this.#typed).slice(0, -1).join(""));
    if (CLEARING_KEYS.includes(key.name)) return this.#setText("");

    // Text outlives Enter, so that a second Enter is refused like the first. More typing replaces it.
    if (key.name === "enter") this.#startsAfresh = true;
    return false;
  }

  /** Forgets the text, and leaves the prompt as it stands. */
  clear(): void {
    this.#typed = "";
    this.#isText = false;
    this.#startsAfresh = false;
  }

  #add({ name, text }: Key): boolean {
    const now = this.#target.now();
    const paused = now - this.#lastKeyAt >= PAUSE_MS;
    this.#lastKeyAt = now;

    if (this.#startsAfresh) this.#setText("");
    if (paused && !this.#isText && !this.#target.startsName(this.#typed + text)) this.clear();
    if (this.#typed === "") this.#restore = this.#target.snapshot();

    if (name === "paste") return this.#setText(this.#typed + sanitizeLine(text).trim());
    if (this.#isText || this.#continuesName(text)) return this.#setText(this.#typed + text);

    if (this.#target.isShortcut(text, this.#typed)) this.#typed += text;
    else if (this.#target.isRebound?.(text)) this.clear();
    else return this.#setText(this.#typed + text);

    return false;
  }

  /** Whether shortcuts have come to spell a name, as `18` does. A letter that is pressed again is still a key. */
  #continuesName(char: string): boolean {
    const isRepeat = !/\d/.test(char) && [...this.#typed].every((earlier) => earlier === char);

    return this.#typed !== "" && !isRepeat && this.#target.startsName(this.#typed + char);
  }

  #setText(text: string): true {
    this.#restore();
    this.clear();
    if (text.trim() !== "") {
      this.#typed = text.trimStart();
      this.#isText = true;
    }

    return true;
  }
}
