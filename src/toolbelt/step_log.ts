import { removeIfThere } from "../files/write.ts";
import { maskSecrets } from "../options/check.ts";
import { type FailedError, isCancelled, isFailure } from "../options/errors.ts";
import { lineSplitter } from "../output/line_splitter.ts";
import type { Activity, Output } from "../output/mod.ts";
import type { Host } from "../terminal/host.ts";
import type { Receiver } from "./process.ts";

/** Only this much of each chunk is looked at for the lines on screen, so a flood of output costs little. */
const SHOWN_BYTES = 4096;

/** Masks secrets in a stream. What could be the start of one is held back until the next chunk tells. */
export function masking(secrets: readonly string[], next: Receiver): { receive: Receiver; end(): void } {
  if (secrets.length === 0) return { receive: next, end() {} };
  const [decoder, encoder] = [new TextDecoder(), new TextEncoder()];
  let held = "";
  return {
    receive(chunk) {
      const text = maskSecrets(held + decoder.decode(chunk, { stream: true }), secrets);
      let cut = text.length;
      for (const secret of secrets) {
        let at = Math.max(0, text.length - secret.length + 1);
        while (at < cut && !(text[at] === secret[0] && secret.startsWith(text.slice(at)))) at++;
        cut = Math.min(cut, at);
      }
      held = text.slice(cut);
      next(encoder.encode(text.slice(0, cut)));
    },
    end: () => next(encoder.encode(held + decoder.decode())),
  };
}

/** Where a titled step's output goes. */
export interface StepLog {
  readonly stdout: Receiver;
  readonly stderr: Receiver;
}

function openLog(host: Host): { path: string; file: Deno.FsFile } | undefined {
  try {
    const path = host.may("write") ? Deno.makeTempFileSync({ prefix: "belt-", suffix: ".log" }) : undefined;
    return path === undefined ? undefined : { path, file: Deno.openSync(path, { write: true }) };
  } catch {
    return undefined; // The step matters more than its log.
  }
}

/** Runs work whose output goes to a private file, with its tail under the spinner. A failure names the file. */
export async function withLog<T>(
  { host, secrets, verbose }: { host: Host; secrets: readonly string[]; verbose: boolean },
  ui: Output,
  activity: Activity,
  work: (log: StepLog) => Promise<T>,
): Promise<T> {
  let log: ReturnType<typeof openLog>;
  let state: "unopened" | "open" | "broken" = "unopened";
  let keep = false;
  const streams = [0, 1].map(() => {
    const lines = lineSplitter((lines) =>
      verbose ? void ui.stream([`${lines.join("\n")}\n`]) : activity.log(`${lines.join("\n")}\n`)
    );
    const masked = masking(secrets, (chunk) => {
      if (state === "unopened" && chunk.length > 0) [log, state] = [openLog(host), "open"];
      try {
        for (let done = 0; log && state === "open" && done < chunk.length;) {
          done += log.file.writeSync(chunk.subarray(done));
        }
      } catch {
        state = "broken"; // The disk is full.
      }
      lines.push(verbose ? chunk : chunk.subarray(-SHOWN_BYTES));
    });
    return { receive: masked.receive, end: () => (masked.end(), lines.end()) };
  });
  try {
    return await work({ stdout: streams[0].receive, stderr: streams[1].receive }).finally(() =>
      streams.forEach(({ end }) => end())
    );
  } catch (error) {
    if (!log || !isFailure(error) || isCancelled(error) || activity.signal.aborted) throw error;
    keep = true;
    const hint = [error.hint, `Full log: ${log.path}`].filter(Boolean).join("\n");
    throw Object.assign<FailedError, object>(error, { hint });
  } finally {
    log?.file.close();
    if (log && !keep) removeIfThere(log.path);
  }
}
