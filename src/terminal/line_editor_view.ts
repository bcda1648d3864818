import { sanitize } from "./sanitize.ts";
import { CARET } from "./styles.ts";
import { displayWidth, graphemes } from "./width.ts";

/** Where an editor is drawn. Only a focused one shows its cursor. */
export interface EditorArea {
  readonly columns: number;
  readonly rows: number;
  readonly focused: boolean;
}

interface Layout {
  readonly lines: string[];
  readonly cursorRow: number;
}

/** A generous guess, for how much text can be in view. */
const CODE_UNITS_PER_CELL = 4;

/** The rows around the cursor, wrapped by cell. With `mask`, that is drawn in place of each character. */
export function renderEditor(beforeCursor: string, afterCursor: string, area: EditorArea, mask?: string): string[] {
  // Text that cannot be in view is not measured. It is cut in whole pages, so that rows do not shift on each key.
  const pageLength = Math.max(1, area.columns * area.rows) * CODE_UNITS_PER_CELL;
  const firstPage = Math.max(0, Math.floor(beforeCursor.length / pageLength) - 1);
  const before = toGlyphs(beforeCursor.slice(firstPage * pageLength), mask);
  const after = toGlyphs(afterCursor.slice(0, pageLength), mask);

  // The final newline ends the last line, and gives the cursor a place at the end of the text.
  const { lines, cursorRow } = layOut([...before, ...after, "\n"], before.length, area);

  const topRow = Math.max(0, cursorRow - area.rows + 1);
  return lines.slice(topRow, topRow + area.rows);
}

/** What is drawn for each grapheme. */
function toGlyphs(text: string, mask: string | undefined): string[] {
  return graphemes(text).map((grapheme) => mask ?? sanitize(grapheme.replace("\t", " ")));
}

function layOut(glyphs: readonly string[], cursorIndex: number, { columns, focused }: EditorArea): Layout {
  const lines: string[] = [];
  let line = "";
  let usedWidth = 0;
  let cursorRow = 0;

  function endLine(): void {
    lines.push(line);
    line = "";
    usedWidth = 0;
  }

  for (const [index, glyph] of glyphs.entries()) {
    const isAtCursor = index === cursorIndex;
    const showsCursor = isAtCursor && focused;
    const isNewline = glyph === "\n";

    // A newline takes a cell only to show the cursor.
    const newlineText = showsCursor ? " " : "";
    const text = isNewline ? newlineText : glyph;
    const width = displayWidth(text);

    if (usedWidth > 0 && usedWidth + width > columns) endLine();
    if (isAtCursor) cursorRow = lines.length;

    line += showsCursor ? CARET + text : text;
    usedWidth += width;
    if (isNewline) endLine();
  }

  return { lines, cursorRow };
}
