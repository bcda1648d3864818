// Decides whether a command is up to date, and records its runs. Whatever is in doubt means that it must run.
import { sha256 } from "../../core/checksum.ts";
import { type Globs, parseGlobs } from "../../files/globs/parse.ts";
import { getRedactor } from "../../output/redaction.ts";
import { warn } from "../../output/print.ts";
import type { Host } from "../../platform/host.ts";
import { haveCalleeSettingsChanged, NO_CALLEE_SETTINGS, recordCalleeSettings } from "./callee_settings.ts";
import {
  type CalleeRun,
  decodeCallees,
  encodeCallees,
  LAST_RUN,
  type LastRun,
  readLastRun,
  type WorkFiles,
} from "./last_run.ts";
import { hasMarkers, Marker } from "./markers.ts";
import { findUndoneOutput, type Outputs, readOutputs } from "./outputs.ts";
import { digestSettings, type Settings } from "./settings_digest.ts";
import { Sources } from "./sources.ts";
import { Store } from "./store.ts";
import { decodeTable, encodeRow, type Table } from "./table.ts";

/** A command that is about to run, with its templates filled in. */
export interface Work extends WorkFiles {
  readonly settings: Settings;
  /** Those of its deps that have `outputs`. */
  readonly deps?: readonly Result[];
  /** If its steps call commands: lists those with `sources` or `outputs` that they have reached. */
  readonly listCallees?: () => readonly CalleeRun[];
}

/** What a command has come to, by running or by being up to date. */
export interface Result extends CalleeRun {
  /** Stands for the names and contents of its outputs. A dry run does not know them. */
  readonly outputsDigest?: string;
}

/** The hashes behind the digest of `sources` in the record. They serve only to say which source has changed. */
const LAST_SOURCES = "last-sources.json";

const NO_RECORD = "there is no record that its last run succeeded";
const NO_SETTINGS: Settings = { steps: "", values: "", env: "" };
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
  /** The files of the commands that it calls, at any depth, as far as the check has found them unchanged. */
  readonly calleeFiles: WorkFiles[] = [];

  readonly #host: Host;
  readonly #work: Work;
  readonly #signal: AbortSignal;
  readonly #store: Store | undefined;
  readonly #sourceGlobs: Globs;
  readonly #outputGlobs: Globs;
  #sources: Sources | undefined;
  /** Known once it is found up to date, or has run. */
  #outcome: { readonly salt?: string; readonly outputs: Table } | undefined;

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
    this.#warnOfUnmatched("sources", sources.listing.unmatched);

    const lastRun = this.#findUsableRecord(store, sources);
    if (typeof lastRun === "string") return lastRun;

    return await findChangedSource(sources, lastRun, store) ??
      await this.#findChangedSetting(lastRun) ??
      this.#findChangedDep(lastRun, { readOnly }) ??
      await this.#findStaleCallee(lastRun, { readOnly }) ??
      await this.#findUndoneOutput(store, lastRun, { readOnly });
  }

  async result(): Promise<Result> {
    const { name, key, folder, sources, outputs } = this.#work;
    const outcome = this.#outcome;
    const outputsDigest = outcome && await sha256(new TextEncoder().encode(outcome.outputs));

    return { files: { name, key, folder, sources, outputs }, salt: outcome?.salt, outputsDigest };
  }

  /** Runs the command's steps. If they succeed, the next check compares with how things were before them. */
  async record<T>(runSteps: () => Promise<T>): Promise<T> {
    const store = this.#store;
    if (!store) return await runSteps();

    const wasChecked = this.#sources !== undefined;
    const sources = this.#sources ?? await this.#listSources(store, { readOnly: false });
    if (!wasChecked) this.#warnOfUnmatched("sources", sources.listing.unmatched);

    const { hashes } = await sources.snapshot();

    const marker = Marker.place(store);
    store.remove(LAST_RUN);
    if (!marker) {
      warn(this.#host, `Cannot write in ${store.folder}, so this run of "${this.#work.name}" is not recorded`);
      return await runSteps();
    }

    try {
      const result = await runSteps();
      const outputs = await this.#readOutputs(store, { readOnly: false });
      this.#warnOfUnmatched("outputs", outputs.unmatched);

      const lastRun = await this.#describeRun(sources, outputs);
      this.#outcome = { salt: lastRun?.salt, outputs: outputs.hashes };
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

    return this.#sources;
  }

  /** The record of the last run, or else why there is none to go by. */
  #findUsableRecord(store: Store, { listing: { count, unreadable } }: Sources): LastRun | string {
    if (unreadable !== undefined) return describeUnreadable(unreadable);
    // A misspelt glob would otherwise leave the command up to date for ever.
    if (this.#work.sources.length > 0 && count === 0) return "its sources match no file";

    // The record is read first: a run that begins meanwhile places its marker before it removes the record.
    const lastRun = readLastRun(store);
    if (hasMarkers(store)) return "another run of it has not finished";
    if (!lastRun) return NO_RECORD;
    if (!store.isWritable(LAST_RUN)) return "its record is read-only, so a later run may be missing from it";

    return lastRun;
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

  /** A dry run does not know what a dep that is due would make, and says so itself. */
  #findChangedDep(lastRun: LastRun, { readOnly }: { readOnly: boolean }): string | undefined {
    const before = decodeTable(lastRun.deps);
    const changed = this.#work.deps?.find(({ files, outputsDigest }) =>
      (outputsDigest !== undefined || !readOnly) && !before.has(outputsDigest + files.key)
    );

    return changed && `the outputs of ${changed.files.name} changed`;
  }

  /** Skipping a command skips what it calls, so all of that must be up to date too. */
  async #findStaleCallee(lastRun: LastRun, options: { readOnly: boolean }): Promise<string | undefined> {
    const callees = decodeCallees(lastRun.callees);
    if (!callees) return NO_RECORD;

    for (const { files, salt } of callees) {
      const callee = new Tracker(this.#host, { ...files, settings: NO_SETTINGS }, this.#signal);
      if (!await callee.#isAsLeftBy(salt, options)) return `it calls ${files.name}, whose files or last run changed`;

      this.calleeFiles.push(files, ...callee.calleeFiles);
    }

    const haveChanged = await haveCalleeSettingsChanged(this.#host, lastRun);
    return haveChanged ? "the settings of a command that it calls may have changed" : undefined;
  }

  /** Whether its last run is the one with this salt, and no file has changed since. The caller compares the steps. */
  async #isAsLeftBy(salt: string | undefined, options: { readOnly: boolean }): Promise<boolean> {
    const store = this.#store;
    if (!store) return false;

    const sources = await this.#listSources(store, options);
    const lastRun = this.#findUsableRecord(store, sources);
    if (typeof lastRun === "string" || lastRun.salt !== salt) return false;

    const change = await findChangedSource(sources, lastRun, store) ??
      await this.#findStaleCallee(lastRun, options) ??
      await this.#findUndoneOutput(store, lastRun, options);

    return change === undefined;
  }

  #readOutputs(store: Store, { readOnly }: { readOnly: boolean }): Promise<Outputs> {
    return readOutputs(store, { folder: this.#work.folder, globs: this.#outputGlobs, signal: this.#signal, readOnly });
  }

  async #findUndoneOutput(store: Store, lastRun: LastRun, options: { readOnly: boolean }): Promise<string | undefined> {
    // What is made from no source, such as a first `.env`, is the user's to edit.
    const mayBeEdited = this.#work.sources.length === 0;
    const outputs = await this.#readOutputs(store, options);

    const undone = findUndoneOutput(lastRun.outputs, outputs, { mayBeEdited });
    if (!undone) this.#outcome = { salt: lastRun.salt, outputs: lastRun.outputs };

    return undone;
  }

  /** The record of a run that has succeeded, or nothing if it proves nothing. */
  async #describeRun(sources: Sources, outputs: Outputs): Promise<LastRun | undefined> {
    const outcome = await sources.checkAgain(this.#outputGlobs);
    if (outcome.kind === "rewritten") this.#warnOfRewritten(outcome.name);
    if (outcome.kind !== "held") return undefined;

    const { digest } = await sources.snapshot();
    const salt = crypto.randomUUID();
    const { deps = [], listCallees } = this.#work;

    return {
      salt,
      ...await this.#digestSettings(salt),
      ...listCallees ? await recordCalleeSettings(this.#host, salt) : NO_CALLEE_SETTINGS,
      sources: digest,
      outputs: outputs.hashes,
      deps: deps.map(({ files, outputsDigest = salt }) => encodeRow(outputsDigest + files.key)).join(""),
      callees: encodeCallees(listCallees?.() ?? []),
    };
  }
}
