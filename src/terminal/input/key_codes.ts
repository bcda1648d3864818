// Which key a character or a whole control sequence stands for.

/** One key press, or one paste. */
export interface Key {
  /** `char`, `paste`, or a name such as `enter`, `escape`, `up`, `shift+tab`, `ctrl+a`, `alt+b`. */
  readonly name: string;
  /** The character or the pasted text; otherwise empty. */
  readonly text: string;
}

const CONTROLS: Readonly<Record<string, string>> = {
  "\r": "enter",
  "\n": "enter",
  "\0": "ctrl+space",
  "\t": "tab",
  "\b": "backspace",
  "\x1b": "escape",
  "\x7f": "backspace",
};
const BY_LETTER: Readonly<Record<string, string>> = { A: "up", B: "down", C: "right", D: "left", H: "home", F: "end" };
const BY_NUMBER = [, "home", "insert", "delete", "end", "pageup", "pagedown", "home", "end"];

const SHIFT = 1;
const ALT = 2;
const CTRL = 4;
/** Super, Hyper and Meta. The bits above them are Caps Lock and Num Lock, which make no chord. */
const OTHER_MODIFIERS = 8 | 16 | 32;

/** rxvt tells the modifiers of a numbered key by the final character. */
const RXVT_MODIFIERS: Readonly<Record<string, number>> = { "$": SHIFT, "^": CTRL, "@": CTRL | SHIFT };

/** The first parameter of a key in xterm's modifyOtherKeys encoding. */
const MODIFY_OTHER_KEYS = 27;
const KITTY_RELEASE = 3;
const KITTY_KEYPAD_START = 57399;
/** The keypad, in the order of its codes in the kitty protocol. */
const KITTY_KEYPAD = [
  ..."0123456789./*-+\r=,",
  ..."left right up down pageup pagedown home end insert delete".split(" "),
];
const NAMED_CODES = [0x09, 0x0d, 0x1b, 0x08, 0x7f];
const LAST_CODE_POINT = 0x10ffff;

export function named(name: string): Key {
  return { name, text: "" };
}

/** The key that sends one character. A C1 control is none. */
export function keyOfCharacter(char: string): Key | undefined {
  if (Object.hasOwn(CONTROLS, char)) return named(CONTROLS[char]);

  const code = char.charCodeAt(0);
  if (code < 0x20) return named(`ctrl+${String.fromCharCode(code + 0x40).toLowerCase()}`);

  return code >= 0x80 && code <= 0x9f ? undefined : { name: "char", text: char };
}

export function withAlt({ name, text }: Key): Key {
  return named(`alt+${name === "char" ? text : name}`);
}

/** Shift changes nothing on these keys, and Ctrl outranks Alt. */
function cursorKey(name: string | undefined, held: number): Key | undefined {
  if (!name) return undefined;
  if (held & CTRL) return named(`ctrl+${name}`);

  return named(held & ALT ? `alt+${name}` : name);
}

/** The text of a code point. The private use area is where kitty puts keys such as Shift itself. */
function printable(code: number | undefined): string | undefined {
  if (!code || code > LAST_CODE_POINT) return undefined;

  const char = String.fromCodePoint(code);
  return /[\p{Cc}\p{Cs}\p{Co}]/u.test(char) ? undefined : char;
}

function chord(base: string, held: number): Key {
  const shift = held & SHIFT ? "shift+" : "";
  const ctrl = held & CTRL ? "ctrl+" : "";
  const alt = held & ALT ? "alt+" : "";
  return named(alt + ctrl + shift + base);
}

/** A key that is sent as its code point, with the code points that it has under Shift and on a US layout. */
function codedKey([code, shifted, onUsLayout]: readonly number[], held: number, typed?: string): Key | undefined {
  if (held & OTHER_MODIFIERS) return undefined;

  const keypad = KITTY_KEYPAD[code - KITTY_KEYPAD_START];
  if (keypad?.length > 1) return cursorKey(keypad, held);
  if (keypad) return codedKey([keypad.charCodeAt(0)], held);

  if (NAMED_CODES.includes(code)) {
    const name = CONTROLS[String.fromCharCode(code)];
    return chord(name, name === "backspace" ? held & ~SHIFT : held);
  }

  const char = printable(code);
  if (!char) return undefined;

  if (held & CTRL) {
    const base = code > 0x7f ? printable(onUsLayout) ?? char : char;
    return chord(base === " " ? "space" : base.toLowerCase(), held);
  }

  const text = held & SHIFT ? printable(shifted) ?? char.toUpperCase() : char;
  return held & ALT ? named(`alt+${text}`) : { name: "char", text: typed || text };
}

/** The key that a CSI or SS3 sequence stands for. Replies, reports and function keys stand for none. */
export function keyOfSequence(kind: "csi" | "ss3", parameters: string, final: string): Key | undefined {
  if (/[^\d:;]/.test(parameters)) return undefined;

  const [codes, [modifiers, event] = [], third = []] = parameters.split(";").map((part) => part.split(":").map(Number));
  const held = (modifiers || 1) - 1;
  if (event === KITTY_RELEASE) return undefined;

  // rxvt sends its arrows in lower case: with Ctrl after SS3, and with Shift after CSI.
  if (/[a-d]/.test(final) && parameters === "") {
    return cursorKey(BY_LETTER[final.toUpperCase()], kind === "ss3" ? CTRL : SHIFT);
  }

  if (Object.hasOwn(BY_LETTER, final)) {
    const isPosition = codes[0] > 1 && modifiers !== undefined;
    return isPosition ? undefined : cursorKey(BY_LETTER[final], held);
  }

  if (kind === "ss3") return final === "M" && parameters === "" ? named("enter") : undefined;
  if (final === "Z") return chord("tab", held | SHIFT);
  if (final === "u") return codedKey(codes, held, third.map(printable).join(""));
  if (final === "~" && codes[0] === MODIFY_OTHER_KEYS) return codedKey(third, held);
  if (final === "~") return cursorKey(BY_NUMBER[codes[0]], held);

  const isRxvt = Object.hasOwn(RXVT_MODIFIERS, final) && modifiers === undefined;
  return isRxvt ? cursorKey(BY_NUMBER[codes[0]], RXVT_MODIFIERS[final]) : undefined;
}
