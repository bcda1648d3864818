import { isSet, wantsPlain } from "../platform/environment.ts";
import type { Host } from "../platform/host.ts";

export const COLOR_NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white", "gray"];

/** Where each basic colour ends on the colour wheel, in degrees. Red follows again. */
const HUES = [[20, "red"], [70, "yellow"], [160, "green"], [200, "cyan"], [255, "blue"], [330, "magenta"]] as const;

/** Bits of colour: 0, 4, 8 or 24. */
export function colorDepth(host: Host, isTerminal: boolean): number {
  if (host.env("NO_COLOR")) return 0;
  const term = host.env("TERM") ?? "";
  const forced = isSet(host, "FORCE_COLOR") ? host.env("FORCE_COLOR") : undefined;
  if (!forced && (!isTerminal || wantsPlain(host))) return 0;
  const trueColor = /truecolor|24bit/.test(host.env("COLORTERM") ?? "") || term.endsWith("-direct");
  if (trueColor || host.env("WT_SESSION") || forced === "3") return 24;
  return term.includes("256") || forced === "2" ? 8 : 4;
}

/** The nearest of the six levels of the 256-colour cube: 0, 95, 135, 175, 215 and 255. */
function cubeLevel(part: number): number {
  return part < 48 ? 0 : Math.max(1, Math.floor((part - 35) / 40));
}

/** The basic colour of the same hue, or a grey. */
function basicCode(rgb: number[]): string {
  const [low, high] = [Math.min(...rgb), Math.max(...rgb)];
  const isGrey = high - low < (high < 170 ? 70 : 45);
  if (isGrey) return high < 180 ? "90" : "37";
  const [red, green, blue] = rgb;
  const hue = (Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180 / Math.PI + 360) % 360;
  return colorCode(HUES.find(([upTo]) => hue < upTo)?.[1] ?? "red", 4);
}

/** The parameters of the escape code that sets a colour. */
export function colorCode(color: string, depth: number): string {
  if (color === "gray") return "90";
  if (COLOR_NAMES.includes(color)) return String(30 + COLOR_NAMES.indexOf(color));
  if (!/^#([\da-f]{3}){1,2}$/i.test(color)) {
    throw new TypeError(`"${color}" is not a colour: write #rrggbb, or one of ${COLOR_NAMES.join(", ")}`);
  }
  const hex = color.length === 4 ? color.replace(/\w/g, "$&$&") : color;
  const rgb = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  if (depth === 24) return `38;2;${rgb.join(";")}`;
  if (depth === 8) return `38;5;${16 + rgb.reduce((sum, part) => sum * 6 + cubeLevel(part), 0)}`;
  return basicCode(rgb);
}
