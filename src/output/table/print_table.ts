import type { Host } from "../../platform/host.ts";
import type { Preset, ThemeOptions } from "../../terminal/theme/types.ts";
import { checkWidth, stdoutWidth } from "../layout.ts";
import { createTextFormat } from "../render_text.ts";
import { writeResult } from "../result.ts";
import type { Text } from "../styled.ts";
import { fitTable } from "./fit.ts";
import { buildGrid, type Grid, type GridOptions } from "./grid.ts";

/** The backslash, control characters, and the marks that change the direction of text. */
const NEEDS_ESCAPE = /[\\\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/** Prints a table on stdout: for a user on a terminal, and otherwise as data for a program. */
export function printTable(
  host: Host,
  theme: Preset | ThemeOptions | undefined,
  rows: Iterable<object>,
  options: GridOptions,
): void {
  checkWidth(options.width);

  const grid = buildGrid(rows, options);
  if (grid.alignments.length === 0) return;

  const isForPerson = host.stdout.isTerminal() || options.width !== undefined;
  const lines = isForPerson
    ? fitTable(grid, createTextFormat(host, host.stdout, theme), options.width ?? stdoutWidth(host))
    : formatTabSeparated(grid);

  writeResult(host, lines.map((line) => `${line}\n`).join(""));
}

function formatTabSeparated({ titles, rows }: Grid): string[] {
  const allRows = titles ? [titles, ...rows] : rows;

  return allRows.map((row) => row.map(escapeCell).join("\t"));
}

/** The escapes can be undone, and leave nothing that could act on a terminal further down the pipe. */
function escapeCell(cell: Text): string {
  return String(cell).replace(NEEDS_ESCAPE, (character) => {
    const code = character.charCodeAt(0).toString(16).padStart(4, "0");
    return SHORT_ESCAPES[character] ?? `\\u${code}`;
  });
}
