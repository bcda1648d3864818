// Finds the key bindings of a theme that cannot take effect.
import { quoted } from "../core/errors.ts";
import { didYouMean } from "../core/suggest.ts";

export interface BindingWarning {
  /** The key that the theme rebinds. */
  readonly key: string;
  readonly message: string;
  readonly hint?: string;
}

const CURSOR_KEYS = ["up", "down", "left", "right", "home", "end", "pageup", "pagedown", "insert", "delete"];
const CONTROL_CHORDS = [..."abcdefgklnopqrstuvwxyz\\]^_", "space", ...CURSOR_KEYS].map((key) => `ctrl+${key}`);
const NAMED_KEYS = ["enter", "escape", "tab", "shift+tab", "space", "backspace", ...CURSOR_KEYS, ...CONTROL_CHORDS];

/** Chords that a terminal sends as another key. */
const SENT_AS: Readonly<Record<string, string>> = {
  "ctrl+h": "backspace",
  "ctrl+i": "tab",
  "ctrl+j": "enter",
  "ctrl+m": "enter",
  "ctrl+[": "escape",
  "ctrl+@": "ctrl+space",
  "ctrl+enter": "enter",
  "shift+enter": "enter",
  " ": "space",
};

/** Words that name what a key does, and the key that does it. */
const KEY_FOR_ACTION: Readonly<Record<string, string>> = {
  submit: "enter",
  return: "enter",
  cancel: "ctrl+c",
  quit: "ctrl+c",
  back: "escape",
  next: "down",
  previous: "up",
  toggle: "space",
};

/** The keys that cannot be rebound, and what each does. */
const RESERVED_KEYS: Readonly<Record<string, string>> = { "ctrl+c": "cancels", "ctrl+z": "suspends" };

/**
 * The characters that some widgets use as shortcuts. A shortcut wins over a binding, so binding one is useless if the
 * target is a key that only those same widgets read.
 */
const WIDGET_SHORTCUTS = [
  { shortcuts: [..."jk123456789"], targets: ["up", "down", "pageup", "pagedown", "j", "k"], widgets: "a list" },
  { shortcuts: ["h", "l"], targets: ["left", "right", "h", "l"], widgets: "a confirm or slider" },
  { shortcuts: ["y", "n"], targets: ["y", "n"], widgets: "a confirm" },
  { shortcuts: ["a", "i", "space"], targets: ["a", "i", "space"], widgets: "a multiselect" },
];

const VIM_KEYS: Readonly<Record<string, string>> = { j: "down", k: "up", h: "left", l: "right" };

const PRINTABLE_CHARACTER = /^\P{Cc}$/u;

/** Checks the `keys` of a theme. */
export function checkBindings(bindings: Readonly<Record<string, unknown>>): BindingWarning[] {
  const warnings: BindingWarning[] = [];
  let canSubmit = bindings.enter === undefined;

  for (const [key, target] of Object.entries(bindings)) {
    if (target === undefined) continue;

    const warning = checkBoundKey(key) ?? checkTarget(key, target);
    if (warning) warnings.push(warning);
    else if (target === "enter") canSubmit = true;
  }

  if (!canSubmit) {
    const message = "enter is rebound, and no other key submits";
    warnings.push({ key: "enter", message, hint: 'Bind another key to "enter".' });
  }

  return warnings;
}

function checkBoundKey(key: string): BindingWarning | undefined {
  const reservedAction = lookUp(RESERVED_KEYS, key);
  if (reservedAction) return { key, message: `${key} cannot be rebound: it always ${reservedAction}` };

  const sentAs = lookUp(SENT_AS, key);
  if (sentAs) {
    return { key, message: `${quoted(key)} never arrives: it is read as ${sentAs}`, hint: "Bind another key." };
  }

  if (!isKeyName(key)) return { key, message: `${quoted(key)} is no key that prompts read`, hint: suggestKey(key) };

  return undefined;
}

function checkTarget(key: string, target: unknown): BindingWarning | undefined {
  if (typeof target !== "string" || !isKeyName(target)) {
    return { key, message: `${key} is bound to ${quoted(target)}, which is no key`, hint: suggestKey(String(target)) };
  }

  const meansTheSame = key === target || lookUp(VIM_KEYS, key) === target;
  if (meansTheSame) return undefined;

  const conflict = WIDGET_SHORTCUTS.find(({ shortcuts, targets }) =>
    shortcuts.includes(key) && targets.includes(target)
  );
  if (!conflict) return undefined;

  return { key, message: `${quoted(key)} keeps its own meaning in ${conflict.widgets}`, hint: "Bind another key." };
}

function isKeyName(name: string): boolean {
  const withoutAlt = name.replace(/^alt\+/, "");
  return NAMED_KEYS.includes(withoutAlt) || PRINTABLE_CHARACTER.test(withoutAlt);
}

function suggestKey(name: string): string {
  const intended = lookUp(KEY_FOR_ACTION, name.toLowerCase()) ?? lookUp(SENT_AS, name);
  if (intended) return `Write "${intended}".`;

  return didYouMean(name, NAMED_KEYS) ?? "A key is one character, or a name such as enter, pageup, ctrl+o or alt+x.";
}

/** Reads a table by a user's text, which may be the name of an inherited member such as `constructor`. */
function lookUp(table: Readonly<Record<string, string>>, key: string): string | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}
