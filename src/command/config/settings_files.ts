// Finds and reads a program's dotenv and config files. The readers load only when there is something to read.
import { findUpward } from "../../files/find.ts";
import type { MapNode } from "../../files/formats/document.ts";
import type { Assignment, SkippedLine } from "../../files/formats/dotenv.ts";
import { pathKind } from "../../files/path_kind.ts";
import { resolvePath } from "../../files/paths.ts";
import { platformFolder } from "../../files/user_folders.ts";
import type { Host } from "../../platform/host.ts";
import type { SourceInputs } from "../../resolve/sources/source.ts";
import type { CommandDefinition } from "../command.ts";
import type { ProjectSettings } from "../project.ts";
import { type CommandNode, type Program, projectOf, topSettings } from "../tree.ts";
import type { ConfigLocation, ConfigLocations } from "./config_location.ts";
import { type DotenvPlan, planDotenv } from "./dotenv_plan.ts";
import { getDotenvRules } from "./dotenv_rules.ts";
import { noteMissingFile } from "./settings_read.ts";

interface DotenvSettings {
  readonly dotenv: ReadonlyMap<string, Assignment>;
  /** The lines of a dotenv file that gave no value. */
  readonly skippedDotenv?: readonly SkippedLine[];
  /** `false` if steps do not get the dotenv variables. */
  readonly exportsDotenv?: boolean;
}

interface ProgramDotenv {
  readonly settings: DotenvSettings;
  /** The files that could not be looked at. */
  readonly denied: string[];
}

/** What a program's dotenv and config files hold. */
export interface SettingsFiles extends DotenvSettings {
  /** The project's, then the user's. */
  readonly configs: readonly MapNode[];
  /** Where the user's config file is, or would be. */
  readonly userConfig?: ConfigLocation;
  /** Hints that name what could not be read for want of a permission. */
  readonly unread: readonly string[];
  /** The mounted project whose files these are, if they are not the program's. */
  readonly project?: ProjectSettings;
  /** The files of the other projects that the run has reached. */
  readonly byProject?: Map<ProjectSettings | undefined, Promise<SettingsFiles>>;
}

export const NO_SETTINGS_FILES: SettingsFiles = { dotenv: new Map(), configs: [], unread: [] };

/** The nearest config file from `start` up, or else the one in the program's folder, existing or not. */
function findProjectConfig(host: Host, { folder = "." }: ProjectSettings, baseName: string, start?: string): string {
  const fileNames = [`.${baseName}.yaml`, `.${baseName}.yml`];
  const nearest = findUpward(host, fileNames, "Remove it, or put one of your own nearer.", start);
  if (nearest !== undefined) return nearest;

  const candidates = fileNames.map((name) => resolvePath(host.cwd(), folder, name));

  return candidates.find((path) => pathKind(host, path) === "file") ?? candidates[0];
}

function findUserConfig(host: Host, baseName: string): ConfigLocation | undefined {
  const configFolder = platformFolder(host, "config");

  return configFolder ? { path: resolvePath(configFolder, baseName, "config.yaml") } : undefined;
}

/** Whether a command reads a config file of the user's. */
export function hasUserConfig(program: Program, node: CommandNode): boolean {
  const { config = false } = topSettings(program, node);

  return typeof config === "object" ? config.user !== false : config;
}

/**
 * Where the config files are, or would be. A mounted project's are found as if it were started in its own folder.
 * `inputs` may give the option that names a file.
 */
export async function findConfigs(
  host: Host,
  program: Program,
  node: CommandNode | undefined,
  inputs: Partial<SourceInputs>,
): Promise<ConfigLocations> {
  const settings = topSettings(program, node);
  if (!settings.config) return {};

  const baseName = settings.name.replace(/[/\\]/g, "-");
  const start = node && projectOf(node)?.folder;
  const usual = {
    project: () => ({ path: findProjectConfig(host, settings, baseName, start) }),
    user: () => findUserConfig(host, baseName),
  };
  if (settings.config === true) return { project: usual.project(), user: usual.user() };

  const { findOwnConfigs } = await import("./own_config.ts");
  return await findOwnConfigs({ host, program, node, inputs }, settings.config, usual);
}

async function readDotenv(host: Host, program: Program, plan: DotenvPlan, node?: CommandNode): Promise<DotenvSettings> {
  const { readDotenvAndWarn } = await import("./dotenv_files.ts");

  // An author who names files for a command has chosen which one wins, and needs no warning about that.
  const namesOwnFiles = node !== undefined && getDotenvRules(node.definition) !== undefined;
  const runsSteps = Boolean(program.hasSteps) && !program.isScript && !namesOwnFiles;
  const { assignments, skipped } = readDotenvAndWarn(host, plan, { runsSteps });

  return { dotenv: assignments, skippedDotenv: skipped, exportsDotenv: plan.export };
}

async function readConfigs(
  host: Host,
  top: CommandDefinition,
  locations: readonly ConfigLocation[],
): Promise<MapNode[]> {
  if (locations.length === 0) return [];

  const { readConfigFiles } = await import("./config_files.ts");
  return await readConfigFiles(host, top, locations);
}

/** Reads the dotenv files of the program, or those of the project in which `node` lies. */
export async function readProgramDotenv(host: Host, program: Program, node?: CommandNode): Promise<ProgramDotenv> {
  const plan = planDotenv(host, topSettings(program, node));
  const kinds = plan.paths.map((path) => pathKind(host, path));
  const denied = plan.paths.filter((_, index) => kinds[index] === "unknown");

  for (const [index, path] of plan.paths.entries()) {
    if (kinds[index] !== "file") noteMissingFile(host, path);
  }

  const settings = kinds.includes("file") ? await readDotenv(host, program, plan, node) : NO_SETTINGS_FILES;
  return { settings, denied };
}

/** Reads the files of the program, or those of the project in which `node` lies. `inputs` may name a config file. */
export async function readSettingsFiles(
  host: Host,
  program: Program,
  node?: CommandNode,
  inputs: Partial<SourceInputs> = {},
): Promise<SettingsFiles> {
  const { settings: dotenv, denied } = await readProgramDotenv(host, program, node);
  const found = await findConfigs(host, program, node, { ...inputs, ...dotenv });

  const locations: ConfigLocation[] = [];
  for (const location of [found.project, found.user]) {
    if (!location) continue;

    // Reading a file that the user has named says what is wrong with it.
    const kind = pathKind(host, location.path);
    if (kind === "file" || location.namedBy) locations.push(location);
    else noteMissingFile(host, location.path);

    if (kind === "unknown") denied.push(location.path);
  }
  const unread = denied.length > 0 ? [`Skipped, since reading needs --allow-read or access: ${denied.join(", ")}`] : [];

  const project = node && projectOf(node);
  const top = project ? node.lineage[0] : program.root.definition;
  const configs = await readConfigs(host, top, locations);

  return { ...dotenv, configs, userConfig: found.user, unread, project, byProject: new Map() };
}

/** The files for a command that a run has reached, which may lie in another project. Each project's are read once. */
export async function settingsFilesFor(
  { host, program, files }: { host: Host; program: Program; files: SettingsFiles },
  node: CommandNode,
): Promise<SettingsFiles> {
  const project = projectOf(node);
  if (project === files.project || node.isTool) return files;

  const { byProject = new Map() } = files;
  if (!byProject.has(project)) byProject.set(project, readSettingsFiles(host, program, node));

  return { ...await byProject.get(project), byProject };
}
