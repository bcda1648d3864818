// deno-lint-ignore-file no-control-regex
import { matchAt } from "../../core/match_at.ts";
import { addAlt, characterKey, type Key, namedKey } from "./key.ts";
import { decodeCharacter, decodeSequence } from "./key_codes.ts";
import { ESC, scanSequence } from "./sequences.ts";

/** Turns terminal bytes into keys, however the bytes are cut up on the way. It has no clock: see `KeyReader`. */
export interface KeyDecoder {
  /** Takes the next bytes, and returns the keys that they complete. */
  push(bytes: Uint8Array): Key[];
  /** Whether the input so far ends in the middle of something, so that a pause would have a meaning. */
  isUnfinished(): boolean;
  /** Call after a short pause. It tells Esc from the start of a sequence. */
  flush(): Key[];
  /** Call after a long pause. It gives up a sequence whose end has not come. */
  expire(): Key[];
}

/** What stands at a position of the input. `end` is the position after it. */
type Token =
  | { readonly kind: "key"; readonly key: Key; readonly end: number }
  | { readonly kind: "pasteStart" | "ignored"; readonly end: number }
  | { readonly kind: "unfinished" };

const UNFINISHED: Token = { kind: "unfinished" };

const CTRL_C = "\x03";
const PASTE_END = "\x1b[201~";
const PLAIN_TEXT = /[ -~]+/y;
/** Input that starts a sequence only if more follows at once: Esc, and Alt with Esc, Space or a punctuation mark. */
const LIKELY_A_KEY = /^\x1b[\x1b -/]?$/;

export function createKeyDecoder(): KeyDecoder {
  return new Decoder();
}

class Decoder implements KeyDecoder {
  readonly #utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  /** Input that has not become keys yet. */
  #pending = "";
  /** The text so far of a bracketed paste, while one is under way. */
  #pasted: string | undefined;
  /** There has been a pause in the middle of the paste. */
  #isPasteStalled = false;
  #isAfterCarriageReturn = false;

  push(bytes: Uint8Array): Key[] {
    const text = this.#utf8.decode(bytes, { stream: true });
    if (text === "") return [];

    // A paste whose end never comes must not swallow Ctrl+C.
    if (this.#isPasteStalled && isCtrlC(readToken(text, 0))) {
      this.#pasted = undefined;
      this.#pending = "";
    }
    this.#isPasteStalled = false;

    this.#pending += text;
    return this.#readPending();
  }

  isUnfinished(): boolean {
    return this.#isPasting || this.#pending !== "";
  }

  flush(): Key[] {
    this.#isPasteStalled = this.#isPasting;

    return LIKELY_A_KEY.test(this.#pending) ? this.expire() : [];
  }

  expire(): Key[] {
    // The rest of a slow paste would be taken for keys, and its newlines for Enter.
    if (this.#isPasting) return [];

    const pending = this.#pending;
    this.#pending = "";
    if (pending === ESC) return [namedKey("escape")];

    const isAltChord = pending.length === 2 && pending[0] === ESC;
    if (!isAltChord) return [];

    const key = decodeCharacter(pending[1]);
    return key ? [addAlt(key)] : [];
  }

  get #isPasting(): boolean {
    return this.#pasted !== undefined;
  }

  #readPending(): Key[] {
    const keys: Key[] = [];
    let position = 0;

    while (position < this.#pending.length) {
      const next = this.#isPasting ? this.#readPaste(position, keys) : this.#readKeys(position, keys);
      const needsMoreInput = next === position;
      if (needsMoreInput) break;

      position = next;
    }

    this.#pending = this.#pending.slice(position);
    return keys;
  }

  /** Adds the keys at a position to `keys`, and returns the position after them. */
  #readKeys(position: number, keys: Key[]): number {
    // A paste without brackets is thousands of plain characters, and they need no grammar.
    const plainText = matchAt(PLAIN_TEXT, this.#pending, position);
    if (plainText) {
      for (let nth = 0; nth < plainText.length; nth++) keys.push(characterKey(plainText[nth]));
      this.#isAfterCarriageReturn = false;
      return position + plainText.length;
    }

    const token = readToken(this.#pending, position);
    if (token.kind === "unfinished") return position;

    // CR and LF together are one Enter.
    const endsCrlf = this.#isAfterCarriageReturn && this.#pending[position] === "\n";
    this.#isAfterCarriageReturn = this.#pending[token.end - 1] === "\r";

    if (token.kind === "key" && !endsCrlf) keys.push(token.key);
    if (token.kind === "pasteStart") this.#pasted = "";

    return token.end;
  }

  /** Reads on in a paste, adds it to `keys` if it ends, and returns the position reached. */
  #readPaste(position: number, keys: Key[]): number {
    const end = this.#pending.indexOf(PASTE_END, position);
    if (end < 0) {
      // The tail is kept back, since it may be the first part of the end marker.
      const tailStart = Math.max(position, this.#pending.length - PASTE_END.length);
      this.#pasted += this.#pending.slice(position, tailStart);
      return tailStart;
    }

    const text = this.#pasted + this.#pending.slice(position, end);
    keys.push({ name: "paste", text: text.replace(/\r\n?/g, "\n") });
    this.#pasted = undefined;

    return end + PASTE_END.length;
  }
}

/** Reads one key or sequence. */
function readToken(input: string, position: number): Token {
  const sequence = scanSequence(input, position);
  if (!sequence) {
    const char = characterAt(input, position);
    if (char === ESC) return readAltChord(input, position + 1);

    return toToken(decodeCharacter(char), position + char.length);
  }

  if (sequence.kind === "unfinished" || sequence.kind === "ignored") return sequence;

  const { kind, parameters, final, end } = sequence;
  const startsPaste = kind === "csi" && parameters === "200" && final === "~";
  if (startsPaste) return { kind: "pasteStart", end };

  return toToken(decodeSequence(sequence), end);
}

/** Reads what follows an escape byte that starts no sequence: a key pressed with Alt. Ctrl+C stays itself. */
function readAltChord(input: string, position: number): Token {
  if (position === input.length) return UNFINISHED;

  const char = characterAt(input, position);
  if (char === CTRL_C) return { kind: "ignored", end: position };

  const mayStartSequence = char === ESC && position + 1 === input.length;
  if (mayStartSequence) return UNFINISHED;

  const startsSequence = scanSequence(input, position) !== undefined;
  const token = startsSequence ? readToken(input, position) : toToken(decodeCharacter(char), position + char.length);
  if (token.kind !== "key" || isCtrlC(token)) return token;

  return { ...token, key: addAlt(token.key) };
}

function toToken(key: Key | undefined, end: number): Token {
  return key ? { kind: "key", key, end } : { kind: "ignored", end };
}

function isCtrlC(token: Token): boolean {
  return token.kind === "key" && token.key.name === "ctrl+c";
}

function characterAt(input: string, position: number): string {
  return String.fromCodePoint(input.codePointAt(position)!);
}
