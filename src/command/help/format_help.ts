// Lays out a command's help for the width of the terminal.
import { phrase } from "../../core/wording/phrase.ts";
import { sanitize } from "../../terminal/sanitize.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import { displayWidth, padEnd } from "../../terminal/width.ts";
import { wrap } from "../../terminal/wrap.ts";
import type { Help, HelpRow, HelpSection } from "./types.ts";

const MAX_TERM_WIDTH = 30;
/** The space before a term, and the least space after it. */
const GAP = 2;
/** With less room than this beside the terms, descriptions start at `NARROW_INDENT`. */
const MIN_ROOM_BESIDE_TERMS = 34;
const NARROW_INDENT = 8;
const MIN_DESCRIPTION_WIDTH = 10;
const LEADING_BLANK_LINES = /^\s*\n/;

interface Layout {
  readonly theme: Theme;
  readonly columns: number;
}

function formatUsage(usages: readonly string[], { theme, columns }: Layout): string[] {
  const label = `${sanitize(phrase("headingUsage"))}:`;

  return usages.flatMap((usage, index) => {
    const start = index === 0 ? theme.bold(label) : " ".repeat(displayWidth(label));

    return wrap(`${start} ${sanitize(usage)}`, columns);
  });
}

/** An author's text keeps its indent, which a banner needs, and loses the blank lines round it. */
function formatText(text: string | undefined, columns: number): string[] {
  const trimmed = sanitize(text ?? "").replace(LEADING_BLANK_LINES, "").trimEnd();

  return trimmed === "" ? [] : wrap(trimmed, columns);
}

/** The column at which a section's descriptions start. */
function descriptionIndent(rows: readonly HelpRow[], columns: number): number {
  const widest = rows.reduce((width, { term }) => Math.max(width, displayWidth(term)), 0);
  const termWidth = Math.min(MAX_TERM_WIDTH, widest);

  return columns - termWidth < MIN_ROOM_BESIDE_TERMS ? NARROW_INDENT : GAP + termWidth + GAP;
}

function formatRow(row: HelpRow, indent: number, { theme, columns }: Layout): string[] {
  const term = " ".repeat(GAP) + theme.primary(sanitize(row.term));
  const parts = [sanitize(row.description.trim()), theme.muted(sanitize(row.details ?? ""))];
  const lines = wrap(parts.filter(Boolean).join(" "), Math.max(MIN_DESCRIPTION_WIDTH, columns - indent));

  // A term that is too wide has its line to itself.
  const fitsBeside = displayWidth(term) + GAP <= indent;
  const firstLine = fitsBeside ? (padEnd(term, indent) + lines[0]).trimEnd() : term;
  const linesBelow = fitsBeside ? lines.slice(1) : lines;

  return [...wrap(firstLine, columns), ...linesBelow.filter(Boolean).map((line) => " ".repeat(indent) + line)];
}

function formatHeading(title: string, { theme }: Layout): string {
  return theme.bold(`${sanitize(title)}:`);
}

function formatSection({ title, text, rows }: HelpSection, layout: Layout): string[] {
  const indent = descriptionIndent(rows, layout.columns);
  const textLines = formatText(text, layout.columns - GAP).map((line) => (" ".repeat(GAP) + line).trimEnd());

  return [formatHeading(title, layout), ...textLines, ...rows.flatMap((row) => formatRow(row, indent, layout))];
}

/** The default text of a command's help. */
export function formatHelp(help: Help, layout: Layout): string {
  const { columns } = layout;
  const blocks = [
    formatText(help.before, columns),
    formatText(help.description?.trim(), columns),
    formatUsage(help.usage, layout),
  ];

  if (help.deps.length > 0) {
    blocks.push(wrap(`${formatHeading(phrase("headingDeps"), layout)} ${sanitize(help.deps.join(", "))}`, columns));
  }

  for (const section of help.sections) blocks.push(formatSection(section, layout));

  if (help.examples.length > 0) {
    blocks.push([
      formatHeading(phrase("headingExamples"), layout),
      ...help.examples.map((example) => `  ${sanitize(example)}`),
    ]);
  }
  blocks.push(formatText(help.after, columns));

  const texts = blocks.filter((lines) => lines.length > 0).map((lines) => lines.join("\n"));
  return `${texts.join("\n\n")}\n`;
}
