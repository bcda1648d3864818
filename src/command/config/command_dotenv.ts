// Reads the dotenv files of one command on top of the program's, again whenever an answer changes their names.
import { type Assignment, parseDotenv } from "../../files/formats/dotenv.ts";
import { pathKind } from "../../files/path_kind.ts";
import type { SourceFile } from "../../files/source.ts";
import { envVariableName } from "../../options/names.ts";
import type { Field } from "../../options/spec.ts";
import type { Host } from "../../platform/host.ts";
import type { ResolvedField } from "../../resolve/history.ts";
import { assignmentsLookup } from "../../resolve/sources/file_lookups.ts";
import { outranks, toValueSource, type ValueSource } from "../../resolve/sources/mod.ts";
import type { CallSettings } from "../command.ts";
import type { DotenvLayer, DotenvRules } from "./dotenv_rules.ts";
import { noteMissingFile, readSettingsSource } from "./settings_read.ts";

/** A file whose name has been worked out. */
export interface NamedFile {
  readonly layer: DotenvLayer;
  readonly path: string;
  /** Undefined if it does not exist. */
  readonly source: SourceFile | undefined;
}

/** What the dotenv files come to, for some values of the options. */
export interface DotenvReading {
  /** Those on top of the program's, weakest first. */
  readonly files: readonly NamedFile[];
  readonly assignments: ReadonlyMap<string, Assignment>;
  /** The variables that the environment does not have. */
  readonly dotenv: Readonly<Record<string, string>>;
  /** Those of them that steps get. */
  readonly exportedDotenv: Readonly<Record<string, string>>;
}

interface Settings {
  readonly host: Host;
  /** The program's own files, which lie at the bottom. */
  readonly base: { readonly dotenv: ReadonlyMap<string, Assignment>; readonly exportsDotenv?: boolean };
  readonly rules?: DotenvRules;
  /** What the command that calls this one has read. */
  readonly fromCaller?: DotenvReading;
  readonly callSettings?: CallSettings;
}

export class CommandDotenv {
  readonly #settings: Settings;
  readonly #bottom: DotenvReading;
  /** What one more file makes of a reading. With it, the same answers give the very same reading. */
  readonly #extensions = new Map<DotenvReading, Map<string, DotenvReading>>();

  constructor(settings: Settings) {
    this.#settings = settings;

    const { dotenv: assignments, exportsDotenv } = settings.base;
    const dotenv = this.#toVariables([...assignments]);
    this.#bottom = { files: [], assignments, dotenv, exportedDotenv: exportsDotenv === false ? {} : dotenv };
  }

  /** Reads the files that can be named from the options in `history`. */
  read(history: readonly ResolvedField[]): DotenvReading {
    const { rules, fromCaller, callSettings } = this.#settings;
    const ownLayers = rules?.layers ?? [];
    const handedOn = fromCaller?.files.filter(({ layer }) => !layer.isTopLevel) ?? [];

    // A layer that both commands inherit keeps its place below the caller's own files.
    const topLevel = ownLayers.filter(({ isTopLevel }) => isTopLevel);
    const layers = new Set([...topLevel, ...handedOn.map(({ layer }) => layer), ...ownLayers]);

    let reading = this.#bottom;
    for (const layer of layers) {
      if (!ownLayers.includes(layer)) {
        for (const file of handedOn.filter((file) => file.layer === layer)) {
          reading = this.#extend(reading, layer, file.path, () => file.source);
        }
        continue;
      }

      for (const findPath of layer.files) {
        const path = findPath({ history, dotenv: reading.dotenv, callSettings });
        if (path !== undefined) reading = this.#extend(reading, layer, path, () => this.#readFile(path));
      }
    }

    return reading;
  }

  /** The options, with those in front that name the files. */
  order(fields: readonly Field[]): Field[] {
    const isFirst = ({ name }: Field) => this.#settings.rules?.firstOptions.has(name);

    return [...fields.filter(isFirst), ...fields.filter((field) => !isFirst(field))];
  }

  #readFile(path: string): SourceFile | undefined {
    const { host } = this.#settings;
    const kind = pathKind(host, path);
    if (kind !== "missing" && kind !== "folder") return readSettingsSource(host, path, { keepStrayBytes: true });

    noteMissingFile(host, path);
    return undefined;
  }

  #extend(below: DotenvReading, layer: DotenvLayer, path: string, read: () => SourceFile | undefined): DotenvReading {
    const known = this.#extensions.get(below) ?? new Map<string, DotenvReading>();
    this.#extensions.set(below, known);

    const key = `${layer.isExported} ${layer.isTopLevel} ${path}`;
    if (!known.has(key)) known.set(key, this.#addFile(below, { layer, path, source: read() }));

    return known.get(key)!;
  }

  #addFile(below: DotenvReading, file: NamedFile): DotenvReading {
    const files = [...below.files, file];
    if (!file.source) return { ...below, files };

    const { host } = this.#settings;
    const assignments = parseDotenv(file.source, (name) => host.env(name), new Map(below.assignments));
    const added = this.#toVariables([...assignments].filter(([name, one]) => one !== below.assignments.get(name)));

    // A value that a file has replaced is no longer right, so steps get the new one or none.
    const stillRight = Object.entries(below.exportedDotenv).filter(([name]) => !Object.hasOwn(added, name));
    const exportedDotenv = { ...Object.fromEntries(stillRight), ...file.layer.isExported ? added : {} };

    return { files, assignments, dotenv: { ...below.dotenv, ...added }, exportedDotenv };
  }

  #toVariables(assignments: readonly (readonly [string, Assignment])[]): Record<string, string> {
    const unset = assignments.filter(([name]) => this.#settings.host.env(name) === undefined);

    return Object.fromEntries(unset.map(([name, { value }]) => [name, value]));
  }
}

/**
 * A command's sources with a reading among them. It goes by where a value first came from, so that a called command's
 * file also wins over a default that the caller hands on.
 */
export function insertReading(
  sources: readonly ValueSource[],
  { files, assignments }: DotenvReading,
  prefix: string | undefined,
): ValueSource[] {
  const added = [...assignments].filter(([, { at }]) => files.some(({ path }) => path === at.source.path));
  const lookup = assignmentsLookup(new Map(added), (field) => envVariableName(field, prefix));

  const stronger = sources.map((source): ValueSource => (field) => {
    const given = source(field);

    return given && outranks(given.origin, "dotenv") ? given : undefined;
  });

  return [...stronger, toValueSource("dotenv", lookup), ...sources];
}
