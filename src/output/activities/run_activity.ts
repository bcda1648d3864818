import { DefinitionError, isCancelled } from "../../core/errors.ts";
import type { Awaitable } from "../../options/settings.ts";
import { reportIfUncaught } from "../report.ts";
import { runStoppable } from "../stopping/stoppable.ts";
import type { Text } from "../styled.ts";
import type { Surface } from "../surface.ts";
import type { Activity } from "../types.ts";
import { ActivityLine, type Outcome } from "./activity_line.ts";

/** Runs work under a line that always ends, whatever becomes of the work. */
export async function runActivity<T>(
  surface: Surface,
  title: Text,
  work: (activity: Activity<Text>, line: ActivityLine) => Awaitable<T>,
  outerSignal?: AbortSignal,
): Promise<T> {
  if (typeof work !== "function") {
    throw new DefinitionError(`The work for "${title}" must be a function, not its result`);
  }

  let line: ActivityLine | undefined;
  let isSkipped = false;
  let skipReason: string | undefined;

  function startWork(getSignal: () => AbortSignal): Awaitable<T> {
    // The line is drawn only once signals are caught, so that none can leave the cursor hidden.
    line = new ActivityLine(surface, title);

    const activity: Activity<Text> = {
      get signal() {
        return getSignal();
      },
      message: (text) => line?.setMessage(text),
      log: (text) => line?.log(text),
      skip(reason) {
        isSkipped = true;
        skipReason = reason;
      },
    };

    return work(activity, line);
  }

  try {
    const result = await runStoppable(surface.host, startWork, { signal: outerSignal });
    line?.end(isSkipped ? "skipped" : "done", { note: skipReason });
    return result;
  } catch (error) {
    line?.end(classifyError(error, outerSignal));
    if (isCancelled(error)) reportIfUncaught(surface.host, error);
    throw error;
  }
}

/** Work that was stopped from outside is cancelled, unless it was stopped for taking too long. */
function classifyError(error: unknown, outerSignal: AbortSignal | undefined): Outcome {
  if (isCancelled(error)) return "cancelled";

  // The name also covers the `DOMException` of `AbortSignal.timeout`.
  const isTimeout = error instanceof Error && error.name === "TimeoutError";
  if (isTimeout) return "failed";

  return outerSignal?.aborted ? "cancelled" : "failed";
}
