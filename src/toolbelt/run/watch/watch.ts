import { FailedError, isCancelled, isFailure } from "../../../core/errors.ts";
import { type Glob, type GlobOptions, parseGlobs } from "../../../files/globs/parse.ts";
import { pathKind } from "../../../files/path_kind.ts";
import { isInside } from "../../../files/paths.ts";
import { printNotice, warn } from "../../../output/print.ts";
import { reportError } from "../../../output/report.ts";
import type { Host } from "../../../platform/host.ts";
import { FileWatcher } from "./file_watcher.ts";

interface WatchTarget extends GlobOptions {
  /** Where relative globs start. */
  readonly folder: string;
  readonly globs: readonly string[];
}

/** One run of the work, from its start to the change that ends it. */
interface Round {
  /** Aborts on that change, and when the watching ends. */
  readonly signal: AbortSignal;
  /** From now on, a change to these files starts the next round. */
  watch(target: WatchTarget): Promise<void>;
}

function checkRoot(host: Host, folder: string, { root }: Glob): void {
  if (!host.may("read", root)) throw new FailedError(`Cannot watch ${root}`, { hint: "Run with --allow-read." });

  // Inside its own folder, the step may well be what makes the path.
  const mayBeMisspelt = !isInside(folder, root) && pathKind(host, root) === "missing";
  if (mayBeMisspelt) warn(host, `${root} does not exist. It is watched from when it does`);
}

/** A watcher for each target so far. They outlast the rounds, since asking the system for events is costly. */
class Watchers implements Disposable {
  readonly #host: Host;
  readonly #signal: AbortSignal;
  readonly #byTarget = new Map<string, FileWatcher>();

  constructor(host: Host, signal: AbortSignal) {
    this.#host = host;
    this.#signal = signal;
  }

  [Symbol.dispose](): void {
    for (const watcher of this.all()) watcher[Symbol.dispose]();
  }

  all(): FileWatcher[] {
    return [...this.#byTarget.values()];
  }

  open(target: WatchTarget): FileWatcher {
    const key = JSON.stringify(target);
    const known = this.#byTarget.get(key);
    if (known) return known;

    const globs = parseGlobs(target.folder, target.globs, target);
    for (const glob of globs.included) checkRoot(this.#host, target.folder, glob);

    const watcher = new FileWatcher(this.#host, globs, this.#signal);
    this.#byTarget.set(key, watcher);
    return watcher;
  }
}

type Work = (round: Round) => Promise<unknown>;

/** Gives the name of the file whose change ended the round, or nothing if there was nothing to watch. */
async function runRound(host: Host, watchers: Watchers, outer: AbortSignal, work: Work): Promise<string | undefined> {
  const restart = new AbortController();
  const signal = AbortSignal.any([outer, restart.signal]);
  const changes = new Map<FileWatcher, Promise<string | undefined>>();

  async function start(watcher: FileWatcher): Promise<void> {
    if (changes.has(watcher)) return;

    const scanned = watcher.rescan();
    changes.set(watcher, scanned.then(() => watcher.nextChange(signal)).finally(() => restart.abort()));
    await scanned;
  }

  try {
    await work({ signal, watch: (target) => start(watchers.open(target)) });
  } catch (error) {
    const endsWatching = !isFailure(error) || isCancelled(error) || watchers.all().length === 0;
    if (!signal.aborted && endsWatching) throw error;
    if (!signal.aborted) reportError(host, error);
  }

  // After a failure, the work may not have got as far as in an earlier round.
  for (const watcher of watchers.all()) await start(watcher);
  if (changes.size > 0 && !signal.aborted) printNotice(host, "Waiting for changes. Ctrl+C stops.");

  const names = await Promise.all(changes.values());
  return names.find((name) => name !== undefined);
}

/** Runs work, and again whenever a file that it watches changes, stopping it first if need be, until the signal aborts. */
export async function runOnEveryChange(host: Host, signal: AbortSignal, work: Work): Promise<void> {
  using watchers = new Watchers(host, signal);

  while (true) {
    const name = await runRound(host, watchers, signal, work);
    signal.throwIfAborted();
    if (name === undefined) return warn(host, "There are no sources to watch");

    printNotice(host, `${name} changed; restarting.`);
  }
}
