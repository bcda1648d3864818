import { type Host, isSet, wantsPlain, type Writer } from "./host.ts";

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

export const COLOR_NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white", "gray"];

/** Bits of colour: 0, 4, 8 or 24. */
function colorDepth(host: Host, isTerminal: boolean): number {
  const term = host.env("TERM") ?? "";
  if (host.env("NO_COLOR") || (!isSet(host, "FORCE_COLOR") && (!isTerminal || wantsPlain(host)))) return 0;
  if (/truecolor|24bit/.test(host.env("COLORTERM") ?? "") || host.env("WT_SESSION")) return 24;
  return term.includes("256") ? 8 : 4;
}

function hasUnicode(host: Host): boolean {
  if (host.os === "windows") return Boolean(host.env("WT_SESSION") || host.env("TERM_PROGRAM") || host.env("TERM"));
  const locale = host.env("LC_ALL") || host.env("LC_CTYPE") || host.env("LANG");
  return !wantsPlain(host) && host.env("TERM") !== "linux" && (!locale || /utf-?8/i.test(locale));
}

function colorCode(color: string, depth: number): string {
  if (!color.startsWith("#")) return color === "gray" ? "90" : String(30 + COLOR_NAMES.indexOf(color));
  const hex = color.length === 4 ? color.replace(/\w/g, "$&$&") : color;
  const rgb = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) || 0);
  if (depth === 24) return `38;2;${rgb.join(";")}`;
  const cubeLevel = (part: number) => part < 48 ? 0 : part < 115 ? 1 : Math.floor((part - 35) / 40);
  if (depth === 8) return `38;5;${16 + rgb.reduce((sum, part) => sum * 6 + cubeLevel(part), 0)}`;
  const [low, high] = [Math.min(...rgb), Math.max(...rgb)];
  if (high - low < 45 || (high < 170 && high - low < 70)) return high < 180 ? "90" : "37";
  return String(30 + rgb.reduce((sum, part, bit) => sum + (part > (low + high) / 2 ? 1 << bit : 0), 0));
}

/** Fits a look to what a stream can show. */
export function themeFor(
  host: Host,
  look: Preset | ThemeOptions = {},
  stream: Pick<Writer, "isTerminal"> = host.stderr,
): Theme {
  const options = typeof look === "string" ? { preset: look } : look;
  const depth = colorDepth(host, stream.isTerminal());
  const unicode = hasUnicode(host);
  const drawable = (text: string | undefined): text is string =>
    text !== undefined && (unicode || !/[^ -~]/.test(text));
  const style = (on: boolean, open: string, close: string) => (text: string) =>
    on && text ? `\x1b[${open}m${text}\x1b[${close}m` : text;
  const palette = PRESETS[options.preset ?? "default"] ?? PRESETS.default;
  const roles = Object.fromEntries(
    ROLES.map((
      role,
      index,
    ) => [role, style(depth > 0, colorCode(options.colors?.[role] ?? palette[index], depth), "39")]),
  ) as Record<Role, (text: string) => string>;
  const symbols = Object.fromEntries(
    Object.entries(SYMBOLS).map(([name, [fancy, ascii]]) => {
      const own = options.symbols?.[name as SymbolName];
      return [
        name,
        options.rail === false && name.startsWith("rail") ? " " : drawable(own) ? own : unicode ? fancy : ascii,
      ];
    }),
  ) as Record<SymbolName, string>;
  const frames = options.spinner?.frames;
  return {
    ...roles,
    bold: style(depth > 0, "1", "22"),
    underline: style(depth > 0, "4", "24"),
    // The text cursor is drawn this way, so it stays under NO_COLOR.
    inverse: style(true, "7", "27"),
    symbols,
    spinner: {
      frames: frames?.length && frames.every(drawable) ? frames : unicode ? [..."◒◐◓◑"] : [..."-\\|/"],
      interval: options.spinner?.interval ?? 100,
    },
    keys: options.keys ?? {},
    colorful: depth > 0,
    unicode,
  };
}
