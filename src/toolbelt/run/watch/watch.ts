import { FailedError, isCancelled, isFailure } from "../../../core/errors.ts";
import { pathKind } from "../../../files/path_kind.ts";
import { isInside } from "../../../files/paths.ts";
import { printNotice, warn } from "../../../output/print.ts";
import { reportError } from "../../../output/report.ts";
import type { Host } from "../../../platform/host.ts";
import { FileWatcher } from "./file_watcher.ts";
import { parseGlobs, type WatchGlob } from "./globs.ts";

interface WatchOptions {
  /** Where relative globs start. */
  readonly folder: string;
  readonly globs: readonly string[];
  readonly signal: AbortSignal;
}

function checkRoot(host: Host, folder: string, { root }: WatchGlob): void {
  if (!host.may("read", root)) throw new FailedError(`Cannot watch ${root}`, { hint: "Run with --allow-read." });

  // Inside its own folder, the step may well be what makes the path.
  const mayBeMisspelt = !isInside(folder, root) && pathKind(host, root) === "missing";
  if (mayBeMisspelt) warn(host, `${root} does not exist. It is watched from when it does`);
}

/** Runs work, and again whenever a matching file changes, stopping it first if need be. Only the signal ends it. */
export async function watchAndRun(
  host: Host,
  { folder, globs, signal }: WatchOptions,
  work: (signal: AbortSignal) => Promise<unknown>,
): Promise<never> {
  const parsed = parseGlobs(folder, globs);
  for (const glob of parsed.included) checkRoot(host, folder, glob);

  using watcher = new FileWatcher(host, parsed, signal);
  while (true) {
    await watcher.rescan();
    signal.throwIfAborted();

    const restart = new AbortController();
    const change = watcher.nextChange().finally(() => restart.abort());
    const runSignal = AbortSignal.any([signal, restart.signal]);
    await work(runSignal).catch((error) => {
      if (runSignal.aborted) return;
      if (!isFailure(error) || isCancelled(error)) throw error;

      reportError(host, error);
    });
    if (!runSignal.aborted) printNotice(host, "Waiting for changes. Ctrl+C stops.");

    const name = await change;
    signal.throwIfAborted();
    printNotice(host, `${name} changed; restarting.`);
  }
}
