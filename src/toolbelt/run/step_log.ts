import { isCancelled, isFailure, withHint } from "../../core/errors.ts";
import type { Redactor } from "../../core/redactor.ts";
import { removeIfThere } from "../../files/write.ts";
import { LOG_LINES_KEPT } from "../../output/activities/activity_line.ts";
import { lineSplitter } from "../../output/line_splitter.ts";
import type { Activity, Output } from "../../output/mod.ts";
import { redactorOf } from "../../output/redaction.ts";
import type { Host } from "../../platform/host.ts";
import type { Receiver } from "../../shell/process.ts";

const NEWLINE = 10;
const KEPT_LOG_CHARACTERS = 4000;

/** A chunk without the lines in its middle, which would never be shown. A flood of output then costs little. */
function endsOf(chunk: Uint8Array): Uint8Array[] {
  const first = chunk.indexOf(NEWLINE);
  let cut = chunk.length;
  for (let lines = 0; lines <= LOG_LINES_KEPT && cut > first && first >= 0; lines++) {
    cut = chunk.lastIndexOf(NEWLINE, cut - 1);
  }
  return first < 0 ? [chunk] : [chunk.subarray(0, first), chunk.subarray(cut)];
}

/** Text that repeats a secret without end must not fill the memory. */
const MOST_HELD = 1024 * 1024;

/** The last place where a text can be cut without dividing a form, or the start of one at its end. */
function safeCut(text: string, forms: readonly string[]): number {
  let cut = text.length;
  const longest = Math.max(...forms.map((form) => form.length));
  for (let at = cut - 1; at >= 0 && at > cut - longest; at--) {
    const divides = (form: string) =>
      text[at] === form[0] && at + form.length > cut && form.startsWith(text.slice(at, at + form.length));
    if (forms.some(divides)) cut = at;
  }
  return text.length - cut > MOST_HELD ? text.length : cut;
}

/** Masks secrets in a stream. What could be the start of one is held back until the next chunk tells. */
export function masking(redactor: Redactor, next: Receiver): { receive: Receiver; end(): void } {
  const forms = redactor.spellings;
  if (forms.length === 0) return { receive: next, end() {} };
  const [decoder, encoder] = [new TextDecoder(), new TextEncoder()];
  const pass = (text: string) => next(encoder.encode(redactor.mask(text)));
  let held = "";
  return {
    receive(chunk) {
      const text = held + decoder.decode(chunk, { stream: true });
      const cut = safeCut(text, forms);
      held = text.slice(cut);
      pass(text.slice(0, cut));
    },
    end: () => pass(held + decoder.decode()),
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
  { host, verbose }: { host: Host; verbose: boolean },
  ui: Output,
  activity: Activity,
  work: (log: StepLog) => Promise<T>,
): Promise<T> {
  let log: ReturnType<typeof openLog>;
  let state: "unopened" | "open" | "broken" = "unopened";
  let keep = false;
  const show = verbose ? (text: string) => void ui.stream([text]) : activity.log;
  const streams = [0, 1].map(() => {
    const lines = lineSplitter((lines) => show(`${lines.join("\n")}\n`));
    const masked = masking(redactorOf(host), (chunk) => {
      if (state === "unopened" && chunk.length > 0) [log, state] = [openLog(host), "open"];
      try {
        for (let done = 0; log && state === "open" && done < chunk.length;) {
          done += log.file.writeSync(chunk.subarray(done));
        }
      } catch {
        state = "broken"; // The disk is full.
      }
      for (const part of verbose ? [chunk] : endsOf(chunk)) lines.push(part);
    });
    return {
      receive: masked.receive,
      end() {
        masked.end();
        lines.end();
      },
    };
  });
  try {
    return await work({ stdout: streams[0].receive, stderr: streams[1].receive }).finally(() =>
      streams.forEach(({ end }) => end())
    );
  } catch (error) {
    if (!log || !isFailure(error) || isCancelled(error) || activity.signal.aborted) throw error;
    keep = true;
    throw withHint(error, error.hint, `Full log: ${log.path}`);
  } finally {
    log?.file.close();
    if (log && !keep) removeIfThere(log.path);
  }
}

/** Runs work with no spinner. The end of what it logs is shown only if it fails. */
export async function unseen(work: (activity: Activity) => Promise<void>, signal: AbortSignal): Promise<void> {
  let tail = "";
  const log = (text: string) => void (tail = (tail + text).slice(-KEPT_LOG_CHARACTERS));
  try {
    await work({ signal, log, message() {}, skip() {} });
  } catch (error) {
    if (!isFailure(error) || signal.aborted) throw error;
    throw withHint(error, tail.trim(), error.hint);
  }
}
