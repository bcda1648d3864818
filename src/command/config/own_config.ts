// Finds the config files of a program that says itself where they are.
import { DefinitionError, UsageError } from "../../core/errors.ts";
import { expandHome } from "../../core/home.ts";
import { isTrusted } from "../../files/find.ts";
import { pathKind } from "../../files/path_kind.ts";
import { ancestors, basename, resolvePath } from "../../files/paths.ts";
import { readSource } from "../../files/read.ts";
import { homeFolder, platformFolder } from "../../files/user_folders.ts";
import type { Field } from "../../options/spec.ts";
import type { Host } from "../../platform/host.ts";
import { describeSource, openSources } from "../../resolve/sources/mod.ts";
import type { SourceInputs } from "../../resolve/sources/source.ts";
import { type CommandNode, envPrefix, type Program, projectOf, rootNode, topSettings } from "../tree.ts";
import type { ConfigFile, ConfigLocation, ConfigLocations, ConfigSettings } from "./config_location.ts";
import { parseConfig } from "./config_section.ts";

const SETTING_KEYS = ["files", "user", "option"];
const FILE_KEYS = ["file", "key", "format"];
const FORMATS = ["json", "yaml", "toml"];

/** Whose config is looked for. */
interface Search {
  readonly host: Host;
  readonly program: Program;
  readonly node?: CommandNode;
  /** The sources that may give the option which names a file. */
  readonly inputs: Partial<SourceInputs>;
}

/** `deno run` checks no types. */
function assertKnownKeys(value: object, known: readonly string[]): void {
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown) throw new DefinitionError(`"config" has no setting "${unknown}" there. It has ${known.join(", ")}`);
}

function toConfigFile(entry: string | ConfigFile): ConfigFile {
  if (typeof entry === "string") return { file: entry };

  assertKnownKeys(entry, FILE_KEYS);
  if (entry.format !== undefined && !FORMATS.includes(entry.format)) {
    throw new DefinitionError(`The config format "${entry.format}" is none of ${FORMATS.join(", ")}`);
  }

  return entry;
}

function locate(host: Host, folder: string, { file, key, format }: ConfigFile): ConfigLocation {
  return { path: resolvePath(folder, expandHome(file, homeFolder(host))), keys: key?.split("."), format };
}

/** A file such as `package.json` counts only if it has the key. */
async function holdsConfig(host: Host, location: ConfigLocation): Promise<boolean> {
  if (pathKind(host, location.path) !== "file") return false;
  if (!location.keys) return true;

  return await parseConfig(readSource(host, location.path), location) !== undefined;
}

/** The nearest file, or else the one that `self config set` would write. */
async function findProjectFile(
  { host, program, node }: Search,
  files: readonly ConfigFile[],
): Promise<ConfigLocation | undefined> {
  const start = resolvePath(host.cwd(), (node && projectOf(node)?.folder) ?? ".");
  const ownFolder = resolvePath(host.cwd(), topSettings(program, node).folder ?? ".");

  for (const folder of new Set([...ancestors(start), ownFolder])) {
    for (const file of files) {
      const location = locate(host, folder, file);
      if (!await holdsConfig(host, location)) continue;
      if (folder === start || folder === ownFolder || isTrusted(host, location.path)) return location;

      const hint = "Remove it, or put one of your own nearer.";
      throw new UsageError(`${location.path} belongs to another user, so it is refused`, { hint });
    }
  }

  const candidates = files.map((file) => locate(host, ownFolder, file));
  return candidates.find(({ keys }) => !keys) ?? candidates[0];
}

function findUserFile(host: Host, user: string | ConfigFile | false): ConfigLocation | undefined {
  const folder = platformFolder(host, "config");
  if (user === false || !folder) return undefined;

  return locate(host, folder, toConfigFile(user));
}

/** The option that names a config file, as a command has it. A subcommand may not have inherited it. */
export function findConfigOption(program: Program, node: CommandNode = rootNode(program)): Field | undefined {
  const { config } = topSettings(program, node);
  if (typeof config !== "object" || config.option === undefined) return undefined;

  for (let owner: CommandNode | undefined = node; owner; owner = owner.parent) {
    const field = owner.fields.find(({ name }) => name === config.option);
    if (field) return field;
  }

  throw new DefinitionError(`"config" names the option "${config.option}", which the top command does not have`);
}

/** The file that the option names. Its default counts only if that file exists. */
async function findNamedFile(search: Search, files: readonly ConfigFile[]): Promise<ConfigLocation | undefined> {
  const { host, program, node = rootNode(program), inputs } = search;
  const field = findConfigOption(program, node);
  if (!field) return undefined;

  const sources = await openSources({ ...inputs, host, fields: node.fields, envPrefix: envPrefix(program, node) });
  const given = sources.map((source) => source(field)).find(Boolean);
  const file = given?.raw ?? field.spec.default;
  if (typeof file !== "string" || file === "") return undefined;

  // `--config ../package.json` means the same key as a package.json that is found.
  const sameName = files.find((one) => basename(one.file) === basename(file));
  const location = locate(host, host.cwd(), { ...sameName, file });
  if (given) return { ...location, namedBy: describeSource(given) };

  return await holdsConfig(host, location) ? location : undefined;
}

/** `usual` gives the files of `config: true`, for what the settings leave out. */
export async function findOwnConfigs(
  search: Search,
  settings: ConfigSettings,
  usual: { project(): ConfigLocation; user(): ConfigLocation | undefined },
): Promise<ConfigLocations> {
  assertKnownKeys(settings, SETTING_KEYS);
  const files = [settings.files ?? []].flat().map(toConfigFile);
  const user = settings.user === undefined ? usual.user() : findUserFile(search.host, settings.user);

  const named = await findNamedFile(search, files);
  if (named) return { project: named, user };

  return { project: settings.files ? await findProjectFile(search, files) : usual.project(), user };
}
