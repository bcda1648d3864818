import type { Level } from "../options/settings.ts";
import type { Host } from "../platform/host.ts";
import { noticeLines, railed } from "../prompts/rich/frame.ts";
import { sanitize } from "../terminal/sanitize.ts";
import type { Preset, ThemeOptions } from "../terminal/theme.ts";
import { ActivityLine, type Ending } from "./activities/activity_line.ts";
import { progressOn } from "./activities/progress.ts";
import { runActivity } from "./activities/run_activity.ts";
import { runTasks } from "./activities/tasks.ts";
import { boxLines } from "./box.ts";
import { lineSplitter } from "./line_splitter.ts";
import type { Output, Spinner } from "./mod.ts";
import { belongsToChild, runningWork } from "./stoppable.ts";
import { type Surface, surfaceOf } from "./surface.ts";
import { flushSignals, watchForBlocking } from "./timing.ts";

function startSpinner(surface: Surface, title: string): Spinner {
  const wasBlocked = watchForBlocking(surface.host);
  let heard = false;
  const end = (ending: Ending, title?: string) => {
    line.end(ending, { title });
    // A signal that came during synchronous work has yet to be heard.
    if (wasBlocked() && !heard) flushSignals(surface.host).then(stopListening);
    else stopListening();
  };
  // There is no work to throw from, so after tidying the screen the signal takes its usual course.
  const stopListening = surface.host.onSignal((name) => {
    if (belongsToChild(surface.host, name)) return;
    heard = true;
    end("cancelled");
    if (surface.host.ownsProcess && !runningWork(surface.host).some((work) => work.tidies)) Deno.kill(Deno.pid, name);
  });
  const line = new ActivityLine(surface, title);
  return {
    message: (text) => line.say(text),
    log: (text) => line.log(text),
    stop: (title) => end("done", title),
    fail: (title) => end("failed", title),
    [Symbol.dispose]: () => end("cancelled"),
  };
}

function pipesOf(child: Deno.ChildProcess): ReadableStream<Uint8Array>[] {
  return (["stdout", "stderr"] as const).flatMap((name) => {
    try {
      return [child[name]];
    } catch {
      return []; // That stream is not piped.
    }
  });
}

export async function createOutput(
  host: Host,
  look?: Preset | ThemeOptions,
): Promise<Output> {
  const surface = await surfaceOf(host, look);
  const { theme, print, columns, hide } = surface;
  const { symbols, muted } = theme;
  const clean = (text: string) => sanitize(hide(text), theme.colorful);
  const logger = (level: Level) => (title: string) =>
    print(noticeLines({ title: hide(title), level }, theme, columns()));
  const gap = surface.screen ? [muted(symbols.rail)] : [];
  return {
    info: logger("info"),
    success: logger("success"),
    warn: logger("warn"),
    error: logger("error"),
    intro: (title) => print(railed(muted(symbols.railStart), theme.bold(clean(title)), theme, columns())),
    outro: (text) => print([...gap, ...railed(muted(symbols.railEnd), clean(text), theme, columns())]),
    note: (body, title = "Note") => print(noticeLines({ title: hide(title), body: hide(body) }, theme, columns())),
    box: (text, options = {}) =>
      print(boxLines(hide(text), { ...options, title: hide(options.title ?? "") }, theme, columns())),
    async stream(source) {
      const show = (lines: string[]) => print(lines.map((line) => `${muted(symbols.rail)}  ${clean(line)}`.trimEnd()));
      await Promise.all((source instanceof Deno.ChildProcess ? pipesOf(source) : [source]).map(async (chunks) => {
        const splitter = lineSplitter(show);
        try {
          for await (const chunk of chunks) splitter.push(chunk);
        } finally {
          splitter.end();
        }
      }));
    },
    spin: (title, work, options) => runActivity(surface, title, work, options?.signal),
    spinner: (title) => startSpinner(surface, title),
    progress: progressOn(surface),
    tasks: (tasks, options) => runTasks(surface, tasks, options?.concurrency ?? 1) as Promise<never>,
  };
}
