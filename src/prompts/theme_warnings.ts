// The parts of a theme that are accepted and cannot take effect.
import { quoted } from "../core/errors.ts";
import { didYouMean } from "../core/suggest.ts";
import { FASTEST_SPIN_MS, ROLES, SYMBOLS, type ThemeOptions } from "../terminal/theme.ts";

export interface ThemeWarning {
  /** The keys that lead to the part, such as `["keys", "ctrl+c"]`. */
  readonly path: readonly string[];
  readonly message: string;
  readonly hint?: string;
}

/** A theme from a file, whose warnings have been reported with their lines. */
export interface LintedTheme extends ThemeOptions {
  readonly isLinted?: boolean;
}

type Finding = Omit<ThemeWarning, "path">;

const SETTINGS = ["preset", "colors", "symbols", "spinner", "rail", "keys"];
const SPINNER_SETTINGS = ["frames", "interval"];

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
const KEY_FOR: Readonly<Record<string, string>> = {
  submit: "enter",
  return: "enter",
  cancel: "ctrl+c",
  quit: "ctrl+c",
  back: "escape",
  next: "down",
  previous: "up",
  toggle: "space",
};

const FIXED: Readonly<Record<string, string>> = { "ctrl+c": "cancels", "ctrl+z": "suspends" };

/** Characters that are keys already, and the keys that are of use in just the same prompts. */
const OWN_MEANINGS = [
  { keys: [..."jk123456789"], rivals: ["up", "down", "pageup", "pagedown", "j", "k"], where: "a list" },
  { keys: ["h", "l"], rivals: ["left", "right", "h", "l"], where: "a confirm or slider" },
  { keys: ["y", "n"], rivals: ["y", "n"], where: "a confirm" },
  { keys: ["a", "i", "space"], rivals: ["a", "i", "space"], where: "a multiselect" },
];
const SYNONYMS: Readonly<Record<string, string>> = { j: "down", k: "up", h: "left", l: "right" };

function lookUp(table: Readonly<Record<string, string>>, key: string): string | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

function isKeyName(name: string): boolean {
  const base = name.replace(/^alt\+/, "");
  return NAMED_KEYS.includes(base) || /^\P{Cc}$/u.test(base);
}

function unknownKeyHint(name: string): string {
  const meant = lookUp(KEY_FOR, name.toLowerCase()) ?? lookUp(SENT_AS, name);
  if (meant) return `Write "${meant}".`;

  return didYouMean(name, NAMED_KEYS) ?? "A key is one character, or a name such as enter, pageup, ctrl+o or alt+x.";
}

function checkBinding(from: string, to: unknown): Finding | undefined {
  const fixedMeaning = lookUp(FIXED, from);
  if (fixedMeaning) return { message: `${from} cannot be rebound: it always ${fixedMeaning}` };

  const sentAs = lookUp(SENT_AS, from);
  if (sentAs) return { message: `${quoted(from)} never arrives: it is read as ${sentAs}`, hint: "Bind another key." };

  if (!isKeyName(from)) return { message: `${quoted(from)} is no key that prompts read`, hint: unknownKeyHint(from) };

  if (typeof to !== "string" || !isKeyName(to)) {
    return { message: `${from} is bound to ${quoted(to)}, which is no key`, hint: unknownKeyHint(String(to)) };
  }

  const clash = OWN_MEANINGS.find(({ keys, rivals }) => keys.includes(from) && rivals.includes(to));
  if (!clash || from === to || lookUp(SYNONYMS, from) === to) return undefined;

  return { message: `${quoted(from)} keeps its own meaning in ${clash.where}`, hint: "Bind another key." };
}

function bindingWarnings(keys: Readonly<Record<string, unknown>>): ThemeWarning[] {
  const warnings: ThemeWarning[] = [];
  let canSubmit = keys.enter === undefined;
  for (const [from, to] of Object.entries(keys)) {
    if (to === undefined) continue;

    const finding = checkBinding(from, to);
    if (finding) warnings.push({ ...finding, path: ["keys", from] });
    else if (to === "enter") canSubmit = true;
  }

  if (!canSubmit) {
    const message = "enter is rebound, and no other key submits";
    warnings.push({ path: ["keys", "enter"], message, hint: 'Bind another key to "enter".' });
  }

  return warnings;
}

function unknownNames(path: readonly string[], given: object | undefined, known: readonly string[]): ThemeWarning[] {
  return Object.keys(given ?? {}).filter((name) => !known.includes(name)).map((name) => ({
    path: [...path, name],
    message: `${quoted(name)} is not known, and is ignored`,
    hint: didYouMean(name, known) ?? `The names are ${known.join(", ")}.`,
  }));
}

/** Names that mean nothing. The format of a toolbelt file refuses them already. */
function unknownThemeNames(theme: ThemeOptions): ThemeWarning[] {
  return [
    ...unknownNames([], theme, SETTINGS),
    ...unknownNames(["colors"], theme.colors, ROLES),
    ...unknownNames(["symbols"], theme.symbols, Object.keys(SYMBOLS)),
    ...unknownNames(["spinner"], theme.spinner, SPINNER_SETTINGS),
  ];
}

/** Known settings whose values have no effect. */
export function ineffectiveThemeValues({ keys, spinner, rail, symbols }: ThemeOptions): ThemeWarning[] {
  const warnings = bindingWarnings(keys ?? {});

  if (spinner?.frames?.length === 0) {
    warnings.push({ path: ["spinner", "frames"], message: "there are no frames, so the usual ones are drawn" });
  }

  if ((spinner?.interval ?? Infinity) < FASTEST_SPIN_MS) {
    warnings.push({ path: ["spinner", "interval"], message: `the shortest interval is ${FASTEST_SPIN_MS} ms` });
  }

  const railMarks = Object.keys(symbols ?? {}).filter((name) => name.startsWith("rail"));
  for (const name of rail === false ? railMarks : []) {
    warnings.push({ path: ["symbols", name], message: `${name} is not drawn, since rail is false` });
  }

  return warnings;
}

/** What to tell the author of a program about its theme. */
export function themeWarnings(theme: LintedTheme): string[] {
  if (theme.isLinted) return [];

  return [...unknownThemeNames(theme), ...ineffectiveThemeValues(theme)].map(({ path, message, hint }) => {
    const setting = ["theme", ...path.slice(0, -1)].join(".");
    return hint ? `${setting}: ${message}. ${hint}` : `${setting}: ${message}`;
  });
}
