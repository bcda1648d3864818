// Sets or removes one key in a config file, keeping the file's comments.
import { FailedError, UsageError } from "../../../core/errors.ts";
import type { Node } from "../../../files/formats/document.ts";
import { setInJson } from "../../../files/formats/edit_json.ts";
import { setInYaml } from "../../../files/formats/edit_yaml.ts";
import { detectFormat } from "../../../files/formats/parse.ts";
import { displayPath } from "../../../files/paths.ts";
import { readSourceIfThere } from "../../../files/read.ts";
import type { SourceFile } from "../../../files/source.ts";
import { writeAtomic } from "../../../files/write.ts";
import { isMap, isSecret } from "../../../options/types/mod.ts";
import { printNotice } from "../../../output/print.ts";
import type { Host } from "../../../platform/host.ts";
import type { ConfigLocation } from "../../config/config_location.ts";
import { parseConfig } from "../../config/config_section.ts";
import { findConfigs, readProgramDotenv } from "../../config/settings_files.ts";
import type { ConfigKey } from "./keys.ts";
import type { ConfigScope } from "./scope.ts";

const OWNER_ONLY = 0o600;

export interface ConfigEdit {
  readonly key: ConfigKey;
  /** Undefined removes the key. */
  readonly value: unknown;
  /** Whether `--user` was given. */
  readonly user: boolean;
  /** Whether `--project` was given. */
  readonly project: boolean;
}

/** A config file, with what it has under one key. */
interface ConfigFile {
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

function writesSecret({ key, value }: ConfigEdit): boolean {
  return value !== undefined && key.options.some(({ field }) => isSecret(field.spec));
}

function hasKey(file: ConfigFile | undefined): boolean {
  return file !== undefined && file.usedSpellings.length > 0;
}

function childNode(node: Node | undefined, name: string): Node | undefined {
  return node?.kind === "map" ? node.entries.get(name)?.value : undefined;
}

async function openConfig(host: Host, location: ConfigLocation, key: ConfigKey): Promise<ConfigFile> {
  const { path } = location;
  const existing = readSourceIfThere(host, path);
  const source = existing ?? { name: displayPath(host, path), path, text: "" };
  const config = await parseConfig(source, location);

  let section: Node | undefined = config;
  let isBlocked = false;
  for (const name of key.section) {
    section = childNode(section, name);
    if (section && section.kind !== "map") isBlocked = true;
  }

  const takesMap = key.options.some(({ field }) => isMap(field.spec));
  const usedSpellings: string[] = [];
  let hasSection = false;
  for (const spelling of new Set(key.spellings)) {
    const node = childNode(section, spelling);
    if (node?.kind === "map" && !takesMap) hasSection = true;
    else if (node) usedSpellings.push(spelling);
  }

  const exists = existing !== undefined && config !== undefined;
  return { source, location, exists, isBlocked, usedSpellings, hasSection };
}

/** The file that was asked for, else the one that has the key, else the project's if it exists, else the user's. */
async function chooseFile({ host, program, root, inputs }: ConfigScope, edit: ConfigEdit): Promise<ConfigFile> {
  const { settings: dotenv } = await readProgramDotenv(host, program);
  const paths = await findConfigs(host, program, root, { ...inputs, ...dotenv });
  if (edit.project && !paths.project) throw new UsageError(`${program.name} has no config file for a project`);

  const project = paths.project && !edit.user ? await openConfig(host, paths.project, edit.key) : undefined;
  const isChosen = edit.project || project?.location.namedBy !== undefined;
  if (project && (isChosen || hasKey(project))) {
    if (!writesSecret(edit)) return project;

    const message = "A secret does not belong in the project's config, which is often committed";
    throw new UsageError(message, { hint: "Add --user." });
  }

  const user = paths.user ? await openConfig(host, paths.user, edit.key) : undefined;
  const needsUserFile = hasKey(user) || writesSecret(edit);
  if (project?.exists && !needsUserFile) return project;

  const { config } = program.root.definition;
  if (typeof config === "object" && config.user === false) {
    if (project && !needsUserFile) return project;

    throw new UsageError(`${program.name} has no config file of the user's`, { hint: "Give the value as a variable." });
  }
  if (!user) throw new FailedError("There is no config folder", { hint: "Set HOME, or add --project." });

  return user;
}

/** The file's text with the edit made under every spelling that it uses, or else under the usual one. */
async function applyEdit(file: ConfigFile, { key, value }: ConfigEdit): Promise<string> {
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

/** Makes an edit, tells the user, and gives the name of the file. */
export async function editConfig(scope: ConfigScope, edit: ConfigEdit): Promise<string> {
  const { host } = scope;
  const file = await chooseFile(scope, edit);
  const { name: fileName, path } = file.source;
  const keyName = [...edit.key.section, edit.key.spellings[0]].join(".");

  if (file.hasSection) {
    const hint = "Name one option of one command, as command.option.";
    throw new UsageError(`${keyName} is a command's section in ${fileName}, not a value`, { hint });
  }

  const isRemoval = edit.value === undefined;
  if (isRemoval && !hasKey(file)) {
    printNotice(host, `${keyName} is not set in ${fileName}`);
    return fileName;
  }

  writeAtomic(host, path, await applyEdit(file, edit), writesSecret(edit) ? OWNER_ONLY : undefined);
  printNotice(host, isRemoval ? `Removed ${keyName} from ${fileName}` : `Set ${keyName} in ${fileName}`);

  return fileName;
}
