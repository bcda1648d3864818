import type { Host } from "../../platform/host.ts";
import type { Preset, ThemeOptions } from "../../terminal/theme/types.ts";
import { checkWidth, stdoutWidth } from "../layout.ts";
import { createTextFormat } from "../render_text.ts";
import { writeResult } from "../result.ts";
import type { MarkdownOptions } from "../types.ts";
import { renderMarkdown } from "./blocks.ts";

/** Longer lines of prose are hard to read, however wide the window. */
const MAX_DEFAULT_WIDTH = 100;

/** Prints Markdown on stdout: styled and wrapped on a terminal, and otherwise as plain text. */
export function printMarkdown(
  host: Host,
  theme: Preset | ThemeOptions | undefined,
  markdown: string,
  options: MarkdownOptions,
): void {
  checkWidth(options.width);

  const available = stdoutWidth(host);
  const defaultWidth = available === Infinity ? available : Math.min(available, MAX_DEFAULT_WIDTH);
  const lines = renderMarkdown(markdown, createTextFormat(host, host.stdout, theme), options.width ?? defaultWidth);

  writeResult(host, lines.map((line) => `${line}\n`).join(""));
}
