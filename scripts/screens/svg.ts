// Draws frames as one animated SVG. It has no script and loads nothing, so that it plays in an <img> on GitHub.
import type { Frame, Span } from "./frame.ts";

/** A frame, and how long it stays. */
export interface Shot {
  readonly frame: Frame;
  readonly ms: number;
}

export interface Recording {
  readonly title: string;
  readonly columns: number;
  readonly shots: readonly Shot[];
  /** The index of the shot for a reader who has asked for less motion, or whose viewer plays no animation. */
  readonly still: number;
}

const CELL = { width: 8.4, height: 19 };
const FONT_SIZE = 14;
const BASELINE = 14;
const MARGIN = 18;
const BACKGROUND = "#1e1e2e";
const FOREGROUND = "#cdd6f4";
/** The eight basic colours, and grey. */
const PALETTE = ["#45475a", "#f38ba8", "#a6e3a1", "#f9e2af", "#89b4fa", "#cba6f7", "#89dceb", "#bac2de", "#9399b2"];
const FONTS = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace";

const DIAMOND = "m0-4.5l4.5 4.5-4.5 4.5-4.5-4.5z";
const SQUARE = "m-4-4h8v8h-8z";
const CIRCLE = "m-4 0a4 4 0 0 0 8 0a4 4 0 0 0-8 0z";

/** Marks as shapes around the middle of a cell, since fonts disagree about their size and leave gaps in the rail. */
const SHAPES: Record<string, { outline: string; fill?: string }> = {
  "│": { outline: "m0-9.5v19" },
  "└": { outline: "m0-9.5v9.5h7" },
  "◆": { outline: DIAMOND, fill: DIAMOND },
  "◇": { outline: DIAMOND },
  "◼": { outline: SQUARE, fill: SQUARE },
  "◻": { outline: SQUARE },
  "●": { outline: CIRCLE, fill: CIRCLE },
  "○": { outline: CIRCLE },
  "◒": { outline: CIRCLE, fill: "m-4 0a4 4 0 0 0 8 0z" },
  "◐": { outline: CIRCLE, fill: "m0-4a4 4 0 0 0 0 8z" },
  "◓": { outline: CIRCLE, fill: "m4 0a4 4 0 0 0-8 0z" },
  "◑": { outline: CIRCLE, fill: "m0 4a4 4 0 0 0 0-8z" },
};

function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}

function leftOf(column: number): number {
  return Number((column * CELL.width).toFixed(1));
}

function drawSpan({ text, column, color, bold }: Span): string {
  const paint = PALETTE[color ?? -1] ?? FOREGROUND;

  if (Object.hasOwn(SHAPES, text)) {
    const { outline, fill } = SHAPES[text];
    const middle = `M${leftOf(column + 0.5)} ${CELL.height / 2}`;
    const inside = fill ? `<path d="${middle}${fill}" fill="${paint}"/>` : "";
    return `<path d="${middle}${outline}" stroke="${paint}" fill="none"/>${inside}`;
  }

  const fill = paint === FOREGROUND ? "" : ` fill="${paint}"`;
  const weight = bold ? ' font-weight="bold"' : "";
  return `<text x="${leftOf(column)}" y="${BASELINE}"${fill}${weight}>${escapeXml(text)}</text>`;
}

/** Drawings that are written once and used by name. Most of a frame is the same as the one before it. */
class Definitions {
  readonly #ids = new Map<string, string>();

  use(drawing: string, y = 0): string {
    const id = this.#ids.get(drawing) ?? `d${this.#ids.size}`;
    this.#ids.set(drawing, id);
    return `<use href="#${id}" y="${y}"/>`;
  }

  toString(): string {
    return [...this.#ids].map(([drawing, id]) => `<g id="${id}">${drawing}</g>`).join("\n");
  }
}

function drawFrame({ rows, cursor }: Frame, definitions: Definitions): string {
  const drawn = rows.map((spans, row) => {
    return spans.length === 0 ? "" : definitions.use(spans.map(drawSpan).join(""), row * CELL.height);
  });
  if (!cursor) return definitions.use(drawn.join(""));

  // Typing changes only the cursor's row, so the others are one drawing that the next frame can share.
  const otherRows = definitions.use(drawn.toSpliced(cursor.row, 1).join(""));
  const caret = `<rect x="${leftOf(cursor.column)}" y="${cursor.row * CELL.height + 1}" width="1" height="17"/>`;
  return otherRows + drawn[cursor.row] + caret;
}

/** The frames lie side by side on a strip, which jumps from one to the next behind the window. */
function styleOf({ shots, still }: Recording, width: number): string {
  const totalMs = shots.reduce((sum, { ms }) => sum + ms, 0);
  const show = (index: number) => `transform:translateX(${-index * width}px)`;

  let startMs = 0;
  const keyframes = shots.map(({ ms }, index) => {
    const percent = (100 * startMs / totalMs).toFixed(2);
    startMs += ms;
    return `${percent}%{${show(index)}}`;
  });

  return `#strip{${show(still)}}
@media (prefers-reduced-motion:no-preference){#strip{animation:play ${totalMs}ms step-end infinite}}
@keyframes play{${keyframes.join("")}}`;
}

export function svgOf(recording: Recording): string {
  const { title, columns, shots } = recording;
  const width = Math.ceil(columns * CELL.width + MARGIN * 2);
  const height = shots[0].frame.rows.length * CELL.height + MARGIN * 2;

  const definitions = new Definitions();
  const frames = shots.map(({ frame }, index) => {
    return `<g transform="translate(${index * width + MARGIN} ${MARGIN})">${drawFrame(frame, definitions)}</g>`;
  });

  return `<!-- deno-fmt-ignore-file -->
<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<title>${escapeXml(title)}</title>
<style>
${styleOf(recording, width)}
</style>
<defs>
${definitions}
</defs>
<rect width="${width}" height="${height}" rx="8" fill="${BACKGROUND}"/>
<svg width="${width}" height="${height}">
<g id="strip" fill="${FOREGROUND}" font-family="${FONTS}" font-size="${FONT_SIZE}" stroke-width="1.3">
${frames.join("\n")}
</g>
</svg>
</svg>
`;
}
