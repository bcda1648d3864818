import { wantsPlain } from "../platform/environment.ts";
import type { Host, Writer } from "../platform/host.ts";
import { colorCode, colorDepth } from "./color.ts";

export { COLOR_NAMES } from "./color.ts";

/** What a colour is for. */
export type Role = "primary" | "success" | "warning" | "error" | "info" | "muted" | "accent";

/** One of the terminal's own colours, or `#rrggbb`. */
export type Color =
  | "black"
  | "red"
  | "green"
  | "yellow"
  | "blue"
  | "magenta"
  | "cyan"
  | "white"
  | "gray"
  | `#${string}`;

/** The built-in palettes. */
export type Preset = "default" | "catppuccin" | "dracula" | "nord" | "tokyonight" | "monokai";

/** The marks that can be replaced. */
export type SymbolName =
  | "active"
  | "done"
  | "pending"
  | "cancelled"
  | "info"
  | "success"
  | "warn"
  | "error"
  | "railStart"
  | "rail"
  | "railEnd"
  | "pointer"
  | "radioOn"
  | "radioOff"
  | "checkOn"
  | "checkOff"
  | "mask"
  | "barFull"
  | "barEmpty"
  | "line"
  | "dot"
  | "ellipsis"
  | "upDown"
  | "leftRight";

/** A look, as data. Pass it, or just a preset's name, as `theme`. */
export interface ThemeOptions {
  /** The palette to start from. */
  readonly preset?: Preset;
  /** Colours by role. */
  readonly colors?: Readonly<Partial<Record<Role, Color>>>;
  /** Marks by name. */
  readonly symbols?: Readonly<Partial<Record<SymbolName, string>>>;
  /** Spinner frames, and the milliseconds between them. */
  readonly spinner?: { readonly frames: readonly string[]; readonly interval?: number };
  /** `false` leaves out the line down the left. */
  readonly rail?: boolean;
  /** Extra bindings from a key to the key it stands for, such as `{ "ctrl+o": "enter" }`. */
  readonly keys?: Readonly<Record<string, string>>;
}

/** A look, fitted to one terminal. Each role is a function that paints text. */
export interface Theme extends Readonly<Record<Role | "bold" | "inverse" | "underline", (text: string) => string>> {
  /** The marks. */
  readonly symbols: Readonly<Record<SymbolName, string>>;
  /** The spinner. */
  readonly spinner: { readonly frames: readonly string[]; readonly interval: number };
  /** Extra key bindings. */
  readonly keys: Readonly<Record<string, string>>;
  /** Whether colours are drawn. */
  readonly colorful: boolean;
  /** Whether the terminal can show more than ASCII. */
  readonly unicode: boolean;
}

export const ROLES: readonly Role[] = ["primary", "success", "warning", "error", "info", "muted", "accent"];

/** Colours in the order of {@link ROLES}. */
export const PRESETS: Readonly<Record<Preset, readonly Color[]>> = {
  default: ["cyan", "green", "yellow", "red", "blue", "gray", "magenta"],
  catppuccin: ["#89b4fa", "#a6e3a1", "#f9e2af", "#f38ba8", "#74c7ec", "#7f849c", "#cba6f7"],
  dracula: ["#bd93f9", "#50fa7b", "#ffb86c", "#ff5555", "#8be9fd", "#6272a4", "#ff79c6"],
  nord: ["#88c0d0", "#a3be8c", "#ebcb8b", "#bf616a", "#81a1c1", "#616e88", "#b48ead"],
  tokyonight: ["#7aa2f7", "#9ece6a", "#e0af68", "#f7768e", "#7dcfff", "#737aa2", "#bb9af7"],
  monokai: ["#66d9ef", "#a6e22e", "#e6db74", "#f92672", "#66d9ef", "#75715e", "#ae81ff"],
};

/** Each mark in Unicode and in ASCII. */
export const SYMBOLS: Readonly<Record<SymbolName, readonly [string, string]>> = {
  active: ["◆", "*"],
  done: ["◇", "o"],
  pending: ["○", "-"],
  cancelled: ["■", "x"],
  info: ["●", "i"],
  success: ["◆", "+"],
  warn: ["▲", "!"],
  error: ["■", "x"],
  railStart: ["┌", ","],
  rail: ["│", "|"],
  railEnd: ["└", "`"],
  pointer: ["›", ">"],
  radioOn: ["●", "(*)"],
  radioOff: ["○", "( )"],
  checkOn: ["◼", "[x]"],
  checkOff: ["◻", "[ ]"],
  mask: ["•", "*"],
  barFull: ["━", "#"],
  barEmpty: ["─", "-"],
  line: ["─", "-"],
  dot: ["·", "-"],
  ellipsis: ["…", "..."],
  upDown: ["↑↓", "up/down"],
  leftRight: ["←→", "left/right"],
};

export const FASTEST_SPIN_MS = 10;

function hasUnicode(host: Host): boolean {
  if (wantsPlain(host) || host.env("TERM") === "linux") return false;
  if (host.os === "windows") return Boolean(host.env("WT_SESSION") || host.env("TERM_PROGRAM") || host.env("TERM"));
  const locale = host.env("LC_ALL") || host.env("LC_CTYPE") || host.env("LANG");
  return !locale || /utf-?8/i.test(locale);
}

function canDraw(text: string, unicode: boolean): boolean {
  return unicode || !/[^ -~]/.test(text);
}

function symbolsFor({ symbols: own, rail }: ThemeOptions, unicode: boolean): Theme["symbols"] {
  const symbols = {} as Record<SymbolName, string>;
  for (const name of Object.keys(SYMBOLS) as SymbolName[]) {
    const wanted = own?.[name];
    if (rail === false && name.startsWith("rail")) symbols[name] = " ";
    else if (wanted !== undefined && canDraw(wanted, unicode)) symbols[name] = wanted;
    else symbols[name] = SYMBOLS[name][unicode ? 0 : 1];
  }
  return symbols;
}

function spinnerFor({ spinner }: ThemeOptions, unicode: boolean): Theme["spinner"] {
  const own = spinner?.frames ?? [];
  const usable = own.length > 0 && own.every((frame) => canDraw(frame, unicode));
  const standard = unicode ? "◒◐◓◑" : "-\\|/";
  return { frames: usable ? own : [...standard], interval: Math.max(FASTEST_SPIN_MS, spinner?.interval ?? 100) };
}

function style(on: boolean, open: string, close: string): (text: string) => string {
  return (text) => on && text ? `\x1b[${open}m${text}\x1b[${close}m` : text;
}

/** Fits a look to what a stream can show. */
export function themeFor(
  host: Host,
  look: Preset | ThemeOptions = {},
  stream: Pick<Writer, "isTerminal"> = host.stderr,
): Theme {
  const options = typeof look === "string" ? { preset: look } : look;
  const { preset = "default", colors } = options;
  if (!Object.hasOwn(PRESETS, preset)) {
    throw new TypeError(`There is no theme "${preset}". The themes are ${Object.keys(PRESETS).join(", ")}`);
  }
  const depth = colorDepth(host, stream.isTerminal());
  const colorful = depth > 0;
  const unicode = hasUnicode(host);
  const roles = {} as Record<Role, (text: string) => string>;
  for (const [index, role] of ROLES.entries()) {
    roles[role] = style(colorful, colorCode(colors?.[role] ?? PRESETS[preset][index], depth), "39");
  }
  return {
    ...roles,
    bold: style(colorful, "1", "22"),
    underline: style(colorful, "4", "24"),
    // The text cursor is drawn this way, so it stays under NO_COLOR.
    inverse: style(true, "7", "27"),
    symbols: symbolsFor(options, unicode),
    spinner: spinnerFor(options, unicode),
    keys: options.keys ?? {},
    colorful,
    unicode,
  };
}
