import { isCancelled } from "../../core/errors.ts";
import type { Size } from "../../platform/host.ts";
import { truncate } from "../../terminal/width.ts";
import { renderLine } from "../render_text.ts";
import { reportIfUncaught } from "../report.ts";
import { runConcurrently } from "../stopping/concurrency.ts";
import { runStoppable } from "../stopping/stoppable.ts";
import type { Text } from "../styled.ts";
import type { Surface } from "../surface.ts";
import type { Task } from "../types.ts";
import { maxListRows, renderOutcome } from "./activity_line.ts";
import { runActivity } from "./run_activity.ts";

/** Runs a list of tasks, and returns their results in order. That of a skipped task is undefined. */
export async function runTasks<T>(
  surface: Surface,
  tasks: readonly Task<T, Text>[],
  concurrency: number,
): Promise<(T | undefined)[]> {
  const results = new Array<T | undefined>(tasks.length).fill(undefined);
  let startedCount = 0;
  let removeWaitingBlock: (() => void) | undefined;

  function hideWaiting(): void {
    removeWaitingBlock?.();
  }

  /** Adds the block anew, which puts it under the tasks that run. */
  function showWaiting(): void {
    hideWaiting();
    removeWaitingBlock = surface.screen?.show((size) => {
      const waiting = tasks.slice(startedCount, startedCount + maxListRows(size.rows));
      return waiting.map((task) => renderWaiting(surface, task, size));
    });
  }

  async function runTask(task: Task<T, Text>, index: number, signal: AbortSignal): Promise<void> {
    startedCount++;
    if (task.skip) return printSkipped(surface, task);

    const running = runActivity(surface, task.title, (activity) => task.run(activity), signal);
    showWaiting();
    results[index] = await running;
  }

  const jobs = tasks.map((task, index) => (signal: AbortSignal) => runTask(task, index, signal));
  try {
    // Signals stay caught between tasks too, while the waiting ones are on screen.
    await runStoppable(surface.host, (getSignal) => {
      return runConcurrently(jobs, { concurrency, signal: getSignal() }).finally(hideWaiting);
    });

    return results;
  } catch (error) {
    hideWaiting();

    if (isCancelled(error)) reportIfUncaught(surface.host, error);
    else tasks.slice(startedCount).forEach((task) => printSkipped(surface, task));

    throw error;
  }
}

function renderWaiting(surface: Surface, task: Task<unknown, Text>, { columns }: Size): string {
  const { theme } = surface;
  const line = `${theme.symbols.pending}  ${renderLine(surface, task.title)}`;

  return theme.muted(truncate(line, columns, theme.symbols.ellipsis));
}

function printSkipped(surface: Surface, { title, skip }: Task<unknown, Text>): void {
  const reason = typeof skip === "string" ? skip : undefined;
  surface.print([renderOutcome(surface, "skipped", title, reason)]);
}
