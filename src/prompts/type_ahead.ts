import type { Key } from "../terminal/input/key.ts";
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
  /** Saves the prompt's state, and returns a function that restores it. */
  snapshot(): () => void;
}

/** After a pause this long, the shortcuts pressed so far no longer count as the start of a word. */
export const TYPING_PAUSE_MS = 1000;

const CLEARING_KEYS = ["ctrl+u", "ctrl+w", "alt+backspace"];

/**
 * Text typed at a prompt whose letters are also keys. A key acts at once. If what follows shows that it began a word,
 * as the `j` of `java` does, its effect is taken back.
 */
export class TypeAhead {
  readonly #target: TypeAheadTarget;
  /** The characters typed so far, shortcuts included. */
  #typed = "";
  /** Whether those characters have turned out to be text, and not a run of shortcuts. */
  #isText = false;
  #nextCharReplaces = false;
  #lastKeyAt = 0;
  /** Puts the prompt back as it was before the first character. */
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
    if (key.name === "char" || key.name === "paste") return this.#readCharacters(key);

    if (!this.#isText) {
      this.clear();
      return false;
    }

    if (key.name === "backspace") {
      const remaining = graphemes(this.#typed).slice(0, -1);
      return this.#setText(remaining.join(""));
    }

    if (CLEARING_KEYS.includes(key.name)) return this.#setText("");

    // Text outlives Enter, so that a second Enter is refused like the first. More typing replaces it.
    if (key.name === "enter") this.#nextCharReplaces = true;
    return false;
  }

  /** Forgets the text, and leaves the prompt as it stands. */
  clear(): void {
    this.#typed = "";
    this.#isText = false;
    this.#nextCharReplaces = false;
  }

  #readCharacters({ name, text }: Key): boolean {
    this.#dropStaleInput(text);
    if (this.#typed === "") this.#restore = this.#target.snapshot();

    if (name === "paste") return this.#setText(this.#typed + sanitizeLine(text).trim());
    if (this.#isText || this.#continuesName(text)) return this.#setText(this.#typed + text);

    if (this.#target.isShortcut(text, this.#typed)) {
      this.#typed += text;
      return false;
    }

    if (this.#target.isRebound?.(text)) {
      this.clear();
      return false;
    }

    return this.#setText(this.#typed + text);
  }

  /** Forgets text that Enter has refused, and shortcuts before a pause, unless `next` makes a name of them. */
  #dropStaleInput(next: string): void {
    const now = this.#target.now();
    const hasPaused = now - this.#lastKeyAt >= TYPING_PAUSE_MS;
    this.#lastKeyAt = now;

    if (this.#nextCharReplaces) this.#setText("");

    const hasOldShortcuts = hasPaused && !this.#isText;
    if (hasOldShortcuts && !this.#target.startsName(this.#typed + next)) this.clear();
  }

  /** Whether shortcuts have come to spell a name, as `18` does. */
  #continuesName(char: string): boolean {
    if (this.#typed === "") return false;

    // A letter that is pressed again is still a key.
    const isDigit = /\d/.test(char);
    const isRepeat = [...this.#typed].every((earlier) => earlier === char);
    if (isRepeat && !isDigit) return false;

    return this.#target.startsName(this.#typed + char);
  }

  /** Undoes what the shortcuts did and replaces the text. It returns true, which is `read`'s result for a change. */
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
