// How many colours a terminal has, and the escape code that comes nearest to a colour there.
import { isSet, wantsPlain } from "../../platform/environment.ts";
import type { Host } from "../../platform/host.ts";

/** Bits of colour: none, the 16 basic colours, 256 colours, or true colour. */
export type ColorDepth = 0 | 4 | 8 | 24;

type Rgb = readonly [red: number, green: number, blue: number];

/** The terminal's own colours. All but gray are in the order of their codes. */
export const COLOR_NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white", "gray"];

const BLACK_CODE = 30;
const GRAY_CODE = 90;
/** The index of the first colour of the 6×6×6 cube in the 256-colour palette. */
const CUBE_START = 16;
const HEX_COLOR = /^#([\da-f]{3}){1,2}$/i;

/** Where each basic colour ends on the colour wheel, in degrees. After the last, red follows again. */
const HUE_RANGES = [
  { name: "red", end: 20 },
  { name: "yellow", end: 70 },
  { name: "green", end: 160 },
  { name: "cyan", end: 200 },
  { name: "blue", end: 255 },
  { name: "magenta", end: 330 },
];

export function detectColorDepth(host: Host, isTerminal: boolean): ColorDepth {
  if (host.env("NO_COLOR")) return 0;

  const forcedLevel = isSet(host, "FORCE_COLOR") ? host.env("FORCE_COLOR") : undefined;
  const showsColor = isTerminal && !wantsPlain(host);
  if (!showsColor && !forcedLevel) return 0;

  if (forcedLevel === "3" || supportsTrueColor(host)) return 24;
  if (forcedLevel === "2" || host.env("TERM")?.includes("256")) return 8;
  return 4;
}

function supportsTrueColor(host: Host): boolean {
  if (/truecolor|24bit/.test(host.env("COLORTERM") ?? "")) return true;
  if (host.env("TERM")?.endsWith("-direct")) return true;

  const isWindowsTerminal = Boolean(host.env("WT_SESSION"));
  return isWindowsTerminal;
}

/** The parameters of the escape code that sets the text's colour. */
export function colorCode(color: string, depth: ColorDepth): string {
  if (COLOR_NAMES.includes(color)) return namedColorCode(color);

  const rgb = parseHexColor(color);
  if (depth === 24) return `38;2;${rgb.join(";")}`;
  if (depth === 8) return `38;5;${nearestCubeIndex(rgb)}`;
  return namedColorCode(nearestColorName(rgb));
}

function namedColorCode(name: string): string {
  return String(name === "gray" ? GRAY_CODE : BLACK_CODE + COLOR_NAMES.indexOf(name));
}

function parseHexColor(color: string): Rgb {
  if (!HEX_COLOR.test(color)) {
    throw new TypeError(`"${color}" is not a colour: write #rrggbb, or one of ${COLOR_NAMES.join(", ")}`);
  }

  const isShort = color.length === "#rgb".length;
  const hex = isShort ? color.replace(/\w/g, (digit) => digit + digit) : color;
  const channel = (start: number) => parseInt(hex.slice(start, start + 2), 16);

  return [channel(1), channel(3), channel(5)];
}

function nearestCubeIndex(rgb: Rgb): number {
  const [red, green, blue] = rgb.map(nearestCubeLevel);
  return CUBE_START + 36 * red + 6 * green + blue;
}

/** Which of the cube's six levels is nearest: 0, 95, 135, 175, 215 or 255. */
function nearestCubeLevel(channel: number): number {
  if (channel < 48) return 0;

  return Math.max(1, Math.floor((channel - 35) / 40));
}

/** The basic colour of the same hue, or gray or white for a colour that has hardly any. */
function nearestColorName(rgb: Rgb): string {
  const brightness = Math.max(...rgb);
  const chroma = brightness - Math.min(...rgb);
  const minChroma = brightness < 170 ? 70 : 45;
  if (chroma < minChroma) return brightness < 180 ? "gray" : "white";

  const hue = hueInDegrees(rgb);
  const range = HUE_RANGES.find(({ end }) => hue < end);
  return range?.name ?? "red";
}

function hueInDegrees([red, green, blue]: Rgb): number {
  const radians = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);
  return (radians * 180 / Math.PI + 360) % 360;
}
