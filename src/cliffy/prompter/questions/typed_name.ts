import type { Host } from "@toolbelt/belt";
import { type NameMatch, TypeAhead, type TypeAheadTarget } from "@toolbelt/belt/keys";
import { sanitizeLine } from "../../text.ts";
import { decodeKey } from "../keys.ts";

/** The prompt that a name is typed at. */
interface TypingTarget<T> extends Pick<TypeAheadTarget, "isShortcut" | "snapshot"> {
  readonly names: { startsName(text: string): boolean; match(text: string): NameMatch<T> };
  /** Moves to the answer that the text names. */
  show(answer: T): void;
}

const MOVEMENT_KEYS = ["up", "down", "left", "right", "pageup", "pagedown"];

/** A name typed at one of Cliffy's prompts, which would take its letters for keys. */
export class TypedName<T> {
  readonly #target: TypingTarget<T>;
  readonly #typeAhead: TypeAhead;

  constructor(host: Host, target: TypingTarget<T>) {
    this.#target = target;
    this.#typeAhead = new TypeAhead({
      now: () => host.now(),
      isShortcut: target.isShortcut,
      startsName: (text) => target.names.startsName(text),
      snapshot: target.snapshot,
    });
  }

  /** What the typed text comes to, if there is any. */
  get match(): NameMatch<T> | undefined {
    const { text } = this.#typeAhead;

    return text === "" ? undefined : this.#target.names.match(text);
  }

  /** Why the typed text cannot be submitted, ready to show. */
  get problem(): string | undefined {
    const problem = this.match?.problem;

    return problem ? sanitizeLine(problem) : undefined;
  }

  /** The line that shows the typed text. */
  get line(): string | undefined {
    const { text } = this.#typeAhead;

    return text === "" ? undefined : `  Typed: ${sanitizeLine(text)}`;
  }

  /** Whether a name goes on with this character. */
  continuesWith(char: string): boolean {
    return this.#target.names.startsName(this.#typeAhead.text + char);
  }

  clear(): void {
    this.#typeAhead.clear();
  }

  /** Takes one of Cliffy's events, and says whether it was typing. Cliffy is to handle any other. */
  read(event: { readonly sequence?: string }): boolean {
    const key = decodeKey(event);
    if (MOVEMENT_KEYS.includes(key.name)) this.clear();
    if (!this.#typeAhead.read(key)) return false;

    const answer = this.match?.answer;
    if (answer !== undefined) this.#target.show(answer);

    return true;
  }
}
