// Renders release notes for a terminal.
import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { sanitize } from "../../terminal/sanitize.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import { displayWidth, padEnd } from "../../terminal/width.ts";
import { wrap } from "../../terminal/wrap.ts";

const ENTITY = /&(amp|lt|gt|quot|#39|nbsp);/g;
const ENTITY_TEXT: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'", nbsp: " " };

const COLUMN_GAP = "  ";
const CODE_INDENT = "    ";
const QUOTE_RAIL_WIDTH = 2;
const MIN_RULE_WIDTH = 3;

/** Markdown as lines for a terminal. It comes from a server, so its own escape codes are removed first. */
export function renderMarkdown(markdown: string, theme: Theme, width: number): string[] {
  const tokens = Lexer.lex(sanitize(markdown));
  const lines = renderBlocks(tokens, theme, width);

  // The lexer turns &#27; into the character itself, so the lines are sanitized again.
  return lines.map((line) => sanitize(line, theme.colorful));
}

/** Blocks, with an empty line between each two. */
function renderBlocks(tokens: readonly Token[], theme: Theme, width: number): string[] {
  const blocks = tokens
    .map((token) => renderBlock(token as MarkedToken, theme, width))
    .filter((lines) => lines.length > 0);

  return blocks.flatMap((lines, index) => index === 0 ? lines : ["", ...lines]);
}

function renderBlock(token: MarkedToken, theme: Theme, width: number): string[] {
  switch (token.type) {
    case "heading": {
      const lines = wrap(renderInline(token.tokens, theme), width);
      return lines.map((line) => theme.bold(theme.primary(line)));
    }
    case "code":
      return token.text.split("\n").map((line) => CODE_INDENT + theme.accent(line));
    case "blockquote": {
      const lines = renderBlocks(token.tokens, theme, width - QUOTE_RAIL_WIDTH);
      return lines.map((line) => `${theme.muted(theme.symbols.rail)} ${line}`);
    }
    case "list":
      return renderList(token, theme, width);
    case "table":
      return renderTable(token, theme);
    case "hr":
      return [theme.muted(theme.symbols.line.repeat(Math.max(MIN_RULE_WIDTH, width)))];
    default: {
      const text = renderSpan(token, theme).trim();
      return text ? wrap(text, width) : [];
    }
  }
}

function listMarker(list: Tokens.List, index: number, theme: Theme): string {
  const bullet = theme.unicode ? "•" : "*";
  const marker = list.ordered ? `${Number(list.start) + index}.` : bullet;

  const { task, checked } = list.items[index];
  if (!task) return `${marker} `;

  return checked ? `${marker} [x] ` : `${marker} [ ] `;
}

function renderList(list: Tokens.List, theme: Theme, width: number): string[] {
  return list.items.flatMap((item, index) => {
    const marker = listMarker(list, index, theme);
    const indent = " ".repeat(marker.length);

    const lines = item.tokens
      .filter(({ type }) => type !== "checkbox")
      .flatMap((token) => renderBlock(token as MarkedToken, theme, width - marker.length));

    return lines.map((line, row) => row === 0 ? theme.muted(marker) + line : indent + line);
  });
}

function renderTable({ header, rows }: Tokens.Table, theme: Theme): string[] {
  const cells = [header, ...rows].map((row) => row.map((cell) => renderInline(cell.tokens, theme)));
  const widths = header.map((_, column) => Math.max(...cells.map((row) => displayWidth(row[column]))));

  const [heading, ...body] = cells.map((row) => {
    const padded = row.map((cell, column) => padEnd(cell, widths[column]));
    return padded.join(COLUMN_GAP).trimEnd();
  });
  const rule = widths.map((width) => theme.symbols.line.repeat(width)).join(COLUMN_GAP);

  return [theme.bold(heading), theme.muted(rule), ...body];
}

function renderInline(tokens: readonly Token[], theme: Theme): string {
  return tokens.map((token) => renderSpan(token as MarkedToken, theme)).join("");
}

function renderSpan(token: MarkedToken, theme: Theme): string {
  switch (token.type) {
    case "strong":
      return theme.bold(renderInline(token.tokens, theme));
    case "em":
      return theme.underline(renderInline(token.tokens, theme));
    case "del":
      return `~${theme.muted(renderInline(token.tokens, theme))}~`;
    case "codespan":
      return theme.colorful ? theme.accent(token.text) : `\`${token.text}\``;
    case "link":
    case "image":
      return renderLink(token, theme);
    case "br":
      return "\n";
    case "checkbox":
      return token.raw;
    case "html":
      return token.raw.startsWith("<!--") ? "" : token.raw;
    default:
      return renderText(token, theme);
  }
}

function renderLink({ text, href, tokens }: Tokens.Link | Tokens.Image, theme: Theme): string {
  if (text === href) return href;

  const label = tokens ? renderInline(tokens, theme) : text;
  return `${label} ${theme.muted(`(${href})`)}`;
}

function renderText(token: MarkedToken, theme: Theme): string {
  if ("tokens" in token && token.tokens) return renderInline(token.tokens, theme);
  if (!("text" in token)) return "";

  return token.text.replaceAll("\n", " ").replace(ENTITY, (_, name) => ENTITY_TEXT[name]);
}
