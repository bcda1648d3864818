// The built-in palettes, symbols and spinner.
import type { Color, Preset, Role, SymbolName } from "./types.ts";

export const ROLES: readonly Role[] = ["primary", "success", "warning", "error", "info", "muted", "accent"];

/** Each preset's colours, in the order of {@link ROLES}. */
export const PRESETS: Readonly<Record<Preset, readonly Color[]>> = {
  default: ["cyan", "green", "yellow", "red", "blue", "gray", "magenta"],
  catppuccin: ["#89b4fa", "#a6e3a1", "#f9e2af", "#f38ba8", "#74c7ec", "#7f849c", "#cba6f7"],
  dracula: ["#bd93f9", "#50fa7b", "#ffb86c", "#ff5555", "#8be9fd", "#6272a4", "#ff79c6"],
  nord: ["#88c0d0", "#a3be8c", "#ebcb8b", "#bf616a", "#81a1c1", "#616e88", "#b48ead"],
  tokyonight: ["#7aa2f7", "#9ece6a", "#e0af68", "#f7768e", "#7dcfff", "#737aa2", "#bb9af7"],
  monokai: ["#66d9ef", "#a6e22e", "#e6db74", "#f92672", "#66d9ef", "#75715e", "#ae81ff"],
};

export const SYMBOLS: Readonly<Record<SymbolName, readonly [unicode: string, ascii: string]>> = {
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

export const UNICODE_SPINNER_FRAMES: readonly string[] = ["◒", "◐", "◓", "◑"];
export const ASCII_SPINNER_FRAMES: readonly string[] = ["-", "\\", "|", "/"];

export const DEFAULT_SPINNER_INTERVAL_MS = 100;
export const MIN_SPINNER_INTERVAL_MS = 10;
