import type { MessageLevel } from "../options/settings.ts";
import { isQuiet } from "../platform/builtin_flags.ts";
import type { Host } from "../platform/host.ts";
import { markNotice } from "../prompts/prompter.ts";
import { renderBesideRail, renderSafeNotice } from "../prompts/rich/rail.ts";
import type { Preset, ThemeOptions } from "../terminal/theme/types.ts";
import { runWithProgress } from "./activities/progress.ts";
import { runActivity } from "./activities/run_activity.ts";
import { startSpinner } from "./activities/spinner.ts";
import { runTasks } from "./activities/tasks.ts";
import { renderBox } from "./box.ts";
import { readLines } from "./read_lines.ts";
import { renderLine, renderText } from "./render_text.ts";
import type { Text } from "./styled.ts";
import { createSurface, type Surface } from "./surface.ts";
import { printTable } from "./table/print_table.ts";
import type { BoxOptions, FullOutput } from "./types.ts";

export async function createOutput(host: Host, theme?: Preset | ThemeOptions): Promise<FullOutput> {
  const surface = await createSurface(host, theme);
  const unlessQuiet = (print: () => void) => isQuiet(host) ? undefined : print();

  return {
    info: (text) => printMessage(surface, "info", text),
    success: (text) => printMessage(surface, "success", text),
    warn: (text) => printMessage(surface, "warn", text),
    error: (text) => printMessage(surface, "error", text),
    step: (text) => printMessage(surface, "step", text),
    message: (text) => printMessage(surface, "message", text),
    intro: (title) => unlessQuiet(() => printIntro(surface, title)),
    outro: (text) => unlessQuiet(() => printOutro(surface, text)),
    note: (text, title = "Note") => unlessQuiet(() => printNote(surface, text, title)),
    box: (text, options = {}) => unlessQuiet(() => printBox(surface, text, options)),
    table: (rows, options = {}) => printTable(host, theme, rows, options),
    async markdown(text, options = {}) {
      // It brings a parser, which other output should not wait for.
      const { printMarkdown } = await import("./markdown/print_markdown.ts");
      printMarkdown(host, theme, text, options);
    },
    stream: (source) => readLines(source, (lines) => printBesideRail(surface, lines)),
    spin: (title, work, options) => runActivity(surface, title, work, options?.signal),
    spinner: (title) => startSpinner(surface, title),
    progress: (options, work) => runWithProgress(surface, options, work),
    // `runTasks` knows one type for all results, and `Output` gives each its own.
    tasks: (tasks, options) => runTasks(surface, tasks, options?.concurrency ?? 1) as Promise<never>,
  };
}

function printMessage(surface: Surface, level: MessageLevel, text: Text): void {
  const notice = { title: renderText(surface, text), ...markNotice(level) };
  surface.print(renderSafeNotice(notice, surface.theme, surface.columns()));
}

function printNote(surface: Surface, text: Text, title: Text): void {
  const notice = { title: renderText(surface, title), body: renderText(surface, text) };
  surface.print(renderSafeNotice(notice, surface.theme, surface.columns()));
}

function printIntro(surface: Surface, title: Text): void {
  const { theme } = surface;
  const mark = theme.muted(theme.symbols.railStart);
  const heading = theme.bold(renderText(surface, title));

  surface.print(renderBesideRail(mark, heading, theme, surface.columns()));
}

function printOutro(surface: Surface, text: Text): void {
  const { theme } = surface;
  const mark = theme.muted(theme.symbols.railEnd);
  const lines = renderBesideRail(mark, renderText(surface, text), theme, surface.columns());
  const spacer = surface.screen ? [theme.muted(theme.symbols.rail)] : [];

  surface.print([...spacer, ...lines]);
}

function printBox(surface: Surface, text: Text, options: BoxOptions<Text>): void {
  const title = renderLine(surface, options.title ?? "");
  surface.print(renderBox(renderText(surface, text), { ...options, title }, surface.theme, surface.columns()));
}

function printBesideRail(surface: Surface, lines: readonly string[]): void {
  const rail = surface.theme.muted(surface.theme.symbols.rail);
  surface.print(lines.map((line) => `${rail}  ${renderText(surface, line)}`.trimEnd()));
}
