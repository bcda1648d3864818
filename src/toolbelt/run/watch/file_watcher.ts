import type { Globs } from "../../../files/globs/parse.ts";
import { pathKind } from "../../../files/path_kind.ts";
import { isInside, resolvePath } from "../../../files/paths.ts";
import { sleep } from "../../../output/stopping/timing.ts";
import type { Host } from "../../../platform/host.ts";
import { systemOf } from "../../../platform/mod.ts";
import type { FileEvent, FileEvents } from "../../../platform/system.ts";
import { runningTime } from "../../../platform/timers.ts";
import { firstChange, type Scan, scanFiles, tryRealPath } from "./scan.ts";

/** Editors save in several moves, and one restart should cover them all. */
const SETTLE_MS = 120;

/** With no event, the next scan comes after this many times the length of the last, so a large tree costs little. */
const POLL_FACTOR = 50;
const MIN_POLL_MS = 500;
const MAX_POLL_MS = 60_000;

/**
 * Tells when the files that match some globs change, by comparing scans. The system's events only say when to scan.
 * They name a folder that moved and not what it holds, and there are none for a new link to somewhere else, for a
 * replaced parent or on some mounts, so it also scans now and then without one.
 */
export class FileWatcher implements Disposable {
  readonly #host: Host;
  readonly #globs: Globs;
  readonly #closed = new AbortController();
  readonly #signal: AbortSignal;
  #scan: Scan = { stamps: new Map(), realPaths: new Set(), folders: new Map() };
  #pollMs = MIN_POLL_MS;
  /** Aborts when an event calls for a new scan. */
  #scanRequest = new AbortController();
  #events: FileEvents | undefined;
  #eventReader: Promise<void> | undefined;
  /** The folders that events were asked for, as text to compare. When it differs they must be asked for again. */
  #watchedLayout: string | undefined;

  constructor(host: Host, globs: Globs, signal: AbortSignal) {
    this.#host = host;
    this.#globs = globs;
    this.#signal = AbortSignal.any([signal, this.#closed.signal]);
  }

  [Symbol.dispose](): void {
    this.#closed.abort();
    this.#stopEvents();
  }

  /** Takes the files as they are for the state to compare with. */
  async rescan(): Promise<void> {
    const started = runningTime(this.#host);
    this.#scanRequest = new AbortController();
    this.#scan = await scanFiles(this.#host, this.#globs, this.#signal);

    const duration = runningTime(this.#host) - started;
    this.#pollMs = Math.min(Math.max(duration * POLL_FACTOR, MIN_POLL_MS), MAX_POLL_MS);

    const layout = JSON.stringify([...this.#scan.folders]);
    if (layout !== this.#watchedLayout) await this.#restartEvents(layout);
  }

  /** Waits for a change since the last scan, and gives the file's name. It gives nothing if the watching has ended. */
  async nextChange(until = this.#signal): Promise<string | undefined> {
    const signal = AbortSignal.any([this.#signal, until]);

    while (!signal.aborted) {
      await sleep(this.#host, this.#pollMs, AbortSignal.any([signal, this.#scanRequest.signal]));
      const hasEvent = this.#scanRequest.signal.aborted;
      if (hasEvent) await sleep(this.#host, SETTLE_MS, signal);

      const before = this.#scan;
      await this.rescan();

      const name = firstChange(before, this.#scan);
      if (name === undefined) continue;

      // A poll can fall in the middle of a save.
      if (!hasEvent) await sleep(this.#host, SETTLE_MS, signal);
      if (!signal.aborted) return name;
    }
  }

  #stopEvents(): void {
    this.#events?.close();
    this.#events = undefined;
  }

  async #restartEvents(layout: string): Promise<void> {
    // Until the old reader has ended, Deno takes its paths for watched and would not watch them afresh.
    this.#stopEvents();
    await this.#eventReader;
    if (this.#signal.aborted) return;

    const folders = [...this.#scan.folders.keys()];
    const outermost = folders.filter((folder) => !folders.some((other) => other !== folder && isInside(other, folder)));
    this.#watchedLayout = layout;
    this.#eventReader = this.#readEvents(outermost).catch(() => {
      // A folder has just gone, or the system's limit on watches is reached. Polling still finds every change.
    });

    // What changed between the scan and now has left no event.
    this.#scanRequest.abort();
  }

  async #readEvents(folders: string[]): Promise<void> {
    if (folders.length === 0) return;

    this.#events = systemOf(this.#host).files.watch(folders);
    try {
      for await (const event of this.#events) {
        // A folder that is made again may get its old number, but does not get its old events.
        const losesFolder = event.kind === "remove" && event.paths.some((path) => folders.includes(resolvePath(path)));
        if (losesFolder) this.#watchedLayout = undefined;

        if (this.#mayChangeMatches(event)) this.#scanRequest.abort();
      }
    } finally {
      this.#events = undefined;
    }
  }

  /** False for what is known to change no match, such as a line that is added to a log. */
  #mayChangeMatches({ kind, paths }: FileEvent): boolean {
    if (kind === "access") return false;
    if (kind !== "modify") return true;

    return paths.some((path) => {
      const realPath = tryRealPath(this.#host, path);
      if (realPath === undefined) return true;

      return this.#scan.realPaths.has(realPath) || pathKind(this.#host, path) !== "file";
    });
  }
}
