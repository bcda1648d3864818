import { sanitize, sanitizeLine } from "../terminal/sanitize.ts";
import type { Theme } from "../terminal/theme.ts";
import { truncate, widthOf, wrap } from "../terminal/width.ts";
import type { BoxOptions } from "./mod.ts";

export function boxLines(text: string, options: BoxOptions, theme: Theme, columns: number): string[] {
  const [topLeft, topRight, bottomLeft, bottomRight, across, down] = theme.unicode ? "╭╮╰╯─│" : "++++-|";
  const most = Math.max(2, Math.min(options.width ?? Infinity, columns) - 4);
  const lines = wrap(sanitize(text, theme.colorful), most)
    .map((line) => widthOf(line) > most ? line.trimStart() : line);
  const title = truncate(sanitizeLine(options.title ?? ""), most - 2, theme.symbols.ellipsis);
  const inner = options.width
    ? most
    : lines.reduce((widest, line) => Math.max(widest, widthOf(line)), widthOf(title) + 2);
  const share = { left: 0, center: 0.5, right: 1 }[options.align ?? "left"];
  const caption = title && ` ${theme.bold(title)} `;
  return [
    theme.muted(topLeft + across) + caption +
    theme.muted(across.repeat(Math.max(0, inner + 1 - widthOf(caption))) + topRight),
    ...lines.map((line) => {
      const spare = Math.max(0, inner - widthOf(line));
      const before = Math.floor(spare * share);
      return `${theme.muted(down)} ${" ".repeat(before)}${line}${" ".repeat(spare - before)} ${theme.muted(down)}`;
    }),
    theme.muted(bottomLeft + across.repeat(inner + 2) + bottomRight),
  ];
}
