import type { Level } from "../options/settings.ts";
import type { Host } from "../platform/host.ts";
import { renderBesideRail, renderNotice } from "../prompts/rich/rail.ts";
import { sanitize } from "../terminal/sanitize.ts";
import type { Preset, ThemeOptions } from "../terminal/theme/types.ts";
import { runWithProgress } from "./activities/progress.ts";
import { runActivity } from "./activities/run_activity.ts";
import { startSpinner } from "./activities/spinner.ts";
import { runTasks } from "./activities/tasks.ts";
import { renderBox } from "./box.ts";
import { readLines } from "./read_lines.ts";
import { createSurface, type Surface } from "./surface.ts";
import type { BoxOptions, Output } from "./types.ts";

export async function createOutput(host: Host, theme?: Preset | ThemeOptions): Promise<Output> {
  const surface = await createSurface(host, theme);

  return {
    info: (text) => printMessage(surface, "info", text),
    success: (text) => printMessage(surface, "success", text),
    warn: (text) => printMessage(surface, "warn", text),
    error: (text) => printMessage(surface, "error", text),
    intro: (title) => printIntro(surface, title),
    outro: (text) => printOutro(surface, text),
    note: (text, title = "Note") => printNote(surface, text, title),
    box: (text, options = {}) => printBox(surface, text, options),
    stream: (source) => readLines(source, (lines) => printBesideRail(surface, lines)),
    spin: (title, work, options) => runActivity(surface, title, work, options?.signal),
    spinner: (title) => startSpinner(surface, title),
    progress: (options, work) => runWithProgress(surface, options, work),
    // `runTasks` knows one type for all results, and `Output` gives each its own.
    tasks: (tasks, options) => runTasks(surface, tasks, options?.concurrency ?? 1) as Promise<never>,
  };
}

/** Text that shows no secret and cannot act on the terminal. Its colours stay where the terminal shows them. */
function makeSafe({ theme, redact }: Surface, text: string): string {
  return sanitize(redact(text), theme.colorful);
}

function printMessage(surface: Surface, level: Level, text: string): void {
  const notice = { title: surface.redact(text), level };
  surface.print(renderNotice(notice, surface.theme, surface.columns()));
}

function printNote(surface: Surface, text: string, title: string): void {
  const notice = { title: surface.redact(title), body: surface.redact(text) };
  surface.print(renderNotice(notice, surface.theme, surface.columns()));
}

function printIntro(surface: Surface, title: string): void {
  const { theme } = surface;
  const mark = theme.muted(theme.symbols.railStart);
  const heading = theme.bold(makeSafe(surface, title));

  surface.print(renderBesideRail(mark, heading, theme, surface.columns()));
}

function printOutro(surface: Surface, text: string): void {
  const { theme } = surface;
  const mark = theme.muted(theme.symbols.railEnd);
  const lines = renderBesideRail(mark, makeSafe(surface, text), theme, surface.columns());
  const spacer = surface.screen ? [theme.muted(theme.symbols.rail)] : [];

  surface.print([...spacer, ...lines]);
}

function printBox(surface: Surface, text: string, options: BoxOptions): void {
  const title = surface.redact(options.title ?? "");
  surface.print(renderBox(surface.redact(text), { ...options, title }, surface.theme, surface.columns()));
}

function printBesideRail(surface: Surface, lines: readonly string[]): void {
  const rail = surface.theme.muted(surface.theme.symbols.rail);
  surface.print(lines.map((line) => `${rail}  ${makeSafe(surface, line)}`.trimEnd()));
}
