import { isCancelled } from "../options/errors.ts";
import { formatDuration } from "../options/scalars.ts";
import type { Awaitable } from "../options/settings.ts";
import { ActivityLine, endedLine } from "./activity_line.ts";
import type { Activity, Output, Task } from "./mod.ts";
import { reportIfUncaught } from "./report.ts";
import { stoppable } from "./stoppable.ts";
import type { Surface } from "./surface.ts";
import { runTogether } from "./together.ts";

/** Runs work under a line that always ends, whatever becomes of the work. */
export async function runActivity<T>(
  surface: Surface,
  title: string,
  work: (activity: Activity, line: ActivityLine) => Awaitable<T>,
  outer?: AbortSignal,
): Promise<T> {
  let line: ActivityLine | undefined;
  let skipped: { remark?: string } | undefined;
  try {
    // The line is drawn only once signals are caught, so that none can leave the cursor hidden.
    const result = await stoppable(surface.host, (signal) => {
      const shown = line = new ActivityLine(surface, title);
      return work({
        get signal() {
          return signal();
        },
        message: (text) => shown.message = text,
        log: (text) => shown.log(text),
        skip: (remark) => skipped = { remark },
      }, shown);
    }, { outer });
    line?.end(skipped ? "skipped" : "done", skipped);
    return result;
  } catch (error) {
    line?.end(isCancelled(error) || outer?.aborted ? "cancelled" : "failed");
    if (isCancelled(error)) reportIfUncaught(surface.host, error);
    throw error;
  }
}

function formatBytes(count: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, count)) / 3));
  return `${Number((count / 1000 ** power).toPrecision(3))} ${["B", "kB", "MB", "GB", "TB"][power]}`;
}

export function progressOn(surface: Surface): Output["progress"] {
  const { theme, screen } = surface;
  return ({ title, total, unit }, work) =>
    runActivity(surface, title, (activity, line) => {
      const amount = (count: number) => unit === "bytes" ? formatBytes(count) : String(Number(count.toFixed(1)));
      let done = 0;
      const share = () => total > 0 ? Math.max(0, Math.min(1, done / total)) : 0;
      const figures = () => {
        const rate = line.elapsed >= 500 ? done / line.elapsed * 1000 : 0;
        const left = rate > 0 && done < total
          ? `  ${formatDuration(Math.ceil((total - done) / rate) * 1000)} left`
          : "";
        return `${Math.floor(share() * 100)}%  ${amount(done)}/${amount(total)}${
          rate > 0 ? `  ${amount(rate)}/s` : ""
        }${left}`;
      };
      line.detail = (columns) => {
        const length = Math.max(5, Math.min(24, columns - title.length - 42));
        const filled = Math.floor(share() * length);
        const { barFull, barEmpty } = theme.symbols;
        return `${theme.primary(barFull.repeat(filled))}${theme.muted(barEmpty.repeat(length - filled))} ${figures()}`;
      };
      const advance = (by = 1) => {
        const quarter = Math.floor(share() * 4);
        done += by;
        if (!screen && Math.floor(share() * 4) > quarter) surface.print([`${theme.symbols.rail}  ${figures()}`]);
      };
      return work(Object.assign(activity, { advance }));
    });
}

export async function runTasks<T>(
  surface: Surface,
  tasks: readonly Task<T>[],
  concurrency: number,
): Promise<(T | undefined)[]> {
  const { theme, screen } = surface;
  const results = new Array<T | undefined>(tasks.length).fill(undefined);
  let hideWaiting: (() => void) | undefined;
  const jobs = tasks.map((task, index) => async (signal: AbortSignal) => {
    if (task.skip) {
      return surface.print([endedLine(surface, "skipped", task.title, task.skip === true ? undefined : task.skip)]);
    }
    hideWaiting?.();
    const running = runActivity(surface, task.title, (activity) => task.run(activity), signal);
    hideWaiting = screen?.show(({ rows }) =>
      tasks.slice(index + 1, index + 1 + (rows >> 2)).map(({ title }) =>
        theme.muted(`${theme.symbols.pending}  ${title}`)
      )
    );
    results[index] = await running;
  });
  // Signals stay caught between tasks too, while the waiting ones are on screen.
  await stoppable(surface.host, (signal) => runTogether(jobs, concurrency, signal())).finally(() => hideWaiting?.());
  return results;
}
