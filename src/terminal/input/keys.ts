// deno-lint-ignore-file no-control-regex
import { type Key, keyOfCharacter, keyOfSequence, named, withAlt } from "./key_codes.ts";
import { ESC, scanSequence } from "./sequences.ts";

export type { Key } from "./key_codes.ts";

/** Turns terminal bytes into keys, however the bytes are cut up on the way. */
export interface KeyDecoder {
  push(bytes: Uint8Array): Key[];
  /** Whether the input so far ends in the middle of something, so that a pause would have a meaning. */
  isUnfinished(): boolean;
  /** Call after a short pause. It tells Esc from the start of a sequence. */
  flush(): Key[];
  /** Call after a long pause. It gives up a sequence whose end has not come. */
  expire(): Key[];
}

/** What was read at a position, and where it ends. */
interface Token {
  readonly end: number;
  readonly key?: Key;
  readonly startsPaste?: boolean;
}

const CTRL_C = "\x03";
const PASTE_END = "\x1b[201~";
const PLAIN_RUN = /[ -~]+/y;
/** Input that starts a sequence only if more follows at once: Esc, and Alt with Esc, Space or a punctuation mark. */
const LIKELY_A_KEY = /^\x1b[\x1b -/]?$/;

function characterAt(input: string, at: number): string {
  return String.fromCodePoint(input.codePointAt(at)!);
}

/** Reads what follows an escape byte that starts no sequence: a key pressed with Alt. Ctrl+C stays itself. */
function readAltChord(input: string, at: number): Token | undefined {
  if (at === input.length) return undefined;

  const char = characterAt(input, at);
  if (char === CTRL_C) return { end: at };

  if (char === ESC && at + 1 === input.length) return undefined;

  if (scanSequence(input, at)) {
    const token = readToken(input, at);
    if (!token?.key || token.key.name === "ctrl+c") return token;

    return { ...token, key: withAlt(token.key) };
  }

  const key = keyOfCharacter(char);
  return { end: at + char.length, key: key && withAlt(key) };
}

/** Reads one key or sequence. Gives undefined if more input is needed. */
function readToken(input: string, at: number): Token | undefined {
  const sequence = scanSequence(input, at);
  if (!sequence) {
    const char = characterAt(input, at);
    return char === ESC ? readAltChord(input, at + 1) : { end: at + char.length, key: keyOfCharacter(char) };
  }

  if (sequence.kind === "unfinished") return undefined;
  if (sequence.kind === "other") return { end: sequence.end };

  const { kind, parameters, final, end } = sequence;
  const startsPaste = kind === "csi" && parameters === "200" && final === "~";
  return { end, startsPaste, key: keyOfSequence(kind, parameters, final) };
}

class Decoder implements KeyDecoder {
  readonly #utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  #pending = "";
  #pasted: string | undefined;
  #pasteStalled = false;
  #afterReturn = false;

  push(bytes: Uint8Array): Key[] {
    const text = this.#utf8.decode(bytes, { stream: true });
    if (text === "") return [];

    // A paste whose end never comes must not swallow Ctrl+C.
    if (this.#pasteStalled && readToken(text, 0)?.key?.name === "ctrl+c") {
      this.#pasted = undefined;
      this.#pending = "";
    }
    this.#pasteStalled = false;
    this.#pending += text;

    const keys: Key[] = [];
    let at = 0;
    while (at < this.#pending.length) {
      const next = this.#pasted === undefined ? this.#readKeys(at, keys) : this.#readPaste(at, keys);
      if (next === at) break;
      at = next;
    }

    this.#pending = this.#pending.slice(at);
    return keys;
  }

  isUnfinished(): boolean {
    return this.#pasted !== undefined || this.#pending !== "";
  }

  flush(): Key[] {
    this.#pasteStalled = this.#pasted !== undefined;

    return LIKELY_A_KEY.test(this.#pending) ? this.expire() : [];
  }

  expire(): Key[] {
    // The rest of a slow paste would be taken for keys, and its newlines for Enter.
    if (this.#pasted !== undefined) return [];

    const pending = this.#pending;
    this.#pending = "";
    if (pending === ESC) return [named("escape")];

    const isAltChord = pending.length === 2 && pending[0] === ESC;
    return isAltChord ? [withAlt(keyOfCharacter(pending[1])!)] : [];
  }

  /** Adds the keys at a position, and gives the position after them. */
  #readKeys(at: number, keys: Key[]): number {
    // A paste without brackets is thousands of plain characters, and they need no grammar.
    PLAIN_RUN.lastIndex = at;
    const run = PLAIN_RUN.exec(this.#pending)?.[0];
    if (run) {
      for (const text of run) keys.push({ name: "char", text });
      this.#afterReturn = false;
      return at + run.length;
    }

    const token = readToken(this.#pending, at);
    if (!token) return at;

    const endsCrlf = this.#afterReturn && this.#pending[at] === "\n";
    this.#afterReturn = this.#pending[token.end - 1] === "\r";
    if (token.key && !endsCrlf) keys.push(token.key);
    if (token.startsPaste) this.#pasted = "";

    return token.end;
  }

  #readPaste(at: number, keys: Key[]): number {
    const end = this.#pending.indexOf(PASTE_END, at);
    if (end < 0) {
      // The tail is kept back, since it may be the first part of the end marker.
      const upTo = Math.max(at, this.#pending.length - PASTE_END.length);
      this.#pasted += this.#pending.slice(at, upTo);
      return upTo;
    }

    const text = this.#pasted + this.#pending.slice(at, end);
    keys.push({ name: "paste", text: text.replace(/\r\n?/g, "\n") });
    this.#pasted = undefined;

    return end + PASTE_END.length;
  }
}

export function keyDecoder(): KeyDecoder {
  return new Decoder();
}
