// Colours and emphasis that a script names one by one, where the other displays take theirs from a theme.
import { UsageError } from "../../../core/errors.ts";
import { COLOR_NAMES, colorCode, type ColorDepth } from "../../../terminal/theme/color.ts";
import { RESET_STYLES } from "../../../terminal/styles.ts";

const EMPHASIS_CODES = { bold: 1, faint: 2, italic: 3, underline: 4, strikethrough: 9 } as const;

const HEX_COLOR = /^#([\da-f]{3}){1,2}$/i;
const PALETTE_INDEX = /^\d{1,3}$/;

/** The 256-colour palette is 8 basic colours, 8 bright ones, a 6×6×6 cube and 24 grays. */
const PALETTE = { brightStart: 8, cubeStart: 16, grayStart: 232, size: 256 };
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];
const BASIC_CODE = 30;
const BRIGHT_CODE = 90;
/** The code of a background is that of the text colour plus this. */
const BACKGROUND_OFFSET = 10;

type Emphasis = keyof typeof EMPHASIS_CODES;

export interface Look extends Partial<Readonly<Record<Emphasis, boolean>>> {
  readonly foreground?: string;
  readonly background?: string;
}

/** Checks a colour from a flag. An empty one, as from a variable that is not set, is no colour. */
export function readColor(text: string): string | undefined {
  if (text === "") return undefined;

  const isIndex = PALETTE_INDEX.test(text) && Number(text) < PALETTE.size;
  if (isIndex || HEX_COLOR.test(text) || COLOR_NAMES.includes(text)) return text;

  throw new UsageError(`Write #rrggbb, a number from 0 to 255, or one of ${COLOR_NAMES.join(", ")}`);
}

/** Gives a function that paints one line. Text that is painted already keeps its own look inside it. */
export function createPaint(look: Look, depth: ColorDepth): (line: string) => string {
  const emphases = Object.keys(EMPHASIS_CODES) as Emphasis[];
  const codes = emphases.filter((name) => look[name]).map((name) => String(EMPHASIS_CODES[name]));
  if (look.foreground) codes.push(foregroundCode(look.foreground, depth));
  if (look.background) codes.push(backgroundCode(look.background, depth));
  if (depth === 0 || codes.length === 0) return (line) => line;

  const start = `\x1b[${codes.join(";")}m`;
  return (line) => line && start + line.replaceAll(RESET_STYLES, RESET_STYLES + start) + RESET_STYLES;
}

function foregroundCode(color: string, depth: ColorDepth): string {
  if (!PALETTE_INDEX.test(color)) return colorCode(color, depth);

  const index = Number(color);
  if (index < PALETTE.brightStart) return String(BASIC_CODE + index);
  if (index < PALETTE.cubeStart) return String(BRIGHT_CODE + index - PALETTE.brightStart);

  return depth >= 8 ? `38;5;${index}` : colorCode(paletteHex(index), depth);
}

function backgroundCode(color: string, depth: ColorDepth): string {
  return foregroundCode(color, depth).replace(/^\d+/, (code) => String(Number(code) + BACKGROUND_OFFSET));
}

/** A colour of the cube or a gray, as `#rrggbb`. */
function paletteHex(index: number): string {
  const grayLevel = 8 + 10 * (index - PALETTE.grayStart);
  const cubeLevel = (weight: number): number => CUBE_LEVELS[Math.floor((index - PALETTE.cubeStart) / weight) % 6];

  const levels = index >= PALETTE.grayStart ? [grayLevel, grayLevel, grayLevel] : [36, 6, 1].map(cubeLevel);
  return `#${levels.map((level) => level.toString(16).padStart(2, "0")).join("")}`;
}
