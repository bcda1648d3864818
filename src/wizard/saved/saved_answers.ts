import { FailedError, UsageError } from "../../core/errors.ts";
import { platformFolder, resolvePath } from "../../files/paths.ts";
import { readSourceIfThere } from "../../files/read.ts";
import { removeIfThere, writeAtomic } from "../../files/write.ts";
import { listed } from "../../options/choices.ts";
import type { Answers } from "../../options/settings.ts";
import type { Field } from "../../options/spec.ts";
import { redactorOf } from "../../output/redaction.ts";
import { warn } from "../../output/report.ts";
import type { Host } from "../../platform/host.ts";
import type { ResolvedField, ValueSource } from "../../resolve/plan.ts";
import { unknownNameWarnings } from "../../resolve/warnings.ts";
import { savable } from "./secrets.ts";

const FORMAT_VERSION = 1;

/** Any text as one file name, which no other text shares even where case is ignored. */
function fileName(text: string): string {
  return text.replace(/[^a-z\d_-]/g, (char) => `%${char.charCodeAt(0).toString(16)}+`);
}

function nameOfFile(name: string): string {
  return name.replace(/%([\da-f]+)\+/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

function isInput(value: unknown): boolean {
  return value === null || [value].flat().every((part) => typeof part !== "object");
}

/**
 * What is kept between runs of one command. Each record is a file of its own, so two runs cannot undo each other's work.
 * `<state>/toolbelt/<program>/<command>/…` holds `remembered.json`, `interrupted.json` and `preset.<name>.json`.
 */
export class SavedAnswers {
  readonly #host: Host;
  readonly #key: readonly string[];
  readonly #folder: string | undefined;

  constructor(host: Host, key: readonly string[]) {
    const state = platformFolder(host, "state");
    this.#host = host;
    this.#key = key;
    this.#folder = state && resolvePath(state, "toolbelt", ...key.map(fileName));
  }

  #load(record: string): { version?: unknown; answers?: unknown } | undefined {
    try {
      const source = this.#folder ? readSourceIfThere(this.#host, `${this.#folder}/${record}.json`) : undefined;
      return source && JSON.parse(source.text);
    } catch {
      return undefined; // A damaged file must not stop the command; the next write replaces it.
    }
  }

  read(record: string): Answers | undefined {
    const { version, answers } = this.#load(record) ?? {};
    if (version !== FORMAT_VERSION || typeof answers !== "object" || answers === null) return undefined;
    return Object.fromEntries(Object.entries(answers).filter(([, input]) => isInput(input)));
  }

  write(record: string, answers: Answers): void {
    if (!this.#folder) throw new FailedError("There is no folder to save in", { hint: "Set HOME or XDG_STATE_HOME." });
    if (Number(this.#load(record)?.version) > FORMAT_VERSION) {
      throw new FailedError(`${this.#folder}/${record}.json was saved by a newer version`, {
        hint: "Upgrade, or delete it.",
      });
    }
    const text = JSON.stringify({ version: FORMAT_VERSION, answers }, null, 2);
    writeAtomic(this.#host, `${this.#folder}/${record}.json`, `${text}\n`, 0o600);
  }

  /** For what is only a convenience: with a read-only home, the command still runs. */
  tryWrite(record: string, answers: Answers): void {
    try {
      this.write(record, answers);
    } catch { /* See above. */ }
  }

  remove(record: string): boolean {
    return this.#folder !== undefined && this.#host.may("write", this.#folder) &&
      removeIfThere(`${this.#folder}/${record}.json`);
  }

  #entries(): Deno.DirEntry[] {
    try {
      const readable = this.#folder && this.#host.may("read", this.#folder);
      return readable ? [...Deno.readDirSync(this.#folder)].sort((a, b) => a.name < b.name ? -1 : 1) : [];
    } catch {
      return []; // Nothing has been saved.
    }
  }

  /** This command's answers and those of every command under it. */
  tree(): { path: readonly string[]; saved: SavedAnswers }[] {
    const below = this.#entries().filter((entry) => entry.isDirectory);
    return [
      { path: this.#key.slice(1), saved: this },
      ...below.flatMap(({ name }) => new SavedAnswers(this.#host, [...this.#key, nameOfFile(name)]).tree()),
    ];
  }

  presets(): string[] {
    return this.#entries().flatMap(({ name }) => /^preset\.(.*)\.json$/.exec(name)?.[1] ?? []).map(nameOfFile);
  }

  savePreset(name: string, entries: readonly ResolvedField[]): void {
    if (name === "") throw new UsageError("A preset needs a name");
    // A confirmation that --yes passed holds for that run only.
    const chosen = entries.filter(({ origin, from }) => origin !== "default" && from !== "--yes");
    const inputs = savable(chosen, redactorOf(this.#host)).map(({ field, accepted }) => [field.name, accepted.input]);
    this.write(`preset.${fileName(name)}`, Object.fromEntries(inputs));
  }

  #noPreset(name: string): UsageError {
    const names = this.presets();
    if (names.includes(name)) {
      return new UsageError(`The preset "${name}" is damaged or too new`, { hint: "Save it again." });
    }
    const hint = names.length > 0 ? `Saved presets: ${listed(names)}.` : "Save one with --save-preset NAME.";
    return new UsageError(`There is no preset "${name}"`, { hint });
  }

  deletePreset(name: string): void {
    if (!this.remove(`preset.${fileName(name)}`)) throw this.#noPreset(name);
  }

  /** Reads a preset for `openSources`. It may have been saved before an option was renamed or removed. */
  loadPreset(name: string, fields: readonly Field[]): { name: string; answers: Answers } {
    const answers = this.read(`preset.${fileName(name)}`);
    if (!answers) throw this.#noPreset(name);

    for (const text of unknownNameWarnings(Object.keys(answers), fields, `The preset "${name}"`)) {
      warn(this.#host, text);
    }

    return { name, answers };
  }

  /** Going away: pass `loadPreset()` to `openSources` as `preset` instead. */
  preset(name: string, fields: readonly Field[]): ValueSource {
    const { answers } = this.loadPreset(name, fields);

    return (field) =>
      Object.hasOwn(answers, field.name) && answers[field.name] !== null
        ? { raw: answers[field.name], origin: "preset", from: `"${field.name}" in the preset "${name}"` }
        : undefined;
  }
}
