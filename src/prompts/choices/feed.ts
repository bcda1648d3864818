// Reads choices that arrive one by one.
import { UsageError } from "../../core/errors.ts";
import { phrase } from "../../core/wording/phrase.ts";
import { createItemFinder, entriesToItems, type Item } from "../../options/choices.ts";
import { splitList } from "../../options/parse/list.ts";
import type { ChoiceEntry } from "../../options/settings.ts";
import type { Spec } from "../../options/spec.ts";
import { isPlural } from "../../options/types/mod.ts";
import type { Host } from "../../platform/host.ts";

/** An endless producer must not use up the memory. */
const MAX_CHOICES = 5_000_000;

/** A producer that never waits would keep keys and timers out, so the reading pauses after this much. */
const MAX_ENTRIES_WITHOUT_PAUSE = 5000;
const MAX_MS_WITHOUT_PAUSE = 12;

/** Many choices as one entry of a stream, since a promise for each of a million lines would be slow. */
export class ChoiceBatch {
  readonly items: readonly Item[];

  constructor(items: readonly Item[]) {
    this.items = items;
  }
}

type FeedEntry = ChoiceEntry | ChoiceBatch;

/** The choices of a question that is asked before they have all arrived. */
export interface ArrivingChoices {
  readonly feed: ChoiceFeed;
  /** Throws if the feed has ended and left nothing to pick. */
  assertUsable(): void;
}

export interface FeedOptions {
  /** Ends the reading, as a failure. */
  readonly signal?: AbortSignal;
  /** Changes choices before they are listed. */
  readonly prepare?: (items: readonly Item[]) => readonly Item[];
}

/** Only a reader can cancel a web stream while a read is pending. Its iterator would wait for that read. */
function iterate(source: AsyncIterable<FeedEntry>): AsyncIterator<FeedEntry> {
  if (!("getReader" in source)) return source[Symbol.asyncIterator]();

  const reader = (source as ReadableStream<FeedEntry>).getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<FeedEntry>>,
    return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
  };
}

/** The choices that a stream has given so far. It reads only while something is watching it. */
export class ChoiceFeed {
  /** It only grows. */
  readonly items: Item[] = [];
  readonly #host: Host;
  readonly #iterator: AsyncIterator<FeedEntry>;
  readonly #options: FeedOptions;
  readonly #watchers = new Set<() => void>();
  readonly #countByLabel = new Map<string, number>();
  #isLoading = true;
  #isReading = false;
  #failure: { readonly error: unknown } | undefined;
  #cancelPause: (() => void) | undefined;

  readonly #onAbort = (): void => this.close({ error: this.#options.signal?.reason });

  constructor(host: Host, source: AsyncIterable<FeedEntry>, options: FeedOptions = {}) {
    options.signal?.throwIfAborted();

    this.#host = host;
    this.#iterator = iterate(source);
    this.#options = options;
    options.signal?.addEventListener("abort", this.#onAbort);
  }

  /** Whether more may come. */
  get isLoading(): boolean {
    return this.#isLoading;
  }

  /** Why the list ended early, if it did. */
  get failure(): { readonly error: unknown } | undefined {
    return this.#failure;
  }

  throwIfFailed(): void {
    if (this.#failure) throw this.#failure.error;
  }

  /** Reads on, and calls back after each arrival and at the end, until the returned function is called. */
  watch(watcher: () => void): () => void {
    this.#watchers.add(watcher);
    if (!this.#isReading) this.#read();

    return () => void this.#watchers.delete(watcher);
  }

  /** Reads until there is enough, the stream ends, or `maxMs` have passed. */
  until(isEnough: () => boolean, maxMs?: number): Promise<void> {
    if (isEnough() || !this.#isLoading) return Promise.resolve();

    return new Promise((resolve) => {
      const cancelTimer = maxMs === undefined ? undefined : this.#host.after(maxMs, finish);
      const stopWatching = this.watch(() => {
        if (isEnough() || !this.#isLoading) finish();
      });

      function finish(): void {
        cancelTimer?.();
        stopWatching();
        resolve();
      }
    });
  }

  /** Reads to the end, or for at most `maxMs`. */
  untilEnd(maxMs?: number): Promise<void> {
    return this.until(() => false, maxMs);
  }

  /** Reads until all that a value names has arrived, or the stream ends. A failure before that is thrown. */
  async untilNamed(spec: Spec, raw: unknown): Promise<void> {
    let missing = listNames(spec, raw);
    let seenCount = 0;

    await this.until(() => {
      const find = createItemFinder(this.items.slice(seenCount));
      seenCount = this.items.length;

      missing = missing
        .filter(({ whole }) => !find(whole))
        .map(({ whole, parts }) => ({ whole, parts: parts.filter((part) => !find(part)) }))
        .filter(({ parts }) => parts.length > 0);
      return missing.length === 0;
    });

    if (missing.length > 0) this.throwIfFailed();
  }

  /** Tells the producer to stop. That is not awaited: a generator hears of it only once its own wait is over. */
  close(failure?: { readonly error: unknown }): void {
    if (!this.#isLoading) return;

    this.#end(failure);
    Promise.resolve().then(() => this.#iterator.return?.()).catch(() => {});
  }

  #end(failure?: { readonly error: unknown }): void {
    if (!this.#isLoading) return;

    this.#isLoading = false;
    this.#failure = failure;
    this.#cancelPause?.();
    this.#options.signal?.removeEventListener("abort", this.#onAbort);
    this.#notify();
  }

  #notify(): void {
    for (const watcher of this.#watchers) watcher();
  }

  get #isWanted(): boolean {
    return this.#isLoading && this.#watchers.size > 0;
  }

  async #read(): Promise<void> {
    this.#isReading = true;
    let entryCount = 0;
    let pauseAt = this.#host.now() + MAX_MS_WITHOUT_PAUSE;

    try {
      while (this.#isWanted) {
        const { done, value } = await this.#iterator.next();
        if (done) return this.#end();

        if (this.#isLoading) this.#add(value);

        entryCount++;
        const needsPause = entryCount % MAX_ENTRIES_WITHOUT_PAUSE === 0 || this.#host.now() >= pauseAt;
        if (needsPause && this.#isWanted) {
          await this.#pause();
          pauseAt = this.#host.now() + MAX_MS_WITHOUT_PAUSE;
        }
      }
    } catch (error) {
      this.close({ error });
    } finally {
      this.#isReading = false;
    }
  }

  #pause(): Promise<void> {
    return new Promise((resolve) => {
      this.#cancelPause = this.#host.after(0, resolve);
    });
  }

  #add(entry: FeedEntry): void {
    const arrived = entry instanceof ChoiceBatch ? entry.items : entriesToItems([entry], this.#countByLabel);

    for (const item of this.#options.prepare?.(arrived) ?? arrived) {
      if (this.items.length === MAX_CHOICES) {
        throw new UsageError(phrase("tooManyChoices", { count: MAX_CHOICES }));
      }
      this.items.push(item);
    }

    this.#notify();
  }
}

/** What a value names. For a multiselect, a text names either one choice as a whole, or one with each of its parts. */
function listNames(spec: Spec, raw: unknown): { whole: unknown; parts: unknown[] }[] {
  if (!isPlural(spec)) return [{ whole: raw, parts: [raw] }];

  function split(text: string): unknown[] {
    return splitList(text, spec.separator).flatMap((part) => splitList(String(part)));
  }

  return [raw].flat().map((whole) => ({ whole, parts: typeof whole === "string" ? split(whole) : [whole] }));
}
