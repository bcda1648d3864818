// Which key a character or a whole control sequence stands for.
import { addAlt, characterKey, type Key, namedKey } from "./key.ts";
import type { KeySequence } from "./sequences.ts";

/** The control characters whose key is not simply Ctrl with a letter. */
const CONTROL_KEYS: Readonly<Record<string, string>> = {
  "\r": "enter",
  "\n": "enter",
  "\0": "ctrl+space",
  "\t": "tab",
  "\b": "backspace",
  "\x1b": "escape",
  "\x7f": "backspace",
};

/** The keys that a sequence names by its final letter, as in `ESC [ A`. */
const LETTER_KEYS: Readonly<Record<string, string>> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  H: "home",
  F: "end",
};

/** The keys that a sequence names by a number, as in `ESC [ 3 ~`. */
const NUMBERED_KEYS: Readonly<Record<number, string>> = {
  1: "home",
  2: "insert",
  3: "delete",
  4: "end",
  5: "pageup",
  6: "pagedown",
  7: "home",
  8: "end",
};

// The modifiers are bits of one number.
const SHIFT = 1;
const ALT = 2;
const CTRL = 4;
/** Super, Hyper and Meta. The bits above them are Caps Lock and Num Lock, which make no chord. */
const OTHER_MODIFIERS = 8 | 16 | 32;

/** rxvt tells the modifiers of a numbered key by the final character. */
const RXVT_MODIFIERS: Readonly<Record<string, number>> = { "$": SHIFT, "^": CTRL, "@": CTRL | SHIFT };
const RXVT_ARROW = /[a-d]/;

/** The first parameter of a key in xterm's modifyOtherKeys encoding. */
const MODIFY_OTHER_KEYS = 27;

const KITTY_RELEASE_EVENT = 3;
const KITTY_KEYPAD_START = 57399;
/** The keypad, in the order of its codes in the kitty protocol: its characters, then the names of its other keys. */
const KITTY_KEYPAD = [
  ..."0123456789./*-+\r=,",
  ..."left right up down pageup pagedown home end insert delete".split(" "),
];

/** Tab, Enter, Esc and the two codes of Backspace. */
const NAMED_CODE_POINTS = [0x09, 0x0d, 0x1b, 0x08, 0x7f];
const MAX_ASCII = 0x7f;
const MAX_CODE_POINT = 0x10ffff;
/** Controls, surrogates, and the private use area, where kitty puts keys such as Shift itself. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Co}]/u;
const NUMERIC_PARAMETERS = /^[\d:;]*$/;

/** The parameters of a sequence: `codes;modifiers:event;extra`, where each list is divided by colons. */
interface KeyParameters {
  readonly codes: readonly number[];
  readonly modifiers: number;
  readonly hasModifierField: boolean;
  readonly isRelease: boolean;
  /** The text that the key types in the kitty protocol; the key itself in modifyOtherKeys. */
  readonly extra: readonly number[];
}

/** The key that sends one character. A C1 control is no key. */
export function decodeCharacter(char: string): Key | undefined {
  if (Object.hasOwn(CONTROL_KEYS, char)) return namedKey(CONTROL_KEYS[char]);

  const code = char.charCodeAt(0);
  if (code < 0x20) {
    // Ctrl sends the code of the capital letter, less 0x40.
    const letter = String.fromCharCode(code + 0x40).toLowerCase();
    return namedKey(`ctrl+${letter}`);
  }

  const isC1Control = code >= 0x80 && code <= 0x9f;
  return isC1Control ? undefined : characterKey(char);
}

/** The key that a CSI or SS3 sequence stands for. Replies, reports and function keys stand for none. */
export function decodeSequence({ kind, parameters, final }: KeySequence): Key | undefined {
  if (!NUMERIC_PARAMETERS.test(parameters)) return undefined;

  // rxvt sends its arrows in lower case: with Ctrl after SS3, and with Shift after CSI.
  if (parameters === "" && RXVT_ARROW.test(final)) {
    return navigationKey(LETTER_KEYS[final.toUpperCase()], kind === "ss3" ? CTRL : SHIFT);
  }

  const parsed = parseParameters(parameters);
  if (parsed.isRelease) return undefined;

  if (Object.hasOwn(LETTER_KEYS, final)) {
    const isCursorPosition = parsed.codes[0] > 1 && parsed.hasModifierField;
    return isCursorPosition ? undefined : navigationKey(LETTER_KEYS[final], parsed.modifiers);
  }

  if (kind === "csi") return decodeCsi(final, parsed);

  const isKeypadEnter = final === "M" && parameters === "";
  return isKeypadEnter ? namedKey("enter") : undefined;
}

function parseParameters(parameters: string): KeyParameters {
  const fields = parameters.split(";").map((field) => field.split(":").map(Number));
  const [codes, modifierField = [], extra = []] = fields;
  const [modifiersPlusOne, event] = modifierField;

  return {
    codes,
    modifiers: modifiersPlusOne ? modifiersPlusOne - 1 : 0,
    hasModifierField: modifierField.length > 0,
    isRelease: event === KITTY_RELEASE_EVENT,
    extra,
  };
}

function decodeCsi(final: string, { codes, modifiers, hasModifierField, extra }: KeyParameters): Key | undefined {
  if (final === "Z") return chord("tab", modifiers | SHIFT);

  if (final === "u") {
    const typedText = extra.map(toPrintable).join("");
    return decodeCodePoint(codes, modifiers, typedText);
  }

  const [number] = codes;
  if (final === "~") {
    if (number === MODIFY_OTHER_KEYS) return decodeCodePoint(extra, modifiers);

    return navigationKey(NUMBERED_KEYS[number], modifiers);
  }

  const isRxvt = Object.hasOwn(RXVT_MODIFIERS, final) && !hasModifierField;
  return isRxvt ? navigationKey(NUMBERED_KEYS[number], RXVT_MODIFIERS[final]) : undefined;
}

/** A key that is sent as its code point, followed by the code points that it has under Shift and on a US layout. */
function decodeCodePoint(codes: readonly number[], modifiers: number, typedText?: string): Key | undefined {
  if (modifiers & OTHER_MODIFIERS) return undefined;

  const [code, shiftedCode, usLayoutCode] = codes;
  const keypadKey = KITTY_KEYPAD[code - KITTY_KEYPAD_START];
  if (keypadKey) return decodeKeypadKey(keypadKey, modifiers);

  if (NAMED_CODE_POINTS.includes(code)) {
    const name = CONTROL_KEYS[String.fromCharCode(code)];
    const ignoresShift = name === "backspace";
    return chord(name, ignoresShift ? modifiers & ~SHIFT : modifiers);
  }

  const char = toPrintable(code);
  if (!char) return undefined;

  if (modifiers & CTRL) {
    // On a layout such as the Russian one, Ctrl+C is the key where a US layout has C.
    const usLayoutChar = code > MAX_ASCII ? toPrintable(usLayoutCode) : undefined;
    const base = usLayoutChar ?? char;
    return chord(base === " " ? "space" : base.toLowerCase(), modifiers);
  }

  const shiftedChar = toPrintable(shiftedCode) ?? char.toUpperCase();
  const text = modifiers & SHIFT ? shiftedChar : char;
  if (modifiers & ALT) return addAlt(characterKey(text));

  return characterKey(typedText || text);
}

function decodeKeypadKey(characterOrName: string, modifiers: number): Key | undefined {
  const isName = characterOrName.length > 1;
  if (isName) return navigationKey(characterOrName, modifiers);

  return decodeCodePoint([characterOrName.charCodeAt(0)], modifiers);
}

function toPrintable(code: number | undefined): string | undefined {
  if (!code || code > MAX_CODE_POINT) return undefined;

  const char = String.fromCodePoint(code);
  return UNPRINTABLE.test(char) ? undefined : char;
}

/** An arrow, Home, Delete or the like. Shift changes nothing on these keys, and Ctrl outranks Alt. */
function navigationKey(name: string | undefined, modifiers: number): Key | undefined {
  if (!name) return undefined;
  if (modifiers & CTRL) return namedKey(`ctrl+${name}`);
  if (modifiers & ALT) return namedKey(`alt+${name}`);
  return namedKey(name);
}

/** A key with all its modifiers in its name. */
function chord(base: string, modifiers: number): Key {
  const alt = modifiers & ALT ? "alt+" : "";
  const ctrl = modifiers & CTRL ? "ctrl+" : "";
  const shift = modifiers & SHIFT ? "shift+" : "";

  return namedKey(alt + ctrl + shift + base);
}
