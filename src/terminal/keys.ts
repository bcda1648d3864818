// deno-lint-ignore-file no-control-regex

/** One key press, or one paste. */
export interface Key {
  /** `char`, `paste`, or a name such as `enter`, `escape`, `up`, `shift+tab`, `ctrl+a`, `alt+b`. */
  readonly name: string;
  /** The character or the pasted text; otherwise empty. */
  readonly text: string;
}

/** Turns terminal bytes into keys, however the bytes are cut up on the way. */
export interface KeyDecoder {
  push(bytes: Uint8Array): Key[];
  /** Whether a pause would mean something: Esc instead of the start of a sequence, or a paste that has broken off. */
  isAmbiguous(): boolean;
  /** Call after that pause. */
  flush(): Key[];
}

const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";
const CONTROLS: Readonly<Record<string, string>> = {
  "\r": "enter",
  "\n": "enter",
  "\0": "ctrl+space",
  "\t": "tab",
  "\b": "backspace",
  "\x7f": "backspace",
};
const BY_LETTER: Readonly<Record<string, string>> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  H: "home",
  F: "end",
  M: "enter",
  Z: "shift+tab",
};
const ALT_BIT = 2;
const CTRL_BIT = 4;
const BY_NUMBER = [, "home", "insert", "delete", "end", "pageup", "pagedown", "home", "end"];
// The Linux console sends its function keys as ESC [ [ and a letter.
const PLAIN_RUN = /[ -~]+/y;
const SEQUENCE = /\x1b(?:\[\[[A-E]|(?:\[([0-?]{0,32})[ -/]{0,4}|O)([@-~]))/y;
const UNFINISHED = /\x1b(?:\[\[|\[[0-?]{0,32}[ -/]{0,4}|O)?$/y;

const named = (name: string): Key => ({ name, text: "" });

function sequenceKey(parameters: string, letter: string): Key[] {
  const [code, modifiers = 1] = parameters.split(";").map(Number);
  const name = letter === "~" ? BY_NUMBER[code] : BY_LETTER[letter];
  if (!name) return [];
  const held = modifiers - 1;
  if (held & CTRL_BIT) return [named(`ctrl+${name}`)];
  return [named(held & ALT_BIT ? `alt+${name}` : name)];
}

export function keyDecoder(): KeyDecoder {
  const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  let pending = "";
  let pasted: string | undefined;
  let afterReturn = false;
  let pasteStalled = false;

  /** Consumes one key at a position, and gives the next position, or -1 if more input is needed. */
  function step(at: number, keys: Key[]): number {
    // A paste without brackets is thousands of plain characters, and they need none of the tests below.
    PLAIN_RUN.lastIndex = at;
    const run = PLAIN_RUN.exec(pending)?.[0];
    if (run) {
      for (let index = 0; index < run.length; index++) keys.push({ name: "char", text: run[index] });
      afterReturn = false;
      return at + run.length;
    }
    const char = String.fromCodePoint(pending.codePointAt(at)!);
    const endsCrlf = afterReturn && char === "\n";
    afterReturn = char === "\r";
    if (endsCrlf) return at + 1;
    if (char !== "\x1b") {
      const code = char.charCodeAt(0);
      if (CONTROLS[char]) keys.push(named(CONTROLS[char]));
      else if (code < 32) keys.push(named(`ctrl+${String.fromCharCode(code + 64).toLowerCase()}`));
      else if (code < 128 || code > 159) keys.push({ name: "char", text: char });
      return at + char.length;
    }
    UNFINISHED.lastIndex = SEQUENCE.lastIndex = at;
    if (UNFINISHED.test(pending)) return -1;
    const sequence = SEQUENCE.exec(pending);
    if (sequence?.[0] === PASTE_START) pasted = "";
    else if (sequence) keys.push(...sequenceKey(sequence[1] ?? "", sequence[2]));
    if (sequence) return at + sequence[0].length;
    const next = pending[at + 1];
    const withAlt = next >= " " && next <= "\x7f";
    keys.push(named(withAlt ? `alt+${CONTROLS[next] ?? next}` : "escape"));
    return at + (withAlt ? 2 : 1);
  }

  return {
    push(bytes) {
      // A paste whose end never comes must not swallow Ctrl+C.
      if (pasteStalled && bytes[0] === 3) [pasted, pending] = [undefined, ""];
      pasteStalled = false;
      pending += utf8.decode(bytes, { stream: true });
      const keys: Key[] = [];
      let at = 0;
      while (at < pending.length) {
        if (pasted === undefined) {
          const next = step(at, keys);
          if (next < 0) break;
          at = next;
          continue;
        }
        const end = pending.indexOf(PASTE_END, at);
        // The tail is kept back, since it may be the first part of the end marker.
        const upTo = end >= 0 ? end : Math.max(at, pending.length - PASTE_END.length);
        pasted += pending.slice(at, upTo);
        at = upTo;
        if (end < 0) break;
        keys.push({ name: "paste", text: pasted.replace(/\r\n?/g, "\n") });
        pasted = undefined;
        at += PASTE_END.length;
      }
      pending = pending.slice(at);
      return keys;
    },
    isAmbiguous: () => pasted !== undefined || pending === "\x1b",
    flush() {
      pasteStalled = pasted !== undefined;
      if (pasteStalled || pending !== "\x1b") return [];
      pending = "";
      return [named("escape")];
    },
  };
}
