// Lays Markdown out as lines. All of its text passes `renderText`, so none of it can act on the terminal.
import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { stripSequences } from "../../terminal/sanitize.ts";
import { measureLines, repeatToWidth, wrapToFit } from "../layout.ts";
import { renderText, type TextFormat } from "../render_text.ts";
import { styled, type Text } from "../styled.ts";
import { fitTable } from "../table/fit.ts";
import { convertHtml, convertInline } from "./inline.ts";

const CODE_INDENT = "    ";
/** Text in deeply nested lists and quotes keeps this much room, even if that makes its lines too long. */
const MIN_TEXT_WIDTH = 8;
/** The length of a rule where lines have no limit. */
const UNLIMITED_RULE_WIDTH = 40;
/** The metadata with which a page of a site may start. As Markdown it would be a rule and a heading. */
const FRONT_MATTER = /^---\n([\w-]+:[^]*?)\n---(\n|$)/;

/** Markdown as lines of at most `width`, which may be `Infinity`. Lines of code are never broken. */
export function renderMarkdown(markdown: string, format: TextFormat, width: number): string[] {
  // A secret is masked first, since a `*` or `_` in it could be read as a mark.
  const text = stripSequences(format.redact(markdown));

  try {
    return renderBlocks(Lexer.lex(text.replace(FRONT_MATTER, "````\n$1\n````\n")), format, width);
  } catch (error) {
    // Thousands of nested quotes or lists overflow the stack.
    if (!(error instanceof RangeError)) throw error;

    return renderParagraph(text, format, width);
  }
}

function joinWithBlankLines(blocks: readonly string[][]): string[] {
  const filled = blocks.filter((lines) => lines.length > 0);

  return filled.flatMap((lines, index) => index === 0 ? lines : ["", ...lines]);
}

function renderBlocks(tokens: readonly Token[], format: TextFormat, width: number): string[] {
  return joinWithBlankLines(tokens.map((token) => renderBlock(token as MarkedToken, format, width)));
}

function renderBlock(token: MarkedToken, format: TextFormat, width: number): string[] {
  const { theme } = format;

  switch (token.type) {
    case "heading":
      return renderHeading(token, format, width);
    case "paragraph":
      return renderParagraph(convertInline(token.tokens, theme), format, width);
    case "text":
      return renderParagraph(convertInline([token], theme), format, width);
    case "html":
      return renderParagraph(convertHtml(token.raw), format, width);
    case "code":
      return indentLines(renderText(format, styled.accent(token.text)).split("\n"), CODE_INDENT);
    case "blockquote":
      return renderQuote(token, format, width);
    case "list":
      return renderList(token, format, width);
    case "table":
      return renderTable(token, format, width);
    case "hr":
      return [renderRule(format, width === Infinity ? UNLIMITED_RULE_WIDTH : width)];
    default:
      // Blank lines, the definitions of links, and the checkbox of a task.
      return [];
  }
}

function renderParagraph(text: Text, format: TextFormat, width: number): string[] {
  const rendered = renderText(format, text).trim();

  return rendered ? wrapToFit(rendered, width) : [];
}

function renderRule({ theme }: TextFormat, width: number): string {
  return theme.muted(repeatToWidth(theme.symbols.line, width));
}

function renderHeading({ tokens, depth }: Tokens.Heading, format: TextFormat, width: number): string[] {
  const title = styled.bold(convertInline(tokens, format.theme));
  const lines = renderParagraph(depth <= 2 ? styled.primary(title) : title, format, width);
  if (depth > 1 || lines.length === 0) return lines;

  return [...lines, renderRule(format, measureLines(lines))];
}

function indentLines(lines: readonly string[], indent: string): string[] {
  return lines.map((line) => line === "" ? line : indent + line);
}

/** The width that is left beside a rail or a marker. */
function widthBeside(prefix: string, width: number): number {
  return Math.max(Math.min(width, MIN_TEXT_WIDTH), width - measureLines([prefix]));
}

function renderQuote({ tokens }: Tokens.Blockquote, format: TextFormat, width: number): string[] {
  const rail = format.theme.muted(format.theme.symbols.rail);
  const lines = renderBlocks(tokens, format, widthBeside(`${rail} `, width));

  return lines.map((line) => `${rail} ${line}`.trimEnd());
}

function formatMarker(list: Tokens.List, index: number, { theme }: TextFormat): string {
  const first = Number(list.start);
  const digits = String(first + list.items.length - 1).length;

  const bullet = theme.unicode ? "•" : "*";
  const marker = list.ordered ? `${String(first + index).padStart(digits)}.` : bullet;

  const { task, checked } = list.items[index];
  if (!task) return marker;

  return checked ? `${marker} [x]` : `${marker} [ ]`;
}

/** A list is loose if its source has blank lines, and then it keeps them. */
function renderList(list: Tokens.List, format: TextFormat, width: number): string[] {
  const join = (blocks: string[][]): string[] => list.loose ? joinWithBlankLines(blocks) : blocks.flat();

  const items = list.items.map(({ tokens }, index) => {
    const marker = formatMarker(list, index, format);
    const indent = " ".repeat(marker.length + 1);

    const blocks = tokens.map((token) => renderBlock(token as MarkedToken, format, widthBeside(indent, width)));
    const [firstLine = "", ...otherLines] = join(blocks);

    return [`${format.theme.muted(marker)} ${firstLine}`.trimEnd(), ...indentLines(otherLines, indent)];
  });

  return join(items);
}

function renderTable({ header, rows, align }: Tokens.Table, format: TextFormat, width: number): string[] {
  const convertRow = (cells: readonly Tokens.TableCell[]): Text[] => {
    return cells.map(({ tokens }) => convertInline(tokens, format.theme));
  };

  const grid = {
    titles: convertRow(header),
    rows: rows.map(convertRow),
    alignments: align.map((alignment) => alignment ?? undefined),
  };

  return fitTable(grid, format, width);
}
