import { UsageError } from "../../core/errors.ts";
import { didYouMean } from "../../core/suggest.ts";
import { writtenDefault } from "../../options/choices.ts";
import { type Field, longFlag, takesValue } from "../../options/spec.ts";
import type { Host } from "../../platform/host.ts";
import { readSettingsFiles, standingSources } from "../config/config_files.ts";
import { allNodes, type CommandNode, type Program } from "../tree.ts";

/** An option at one command. */
export interface Setting {
  readonly place: CommandNode;
  readonly field: Field;
}

/** What a key such as `db.dump.country` stands for. */
export interface Key {
  readonly section: readonly string[];
  /** How a file may spell its last part, the usual way first. */
  readonly names: readonly string[];
  readonly settings: readonly Setting[];
}

/** The value that a setting has when no flag gives one. */
export interface Standing extends Setting {
  readonly value: unknown;
  readonly from: string;
}

/** Each option, at the command that declares it and at every one that inherits it. */
export async function allSettings(program: Program): Promise<Setting[]> {
  return (await allNodes(program)).flatMap((place) =>
    place.fields.filter(({ spec }) => takesValue(spec)).map((field) => ({ place, field }))
  );
}

const namesOf = (field: Field) => [field.name, longFlag(field) ?? field.name];

/** The section in which a key would give a setting: none for `country`, `db` for `db.country`. */
function sectionFor(key: string, { place: { path }, field }: Setting): readonly string[] | undefined {
  const sections = [...path.map((_, depth) => path.slice(0, depth)), path];
  return sections.find((section) => namesOf(field).some((name) => [...section, name].join(".") === key));
}

export function findKey(all: readonly Setting[], key: string): Key | undefined {
  const settings = all.filter((setting) => sectionFor(key, setting));
  if (settings.length === 0) return undefined;
  return { section: sectionFor(key, settings[0])!, names: namesOf(settings[0].field), settings };
}

export async function readKey(program: Program, key: string): Promise<Key> {
  const all = await allSettings(program);
  const found = findKey(all, key);
  if (found) return found;
  const keys = all.flatMap(({ place, field }) => [field.name, [...place.path, field.name].join(".")]);
  throw new UsageError(`No command has an option "${key}"`, {
    hint: didYouMean(key, keys) ?? 'Run "self config show" to list the keys.',
  });
}

export async function lookUp(host: Host, program: Program, settings: readonly Setting[]): Promise<Standing[]> {
  const surroundings = await readSettingsFiles(host, program);
  return await Promise.all(settings.map(async ({ place, field }): Promise<Standing> => {
    const sources = await standingSources(host, program, place, surroundings);
    const given = sources.map((source) => source(field)).find(Boolean);
    if (given) {
      return { place, field, value: given.raw, from: given.from.replace(`: ${field.name}`, "") };
    }
    const { type, required, default: fallback } = field.spec;
    const unset = { place, field, value: undefined };
    if (typeof fallback === "function") return { ...unset, from: "worked out when needed" };
    const value = writtenDefault(field.spec) ?? (type === "boolean" && !required ? false : undefined);
    return { ...unset, value, from: value === undefined ? "not set" : "default" };
  }));
}
