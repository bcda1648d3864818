import { FailedError, UsageError } from "../../core/errors.ts";
import { resolvePath } from "../../files/paths.ts";
import { readSourceIfThere } from "../../files/read.ts";
import { platformFolder } from "../../files/user_folders.ts";
import { removeIfThere, writeAtomic } from "../../files/write.ts";
import { listWords } from "../../options/choices.ts";
import type { Answers } from "../../options/settings.ts";
import type { Field } from "../../options/spec.ts";
import { warn } from "../../output/print.ts";
import { getRedactor } from "../../output/redaction.ts";
import { mentionBuiltin } from "../../platform/builtin_flags.ts";
import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";
import type { FolderEntry } from "../../platform/system.ts";
import type { ResolvedField } from "../../resolve/history.ts";
import type { SavedPreset } from "../../resolve/sources/source.ts";
import { isExplicit } from "../../resolve/sources/mod.ts";
import { unknownNameWarnings } from "../../resolve/warnings.ts";
import { withoutSecrets } from "./secrets.ts";

const FORMAT_VERSION = 1;
const OWNER_ONLY = 0o600;

const UNSAFE_CHARACTER = /[^a-z\d_-]/g;
const ENCODED_CHARACTER = /%([\da-f]+)\+/g;
const PRESET_FILE = /^preset\.(.*)\.json$/;

/** What a record's file holds, if it is sound. */
interface StoredRecord {
  readonly version?: unknown;
  readonly answers?: unknown;
}

/** Spells any text as one file name, which no other text shares even where case is ignored. */
function encodeFileName(text: string): string {
  return text.replace(UNSAFE_CHARACTER, (character) => `%${character.charCodeAt(0).toString(16)}+`);
}

function decodeFileName(name: string): string {
  return name.replace(ENCODED_CHARACTER, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
}

function presetRecord(name: string): string {
  return `preset.${encodeFileName(name)}`;
}

/** Whether a stored value is one that a prompt could have given: nothing, a scalar or a list of scalars. */
function isInput(value: unknown): boolean {
  return value === null || [value].flat().every((part) => typeof part !== "object");
}

/**
 * What is kept between runs of one command. Each record is a file of its own, so two runs cannot undo each other's work.
 * `<state>/toolbelt/<program>/<command>/…` holds `remembered.json`, `recent.json`, `interrupted.json` and
 * `preset.<name>.json`.
 */
export class SavedAnswers {
  readonly #host: Host;
  readonly #key: readonly string[];
  /** Undefined where there is no home folder. */
  readonly #folder: string | undefined;

  /** `key` is the program's name, then the command's path. */
  constructor(host: Host, key: readonly string[]) {
    const stateFolder = platformFolder(host, "state");
    this.#host = host;
    this.#key = key;
    this.#folder = stateFolder && resolvePath(stateFolder, "toolbelt", ...key.map(encodeFileName));
  }

  /** Gives nothing for a record that is missing, damaged or of another version. */
  read(record: string): Answers | undefined {
    const { version, answers } = this.#load(record) ?? {};
    if (version !== FORMAT_VERSION) return undefined;
    if (typeof answers !== "object" || answers === null) return undefined;

    return Object.fromEntries(Object.entries(answers).filter(([, input]) => isInput(input)));
  }

  write(record: string, answers: Answers): void {
    if (!this.#folder) throw new FailedError("There is no folder to save in", { hint: "Set HOME or XDG_STATE_HOME." });

    const path = this.#pathTo(record);
    if (Number(this.#load(record)?.version) > FORMAT_VERSION) {
      throw new FailedError(`${path} was saved by a newer version`, { hint: "Upgrade, or delete it." });
    }

    const text = JSON.stringify({ version: FORMAT_VERSION, answers }, null, 2);
    writeAtomic(this.#host, path, `${text}\n`, OWNER_ONLY);
  }

  /** Writes a record that is only a convenience. */
  tryWrite(record: string, answers: Answers): void {
    try {
      this.write(record, answers);
    } catch {
      // With a read-only home, the command still runs.
    }
  }

  /** Says whether there was anything to remove. */
  remove(record: string): boolean {
    if (this.#folder === undefined || !this.#host.may("write", this.#folder)) return false;

    return removeIfThere(this.#host, this.#pathTo(record));
  }

  /** This command's answers and those of every command under it. */
  tree(): { path: readonly string[]; saved: SavedAnswers }[] {
    const subfolders = this.#listFolder().filter((entry) => entry.isDirectory);
    const children = subfolders.map(({ name }) => new SavedAnswers(this.#host, [...this.#key, decodeFileName(name)]));

    return [{ path: this.#key.slice(1), saved: this }, ...children.flatMap((child) => child.tree())];
  }

  /** The names of the presets. */
  presets(): string[] {
    const encodedNames = this.#listFolder().flatMap(({ name }) => PRESET_FILE.exec(name)?.[1] ?? []);

    return encodedNames.map(decodeFileName);
  }

  /** Reads a preset for `openSources`. It may have been saved before an option was renamed or removed. */
  loadPreset(name: string, fields: readonly Field[]): SavedPreset {
    const answers = this.read(presetRecord(name));
    if (!answers) throw this.#missingPresetError(name);

    for (const warning of unknownNameWarnings(Object.keys(answers), fields, `The preset "${name}"`)) {
      warn(this.#host, warning);
    }

    return { name, answers };
  }

  /** Saves the values that the user chose, apart from secrets. */
  savePreset(name: string, history: readonly ResolvedField[]): void {
    if (name === "") throw new UsageError("A preset needs a name");

    const chosen = history.filter((entry) => isExplicit(entry) && !entry.isAssumed);
    const entries = withoutSecrets(chosen, getRedactor(this.#host));
    const inputs = entries.map(({ field, accepted }) => [field.name, accepted.input]);
    this.write(presetRecord(name), Object.fromEntries(inputs));
  }

  deletePreset(name: string): void {
    if (!this.remove(presetRecord(name))) throw this.#missingPresetError(name);
  }

  #pathTo(record: string): string {
    return `${this.#folder}/${record}.json`;
  }

  #load(record: string): StoredRecord | undefined {
    if (!this.#folder) return undefined;

    try {
      const file = readSourceIfThere(this.#host, this.#pathTo(record));
      return file && JSON.parse(file.text);
    } catch {
      // A damaged file must not stop the command. The next write replaces it.
      return undefined;
    }
  }

  #listFolder(): FolderEntry[] {
    if (!this.#folder || !this.#host.may("read", this.#folder)) return [];

    try {
      const entries = systemOf(this.#host).files.listFolder(this.#folder);
      return entries.sort((one, other) => one.name < other.name ? -1 : 1);
    } catch {
      // Nothing has been saved.
      return [];
    }
  }

  #missingPresetError(name: string): UsageError {
    const names = this.presets();
    if (names.includes(name)) {
      return new UsageError(`The preset "${name}" is damaged or too new`, { hint: "Save it again." });
    }

    const howToSave = mentionBuiltin(this.#host, "savePreset", (flag) => `Save one with ${flag} NAME.`);
    const hint = names.length > 0 ? `Saved presets: ${listWords(names)}.` : howToSave;
    return new UsageError(`There is no preset "${name}"`, { hint });
  }
}
