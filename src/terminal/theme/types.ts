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

/** The settings of a theme. Pass them, or just a preset's name, as `theme`. */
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

/** A theme, fitted to one terminal. Each role is a function that paints text. */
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
