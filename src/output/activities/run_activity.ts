import { DefinitionError, isCancelled } from "../../core/errors.ts";
import type { Awaitable } from "../../options/settings.ts";
import type { Activity } from "../mod.ts";
import { reportIfUncaught } from "../report.ts";
import { stoppable } from "../stoppable.ts";
import type { Surface } from "../surface.ts";
import { ActivityLine } from "./activity_line.ts";

/** Runs work under a line that always ends, whatever becomes of the work. */
export async function runActivity<T>(
  surface: Surface,
  title: string,
  work: (activity: Activity, line: ActivityLine) => Awaitable<T>,
  outer?: AbortSignal,
): Promise<T> {
  if (typeof work !== "function") {
    throw new DefinitionError(`The work for "${title}" must be a function, not its result`);
  }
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
        message: (text) => shown.say(text),
        log: (text) => shown.log(text),
        skip: (remark) => skipped = { remark },
      }, shown);
    }, { outer });
    line?.end(skipped ? "skipped" : "done", skipped);
    return result;
  } catch (error) {
    const timedOut = error instanceof Error && error.name === "TimeoutError";
    line?.end(isCancelled(error) || (outer?.aborted && !timedOut) ? "cancelled" : "failed");
    if (isCancelled(error)) reportIfUncaught(surface.host, error);
    throw error;
  }
}
