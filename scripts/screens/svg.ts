import type { Emulator } from "../../src/testing/emulator.ts";

const CELL = { width: 9.6, height: 24 };
const MARGIN = 28;
const TITLE_BAR = 40;
const BACKGROUND = "#1e1e2e";
const FOREGROUND = "#cdd6f4";
/** The eight basic colours, and grey. */
const PALETTE = ["#45475a", "#f38ba8", "#a6e3a1", "#f9e2af", "#89b4fa", "#cba6f7", "#89dceb", "#bac2de", "#7f849c"];
const FONTS = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace";

/** Marks as shapes around the middle of a cell, since fonts disagree about their size and leave gaps in the rail. */
const SHAPES: Record<string, { path: string; filled?: boolean }> = {
  "│": { path: "m0 -12v24" },
  "└": { path: "m0 -12v12h8" },
  "◆": { path: "m0 -5l5 5l-5 5l-5 -5z", filled: true },
  "◇": { path: "m0 -5l5 5l-5 5l-5 -5z" },
  "◼": { path: "m-4.5 -4.5h9v9h-9z", filled: true },
  "◻": { path: "m-4.5 -4.5h9v9h-9z" },
};

/** Adjacent cells that look alike. */
interface Run {
  text: string;
  readonly column: number;
  readonly color: string;
  readonly bold: boolean;
}

function runsOf({ terminal }: Emulator, row: number): Run[] {
  const line = terminal.buffer.active.getLine(row)!;
  const runs: Run[] = [];
  let open: Run | undefined;
  for (let column = 0; column < terminal.cols; column++) {
    const cell = line.getCell(column)!;
    const text = cell.getChars().trim();
    const color = cell.isFgPalette() ? PALETTE[cell.getFgColor()] ?? FOREGROUND : FOREGROUND;
    const bold = Boolean(cell.isBold());
    if (text === "") open = undefined;
    else if (open?.color === color && open.bold === bold) open.text += text;
    else runs.push(open = { text, column, color, bold });
  }
  return runs;
}

const escaped = (text: string) => text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
const left = (column: number) => (MARGIN + column * CELL.width).toFixed(1);

function drawn({ text, column, color, bold }: Run, row: number): string {
  const middle = TITLE_BAR + MARGIN / 2 + (row + 0.5) * CELL.height;
  if (Object.hasOwn(SHAPES, text)) {
    const { path, filled } = SHAPES[text];
    return `<path d="M${left(column + 0.5)} ${middle}${path}" stroke="${color}" fill="${filled ? color : "none"}" />`;
  }
  const weight = bold ? ' font-weight="bold"' : "";
  return `<text x="${left(column)}" y="${middle + 5.5}" fill="${color}"${weight}>${escaped(text)}</text>`;
}

/** A screen in the basic colours, as a picture of a window. */
export function svgOf(emulator: Emulator, title: string): string {
  const rows = emulator.text().split("\n").length;
  const width = Math.ceil(emulator.terminal.cols * CELL.width + MARGIN * 2);
  const height = TITLE_BAR + rows * CELL.height + MARGIN * 1.5;
  const buttons = [1, 3, 2].map((color, nth) =>
    `<circle cx="${24 + nth * 22}" cy="22" r="6" fill="${PALETTE[color]}" />`
  );
  const cells = Array.from({ length: rows }, (_, row) => runsOf(emulator, row).map((run) => drawn(run, row))).flat();
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
  <title>${escaped(title)}</title>
  <rect width="${width}" height="${height}" rx="10" fill="${BACKGROUND}" />
  ${buttons.join("\n  ")}
  <g font-family="${FONTS}" font-size="16" stroke-width="1.5">
    ${cells.join("\n    ")}
  </g>
</svg>
`;
}
