// The output of a titled step: all of it goes to a private file, and its last lines are shown under the spinner.
import { isCancelled, isFailure, withHint } from "../../../core/errors.ts";
import { removeIfThere } from "../../../files/write.ts";
import { LOG_LINES_KEPT } from "../../../output/activities/activity_line.ts";
import { createLineSplitter } from "../../../output/line_splitter.ts";
import type { Activity, Output } from "../../../output/mod.ts";
import { getRedactor } from "../../../output/redaction.ts";
import type { Host } from "../../../platform/host.ts";
import { systemOf } from "../../../platform/mod.ts";
import type { OpenFile } from "../../../platform/system.ts";
import type { Receiver } from "../../../shell/process.ts";
import { maskStream, type StreamSink } from "./mask_stream.ts";

const NEWLINE = 10;
const MAX_TAIL_CHARACTERS = 4000;

/** A temporary file that is made when the first output comes. It never throws: the step matters more than its log. */
class LogFile {
  readonly #host: Host;
  #opened: { readonly path: string; readonly file: OpenFile } | undefined;
  #isBroken = false;

  constructor(host: Host) {
    this.#host = host;
  }

  /** Undefined if there is no file. */
  get path(): string | undefined {
    return this.#opened?.path;
  }

  write(chunk: Uint8Array): void {
    if (this.#isBroken || chunk.length === 0) return;

    try {
      if (!this.#opened) this.#open();
      this.#opened?.file.write(chunk);
    } catch {
      this.#isBroken = true; // There is no temporary folder, or the disk is full.
    }
  }

  close({ keep }: { keep: boolean }): void {
    if (!this.#opened) return;

    this.#opened.file.close();
    if (!keep) removeIfThere(this.#host, this.#opened.path);
  }

  #open(): void {
    if (!this.#host.may("write")) {
      this.#isBroken = true;
      return;
    }

    const { files } = systemOf(this.#host);
    const path = files.makeTempFile("belt-", ".log");
    this.#opened = { path, file: files.open(path, "write") };
  }
}

/** Runs work whose output goes to a log. If it fails, the log is kept and the error names it. */
export async function runWithLog(
  { host, verbose }: { host: Host; verbose: boolean },
  output: Output,
  activity: Activity,
  work: (streams: { stdout: Receiver; stderr: Receiver }) => Promise<void>,
): Promise<void> {
  const log = new LogFile(host);

  function showLines(lines: readonly string[]): void {
    const text = `${lines.join("\n")}\n`;
    if (verbose) output.stream([text]);
    else activity.log(text);
  }

  function createSink(): StreamSink {
    const lines = createLineSplitter(showLines);
    const masked = maskStream(getRedactor(host), (chunk) => {
      log.write(chunk);

      const parts = verbose ? [chunk] : dropMiddleLines(chunk);
      for (const part of parts) lines.push(part);
    });

    return {
      receive: masked.receive,
      end() {
        masked.end();
        lines.end();
      },
    };
  }

  const stdout = createSink();
  const stderr = createSink();
  let keep = false;

  try {
    await work({ stdout: stdout.receive, stderr: stderr.receive }).finally(() => {
      stdout.end();
      stderr.end();
    });
  } catch (error) {
    const wasStopped = isCancelled(error) || activity.signal.aborted;
    if (wasStopped || !isFailure(error) || !log.path) throw error;

    keep = true;
    throw withHint(error, error.hint, `Full log: ${log.path}`);
  } finally {
    log.close({ keep });
  }
}

/** A chunk without the lines in its middle, which would never be shown. A flood of output then costs little. */
function dropMiddleLines(chunk: Uint8Array): Uint8Array[] {
  const firstLineEnd = chunk.indexOf(NEWLINE);
  if (firstLineEnd < 0) return [chunk];

  let tailStart = chunk.length;
  for (let lines = 0; lines <= LOG_LINES_KEPT && tailStart > firstLineEnd; lines++) {
    tailStart = chunk.lastIndexOf(NEWLINE, tailStart - 1);
  }

  return [chunk.subarray(0, firstLineEnd), chunk.subarray(tailStart)];
}

/** Runs work that expects a spinner without one. The end of what it logs is shown only if it fails. */
export async function runWithoutSpinner(
  work: (activity: Activity) => Promise<void>,
  signal: AbortSignal,
): Promise<void> {
  let tail = "";

  function log(text: string): void {
    tail = (tail + text).slice(-MAX_TAIL_CHARACTERS);
  }

  try {
    await work({ signal, log, message() {}, skip() {} });
  } catch (error) {
    if (!isFailure(error) || signal.aborted) throw error;

    throw withHint(error, tail.trim(), error.hint);
  }
}
