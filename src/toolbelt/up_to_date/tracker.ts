// Decides whether a command is up to date, and records its runs. Whatever is in doubt means that it must run.
import { type Globs, parseGlobs } from "../../files/globs/parse.ts";
import { walkGlobs } from "../../files/globs/walk.ts";
import { getRedactor } from "../../output/redaction.ts";
import { warn } from "../../output/print.ts";
import type { Host } from "../../platform/host.ts";
import { hasMarkers, Marker } from "./markers.ts";
import { digestSettings, type Settings } from "./settings_digest.ts";
import { Sources } from "./sources.ts";
import { Store } from "./store.ts";
import { decodeTable, encodeRow, type Table } from "./table.ts";

/** A command that is about to run, with its templates filled in. */
export interface Work {
  /** The command's name, for messages. */
  readonly name: string;
  /** Tells it from every other command on this machine. It is stored, so it must hold no value. */
  readonly key: string;
  /** Where relative globs start. */
  readonly folder: string;
  readonly sources: readonly string[];
  readonly outputs: readonly string[];
  readonly settings: Settings;
}

/** Only a successful run leaves this file, and the next run removes it as it begins. */
const LAST_RUN = "last-run.json";
const LAST_RUN_FIELDS = ["salt", "steps", "values", "env", "sources", "outputs"] as const;
type LastRun = Record<typeof LAST_RUN_FIELDS[number], string>;

/** The hashes behind the digest of `sources` in that file. They serve only to say which source has changed. */
const LAST_SOURCES = "last-sources.json";

const SETTING_CHANGES = { steps: "its steps changed", values: "its values changed", env: "its env changed" };

/** The first way in which two tables of sources differ. */
function describeChange(before: Table, after: Table): string {
  const earlier = decodeTable(before);

  for (const [name, hash] of decodeTable(after)) {
    if (!earlier.has(name)) return `${name} is new`;
    if (earlier.get(name) !== hash) return `${name} changed`;
    earlier.delete(name);
  }

  const [gone] = earlier.keys();
  return gone === undefined ? "its sources changed" : `${gone} is gone`;
}

function describeUnreadable(name: string): string {
  return `${name} cannot be read as a file`;
}

async function findChangedSource(sources: Sources, lastRun: LastRun, store: Store): Promise<string | undefined> {
  if (await sources.knownDigest() === lastRun.sources) return undefined;

  const { unreadable, digest, hashes } = await sources.snapshot();
  if (unreadable !== undefined) return describeUnreadable(unreadable);
  if (digest === lastRun.sources) return undefined;

  return describeChange(store.read(LAST_SOURCES, ["hashes"])?.hashes ?? hashes, hashes);
}

/** One command's sources and outputs, from the check before a run to the record after it. */
export class Tracker {
  readonly #host: Host;
  readonly #work: Work;
  readonly #signal: AbortSignal;
  readonly #store: Store | undefined;
  readonly #sourceGlobs: Globs;
  readonly #outputGlobs: Globs;
  #sources: Sources | undefined;

  constructor(host: Host, work: Work, signal: AbortSignal) {
    const parse = (globs: readonly string[]) =>
      globs.length > 0 ? parseGlobs(work.folder, globs) : { included: [], excluded: [] };

    this.#host = host;
    this.#work = work;
    this.#signal = signal;
    this.#store = Store.open(host, work.key);
    this.#sourceGlobs = parse(work.sources);
    this.#outputGlobs = parse(work.outputs);
  }

  /** Why the command must run, or nothing if it is up to date. Under `readOnly` no file is written. */
  async findReasonToRun({ readOnly = false } = {}): Promise<string | undefined> {
    const store = this.#store;
    if (!store) return "there is no cache folder to keep a record in";

    const sources = await this.#listSources(store, { readOnly });
    const { names, unreadable } = sources.listing;
    if (unreadable !== undefined) return describeUnreadable(unreadable);
    // A misspelt glob would otherwise leave the command up to date for ever.
    if (this.#work.sources.length > 0 && names.length === 0) return "its sources match no file";

    // The record is read first: a run that begins meanwhile places its marker before it removes the record.
    const lastRun = store.read(LAST_RUN, LAST_RUN_FIELDS);
    if (hasMarkers(store)) return "another run of it has not finished";
    if (!lastRun) return "there is no record that its last run succeeded";
    if (!store.isWritable(LAST_RUN)) return "its record is read-only, so a later run may be missing from it";

    return await findChangedSource(sources, lastRun, store) ??
      await this.#findChangedSetting(lastRun) ??
      await this.#findMissingOutput(lastRun);
  }

  /** Runs the command's steps. If they succeed, the next check compares with how things were before them. */
  async record<T>(runSteps: () => Promise<T>): Promise<T> {
    const store = this.#store;
    if (!store) return await runSteps();

    const sources = this.#sources ?? await this.#listSources(store, { readOnly: false });
    const { hashes } = await sources.snapshot();

    const marker = Marker.place(store);
    store.remove(LAST_RUN);
    if (!marker) {
      warn(this.#host, `Cannot write in ${store.folder}, so this run of "${this.#work.name}" is not recorded`);
      return await runSteps();
    }

    try {
      const result = await runSteps();
      const lastRun = await this.#describeRun(sources);
      if (lastRun && marker.isAlone) {
        store.write(LAST_SOURCES, { hashes });
        store.write(LAST_RUN, lastRun);
      }

      return result;
    } finally {
      if (!marker.isAlone) store.remove(LAST_RUN);
      marker.remove();
    }
  }

  async #listSources(store: Store, { readOnly }: { readOnly: boolean }): Promise<Sources> {
    const { folder } = this.#work;
    this.#sources = await Sources.list(store, { folder, globs: this.#sourceGlobs, signal: this.#signal, readOnly });
    this.#warnOfUnmatched("sources", this.#sources.listing.unmatched);

    return this.#sources;
  }

  #warnOfUnmatched(key: "sources" | "outputs", globs: readonly string[]): void {
    for (const glob of globs) warn(this.#host, `"${glob}" in the ${key} of "${this.#work.name}" matches nothing`);
  }

  /** `npm install` writes its lock file every time, so with no word of it the command would never be skipped. */
  #warnOfRewritten(source: string): void {
    const problem = `"${this.#work.name}" will run again, because its source ${source} was written while it ran`;

    warn(this.#host, `${problem}. If the command writes that file, list it under outputs too.`);
  }

  #digestSettings(salt: string): Promise<Settings> {
    const { spellings } = getRedactor(this.#host);
    const holdsSecret = (text: string) => spellings.some((spelling) => text.includes(spelling));

    const { folder, sources, outputs, settings } = this.#work;
    const steps = JSON.stringify([folder, sources, outputs, settings.steps]);

    return digestSettings({ ...settings, steps }, salt, holdsSecret);
  }

  async #findChangedSetting(lastRun: LastRun): Promise<string | undefined> {
    const digests = await this.#digestSettings(lastRun.salt);
    const changed = (["values", "env", "steps"] as const).find((name) => digests[name] !== lastRun[name]);

    return changed && SETTING_CHANGES[changed];
  }

  async #listOutputs(): Promise<{ names: Table; unmatched: string[] }> {
    let names = "";
    const onMatch = (_path: string, name: string) => {
      names += encodeRow(name);
    };

    const unmatched = await walkGlobs(this.#host, this.#outputGlobs, { onMatch }, this.#signal);
    this.#signal.throwIfAborted();

    return { names, unmatched: unmatched.map(({ written }) => written) };
  }

  /** Each output must match something, and all that matched after the last run must still be there. */
  async #findMissingOutput(lastRun: LastRun): Promise<string | undefined> {
    const { names, unmatched } = await this.#listOutputs();
    if (unmatched.length > 0) return `its output ${unmatched[0]} is missing`;
    if (names === lastRun.outputs) return undefined;

    const present = decodeTable(names);
    const missing = decodeTable(lastRun.outputs).keys().find((name) => !present.has(name));

    return missing === undefined ? undefined : `its output ${missing} is missing`;
  }

  /** The record of a run that has succeeded, or nothing if it proves nothing. */
  async #describeRun(sources: Sources): Promise<LastRun | undefined> {
    const outputs = await this.#listOutputs();
    this.#warnOfUnmatched("outputs", outputs.unmatched);

    const outcome = await sources.checkAgain(this.#outputGlobs);
    if (outcome.kind === "rewritten") this.#warnOfRewritten(outcome.name);
    if (outcome.kind !== "held") return undefined;

    const { digest } = await sources.snapshot();
    const salt = crypto.randomUUID();
    return { salt, ...await this.#digestSettings(salt), sources: digest, outputs: outputs.names };
  }
}
