import { wantsPlain } from "../../platform/environment.ts";
import type { Host, Writer } from "../../platform/host.ts";
import { colorCode, type ColorDepth, detectColorDepth } from "./color.ts";
import {
  ASCII_SPINNER_FRAMES,
  DEFAULT_SPINNER_INTERVAL_MS,
  MIN_SPINNER_INTERVAL_MS,
  PRESETS,
  ROLES,
  SYMBOLS,
  UNICODE_SPINNER_FRAMES,
} from "./defaults.ts";
import type { Preset, Role, SymbolName, Theme, ThemeOptions } from "./types.ts";

type Paint = (text: string) => string;

const DEFAULT_COLOR_CODE = "39";
const PRINTABLE_ASCII = /^[ -~]*$/;
const RAIL_SYMBOLS: readonly SymbolName[] = ["railStart", "rail", "railEnd"];

/** Fits a preset, or a theme's settings, to what a stream can show. */
export function createTheme(
  host: Host,
  presetOrOptions: Preset | ThemeOptions = {},
  stream: Pick<Writer, "isTerminal"> = host.stderr,
): Theme {
  const options = typeof presetOrOptions === "string" ? { preset: presetOrOptions } : presetOrOptions;
  const depth = detectColorDepth(host, stream.isTerminal());
  const colorful = depth > 0;
  const unicode = supportsUnicode(host);

  return {
    ...createColors(options, depth),
    bold: colorful ? createStyle("1", "22") : noStyle,
    underline: colorful ? createStyle("4", "24") : noStyle,
    // A user's widget may draw its cursor in inverse video, so this style stays under NO_COLOR.
    inverse: createStyle("7", "27"),
    symbols: chooseSymbols(options, unicode),
    spinner: chooseSpinner(options, unicode),
    keys: options.keys ?? {},
    colorful,
    unicode,
  };
}

function supportsUnicode(host: Host): boolean {
  if (wantsPlain(host)) return false;
  if (host.env("TERM") === "linux") return false;

  // The old Windows console sets none of these variables. A host that is not the process, as in a test, has no console.
  if (host.os === "windows" && host.ownsProcess) {
    return ["WT_SESSION", "TERM_PROGRAM", "TERM"].some((name) => host.env(name));
  }

  const locale = host.env("LC_ALL") || host.env("LC_CTYPE") || host.env("LANG");
  return !locale || /utf-?8/i.test(locale);
}

function noStyle(text: string): string {
  return text;
}

function createStyle(openCode: string, closeCode: string): Paint {
  return (text) => text ? `\x1b[${openCode}m${text}\x1b[${closeCode}m` : text;
}

function createColors({ preset = "default", colors }: ThemeOptions, depth: ColorDepth): Record<Role, Paint> {
  if (!Object.hasOwn(PRESETS, preset)) {
    throw new TypeError(`There is no theme "${preset}". The themes are ${Object.keys(PRESETS).join(", ")}`);
  }

  const paints = {} as Record<Role, Paint>;
  for (const [index, role] of ROLES.entries()) {
    // The code is worked out even with colours off, so that an invalid colour is an error everywhere.
    const code = colorCode(colors?.[role] ?? PRESETS[preset][index], depth);
    paints[role] = depth > 0 ? createStyle(code, DEFAULT_COLOR_CODE) : noStyle;
  }

  return paints;
}

function canDraw(text: string, unicode: boolean): boolean {
  return unicode || PRINTABLE_ASCII.test(text);
}

function chooseSymbols(options: ThemeOptions, unicode: boolean): Theme["symbols"] {
  const symbols = {} as Record<SymbolName, string>;
  for (const name of Object.keys(SYMBOLS) as SymbolName[]) {
    symbols[name] = chooseSymbol(name, options, unicode);
  }

  return symbols;
}

function chooseSymbol(name: SymbolName, options: ThemeOptions, unicode: boolean): string {
  if (options.rail === false && RAIL_SYMBOLS.includes(name)) return " ";

  const custom = options.symbols?.[name];
  if (custom !== undefined && canDraw(custom, unicode)) return custom;

  const [unicodeSymbol, asciiSymbol] = SYMBOLS[name];
  return unicode ? unicodeSymbol : asciiSymbol;
}

function chooseSpinner({ spinner }: ThemeOptions, unicode: boolean): Theme["spinner"] {
  const interval = Math.max(MIN_SPINNER_INTERVAL_MS, spinner?.interval ?? DEFAULT_SPINNER_INTERVAL_MS);

  const custom = spinner?.frames ?? [];
  const isUsable = custom.length > 0 && custom.every((frame) => canDraw(frame, unicode));
  if (isUsable) return { frames: custom, interval };

  return { frames: unicode ? UNICODE_SPINNER_FRAMES : ASCII_SPINNER_FRAMES, interval };
}
