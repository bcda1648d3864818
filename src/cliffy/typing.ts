import type { Host } from "@toolbelt/belt";
import { type NameMatch, TypeAhead, type TypeAheadTarget } from "@toolbelt/belt/keys";
import { keyOf } from "./keys.ts";
import { harmlessLine } from "./text.ts";

interface TypingTarget<T> extends Pick<TypeAheadTarget, "isShortcut" | "snapshot"> {
  readonly names: { startsName(text: string): boolean; match(text: string): NameMatch<T> };
  /** Moves to the answer that the text names. */
  show(answer: T): void;
}

const MOVING_KEYS = ["up", "down", "left", "right", "pageup", "pagedown"];

/** A name typed at one of Cliffy's prompts, which would take its letters for keys. */
export class Typing<T> {
  readonly #target: TypingTarget<T>;
  readonly #typed: TypeAhead;

  constructor(host: Host, target: TypingTarget<T>) {
    this.#target = target;
    this.#typed = new TypeAhead({
      now: () => host.now(),
      isShortcut: target.isShortcut,
      startsName: (text) => target.names.startsName(text),
      snapshot: target.snapshot,
    });
  }

  /** What the typed text comes to, if there is any. */
  get match(): NameMatch<T> | undefined {
    return this.#typed.text === "" ? undefined : this.#target.names.match(this.#typed.text);
  }

  /** The line that shows the typed text. */
  get line(): string | undefined {
    return this.#typed.text === "" ? undefined : `  Typed: ${harmlessLine(this.#typed.text)}`;
  }

  /** Whether a name goes on with this character. */
  continuesWith(char: string): boolean {
    return this.#target.names.startsName(this.#typed.text + char);
  }

  clear(): void {
    this.#typed.clear();
  }

  /** Takes one of Cliffy's events, and says whether it was typing. Cliffy is to handle any other. */
  read(event: { readonly sequence?: string }): boolean {
    const key = keyOf(event);
    if (MOVING_KEYS.includes(key.name)) this.clear();
    if (!this.#typed.read(key)) return false;

    const answer = this.match?.answer;
    if (answer !== undefined) this.#target.show(answer);

    return true;
  }
}
