// Sets or removes one key in a config file, keeping the file's comments.
import { UsageError } from "../../core/errors.ts";
import type { Node } from "../../files/formats/document.ts";
import { setInJson } from "../../files/formats/edit_json.ts";
import { setInYaml } from "../../files/formats/edit_yaml.ts";
import { detectFormat } from "../../files/formats/parse.ts";
import { pathKind } from "../../files/path_kind.ts";
import { displayPath } from "../../files/paths.ts";
import { readSource } from "../../files/read.ts";
import type { SourceFile } from "../../files/source.ts";
import { writeAtomic } from "../../files/write.ts";
import type { Host } from "../../platform/host.ts";
import type { ConfigLocation } from "./config_location.ts";
import { parseConfig } from "./config_section.ts";

const OWNER_ONLY = 0o600;

/** Where in a config file an option's value stands. */
export interface KeyPath {
  /** The names that lead to a command's section. */
  readonly section: readonly string[];
  /** How a file may spell the option, the usual way first. */
  readonly spellings: readonly string[];
  /** A map under the key is its value, and not a section. */
  readonly takesMap?: boolean;
}

/** A config file, with what it has under one key. */
export interface OpenConfig {
  readonly key: KeyPath;
  readonly source: SourceFile;
  readonly location: ConfigLocation;
  /** The file exists, and has the key under which the config stands, if there is one. */
  readonly exists: boolean;
  /** Something else than a section stands where the key needs one. */
  readonly isBlocked: boolean;
  /** The spellings of the key that it has a value for. */
  readonly usedSpellings: readonly string[];
  /** It has a command's section under the key's name. */
  readonly hasSection: boolean;
}

export function hasKey(file: OpenConfig | undefined): boolean {
  return file !== undefined && file.usedSpellings.length > 0;
}

function childNode(node: Node | undefined, name: string): Node | undefined {
  return node?.kind === "map" ? node.entries.get(name)?.value : undefined;
}

export async function openConfig(host: Host, location: ConfigLocation, key: KeyPath): Promise<OpenConfig> {
  const { path } = location;

  // A file that cannot be looked at must not be taken for a missing one, and then be overwritten.
  const existing = pathKind(host, path) === "missing" ? undefined : readSource(host, path);
  const source = existing ?? { name: displayPath(host, path), path, text: "" };
  const config = await parseConfig(source, location);

  let section: Node | undefined = config;
  let isBlocked = false;
  for (const name of key.section) {
    section = childNode(section, name);
    if (section && section.kind !== "map") isBlocked = true;
  }

  const usedSpellings: string[] = [];
  let hasSection = false;
  for (const spelling of new Set(key.spellings)) {
    const node = childNode(section, spelling);
    if (node?.kind === "map" && !key.takesMap) hasSection = true;
    else if (node) usedSpellings.push(spelling);
  }

  const exists = existing !== undefined && config !== undefined;
  return { key, source, location, exists, isBlocked, usedSpellings, hasSection };
}

/** The file's text with the edit made under every spelling that it uses, or else under the usual one. */
async function applyEdit(file: OpenConfig, value: unknown): Promise<string> {
  const { key } = file;
  const spellings = hasKey(file) ? file.usedSpellings : key.spellings.slice(0, 1);
  const { keys = [], format = detectFormat(file.source) } = file.location;
  const { name } = file.source;

  // No TOML writer keeps comments. And a file that the program has only a key of is another tool's to create.
  if (format === "toml") throw new UsageError(`Cannot change ${name}, which is TOML`, { hint: "Edit it by hand." });
  if (keys.length > 0 && file.source.text === "") {
    throw new UsageError(`There is no ${name}`, { hint: "Create it first." });
  }
  if (format === "json" && file.isBlocked) {
    throw new UsageError(`${key.section.join(".")} is not a section in ${name}`, { hint: "Edit it by hand." });
  }

  let { text } = file.source;
  for (const spelling of spellings) {
    const source = { ...file.source, text };
    const path = [...keys, ...key.section, spelling];

    text = format === "json" ? setInJson(source, path, value) : await setInYaml(source, path, value);
  }

  return text;
}

/** The key as `self config` spells it, such as `db.dump.country`. */
export function dottedName({ section, spellings }: KeyPath): string {
  return [...section, spellings[0]].join(".");
}

export function assertNoSection({ hasSection, key, source }: OpenConfig): void {
  if (!hasSection) return;

  const hint = "Name one option of one command, as command.option.";
  throw new UsageError(`${dottedName(key)} is a command's section in ${source.name}, not a value`, { hint });
}

/** Writes the file with its key set, or removed if the value is undefined. A secret makes the file private. */
export async function writeKey(host: Host, file: OpenConfig, value: unknown, { isSecret = false } = {}): Promise<void> {
  assertNoSection(file);

  writeAtomic(host, file.source.path, await applyEdit(file, value), isSecret ? OWNER_ONLY : undefined);
}
