import { isCancelled } from "../../core/errors.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { truncate } from "../../terminal/width.ts";
import { runConcurrently } from "../concurrency.ts";
import type { Task } from "../mod.ts";
import { reportIfUncaught } from "../report.ts";
import { stoppable } from "../stoppable.ts";
import type { Surface } from "../surface.ts";
import { endedLine } from "./activity_line.ts";
import { runActivity } from "./run_activity.ts";

export async function runTasks<T>(
  surface: Surface,
  tasks: readonly Task<T>[],
  concurrency: number,
): Promise<(T | undefined)[]> {
  const { host, theme, screen, hide } = surface;
  const results = new Array<T | undefined>(tasks.length).fill(undefined);
  let begun = 0;
  let hideWaiting: (() => void) | undefined;

  /** Puts the tasks that have not begun under those that run. */
  function showWaiting(): void {
    hideWaiting?.();
    hideWaiting = screen?.show(({ columns, rows }) =>
      tasks.slice(begun, begun + (rows >> 2)).map(({ title }) =>
        theme.muted(truncate(`${theme.symbols.pending}  ${sanitizeLine(hide(title))}`, columns, theme.symbols.ellipsis))
      )
    );
  }
  function showSkipped({ title, skip }: Task<T>): void {
    surface.print([endedLine(surface, "skipped", title, typeof skip === "string" ? skip : undefined)]);
  }

  const jobs = tasks.map((task, index) => async (signal: AbortSignal) => {
    begun++;
    if (task.skip) return showSkipped(task);
    const running = runActivity(surface, task.title, (activity) => task.run(activity), signal);
    showWaiting();
    results[index] = await running;
  });
  try {
    // Signals stay caught between tasks too, while the waiting ones are on screen.
    await stoppable(host, (signal) => runConcurrently(jobs, concurrency, signal()).finally(() => hideWaiting?.()));
    return results;
  } catch (error) {
    hideWaiting?.();
    if (isCancelled(error)) reportIfUncaught(host, error);
    else tasks.slice(begun).forEach(showSkipped);
    throw error;
  }
}
