import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { sanitize } from "../../terminal/sanitize.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import { displayWidth, padEnd } from "../../terminal/width.ts";
import { wrap } from "../../terminal/wrap.ts";

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'", nbsp: " " };

function inline(tokens: readonly Token[], theme: Theme): string {
  return (tokens as MarkedToken[]).map((token) => {
    const inner = "tokens" in token && token.tokens ? inline(token.tokens, theme) : undefined;
    switch (token.type) {
      case "strong":
        return theme.bold(inner!);
      case "em":
        return theme.underline(inner!);
      case "del":
        return `~${theme.muted(inner!)}~`;
      case "codespan":
        return theme.colorful ? theme.accent(token.text) : `\`${token.text}\``;
      case "link":
      case "image":
        return token.text === token.href ? token.href : `${inner ?? token.text} ${theme.muted(`(${token.href})`)}`;
      case "br":
        return "\n";
      case "checkbox":
        return token.raw;
      case "html":
        return token.raw.startsWith("<!--") ? "" : token.raw;
      default:
        return inner ?? ("text" in token ? token.text : "").replaceAll("\n", " ")
          .replace(/&(amp|lt|gt|quot|#39|nbsp);/g, (_, name) => ENTITIES[name]);
    }
  }).join("");
}

function table({ header, rows }: Tokens.Table, theme: Theme): string[] {
  const cells = [header, ...rows].map((row) => row.map((cell) => inline(cell.tokens, theme)));
  const widths = header.map((_, column) => Math.max(...cells.map((row) => displayWidth(row[column]))));
  const [top, ...rest] = cells.map((row) =>
    row.map((cell, column) => padEnd(cell, widths[column])).join("  ").trimEnd()
  );
  return [theme.bold(top), theme.muted(widths.map((width) => theme.symbols.line.repeat(width)).join("  ")), ...rest];
}

function list({ items, ordered, start }: Tokens.List, theme: Theme, width: number): string[] {
  return items.flatMap((item, index) => {
    const box = item.task ? item.checked ? "[x] " : "[ ] " : "";
    const mark = `${ordered ? `${Number(start) + index}.` : theme.unicode ? "•" : "*"} ${box}`;
    const tokens = item.tokens.filter(({ type }) => type !== "checkbox");
    return tokens.flatMap((token) => block(token as MarkedToken, theme, width - mark.length))
      .map((line, row) => (row === 0 ? theme.muted(mark) : " ".repeat(mark.length)) + line);
  });
}

function block(token: MarkedToken, theme: Theme, width: number): string[] {
  switch (token.type) {
    case "heading":
      return wrap(inline(token.tokens, theme), width).map((line) => theme.bold(theme.primary(line)));
    case "code":
      return token.text.split("\n").map((line) => `    ${theme.accent(line)}`);
    case "blockquote":
      return blocks(token.tokens, theme, width - 2).map((line) => `${theme.muted(theme.symbols.rail)} ${line}`);
    case "list":
      return list(token, theme, width);
    case "table":
      return table(token, theme);
    case "hr":
      return [theme.muted(theme.symbols.line.repeat(Math.max(3, width)))];
    default: {
      const text = inline([token], theme).trim();
      return text ? wrap(text, width) : [];
    }
  }
}

function blocks(tokens: readonly Token[], theme: Theme, width: number): string[] {
  return tokens.map((token) => block(token as MarkedToken, theme, width)).filter((lines) => lines.length > 0)
    .flatMap((lines, index) => index === 0 ? lines : ["", ...lines]);
}

/** Markdown as lines for a terminal. It comes from a server, so its own escape codes are removed first. */
export function renderMarkdown(markdown: string, theme: Theme, width: number): string[] {
  const lines = blocks(Lexer.lex(sanitize(markdown)), theme, width);
  // The lexer turns &#27; into the character itself.
  return lines.map((line) => sanitize(line, theme.colorful));
}
