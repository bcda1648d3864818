// Finds and reads a program's dotenv and config files. The readers load only when there is something to read.
import { findUpward } from "../../files/find.ts";
import type { MapNode } from "../../files/formats/document.ts";
import type { Assignment, SkippedLine } from "../../files/formats/dotenv.ts";
import { pathKind } from "../../files/path_kind.ts";
import { resolvePath } from "../../files/paths.ts";
import { platformFolder } from "../../files/user_folders.ts";
import type { Host } from "../../platform/host.ts";
import type { CommandDefinition } from "../command.ts";
import type { ProjectSettings } from "../project.ts";
import { type CommandNode, type Program, projectOf, topSettings } from "../tree.ts";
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

/** What a program's dotenv and config files hold. */
export interface SettingsFiles extends DotenvSettings {
  /** The project's, then the user's. */
  readonly configs: readonly MapNode[];
  /** Hints that name what could not be read for want of a permission. */
  readonly unread: readonly string[];
  /** The mounted project whose files these are, if they are not the program's. */
  readonly project?: ProjectSettings;
  /** The files of the other projects that the run has reached. */
  readonly byProject?: Map<ProjectSettings | undefined, Promise<SettingsFiles>>;
}

export const NO_SETTINGS_FILES: SettingsFiles = { dotenv: new Map(), configs: [], unread: [] };

export interface ConfigPaths {
  readonly project: string;
  /** Undefined where there is no home folder. */
  readonly user?: string;
}

/** The nearest config file from `start` up, or else the one in the program's folder, existing or not. */
function findProjectConfig(host: Host, { folder = "." }: ProjectSettings, baseName: string, start?: string): string {
  const fileNames = [`.${baseName}.yaml`, `.${baseName}.yml`];
  const nearest = findUpward(host, fileNames, "Remove it, or put one of your own nearer.", start);
  if (nearest !== undefined) return nearest;

  const candidates = fileNames.map((name) => resolvePath(host.cwd(), folder, name));

  return candidates.find((path) => pathKind(host, path) === "file") ?? candidates[0];
}

/** Where the config files are, or would be. A mounted project's are found as if it were started in its own folder. */
export function findConfigPaths(host: Host, program: Program, node?: CommandNode): ConfigPaths {
  const settings = topSettings(program, node);
  const baseName = settings.name.replace(/[/\\]/g, "-");
  const start = node && projectOf(node)?.folder;
  const project = findProjectConfig(host, settings, baseName, start);

  const configFolder = platformFolder(host, "config");
  if (!configFolder) return { project };

  return { project, user: resolvePath(configFolder, baseName, "config.yaml") };
}

function configPathsToRead(host: Host, program: Program, node?: CommandNode): string[] {
  if (!topSettings(program, node).config) return [];

  const { project, user } = findConfigPaths(host, program, node);
  return user === undefined ? [project] : [project, user];
}

async function readDotenv(host: Host, program: Program, plan: DotenvPlan, node?: CommandNode): Promise<DotenvSettings> {
  const { readDotenvAndWarn } = await import("./dotenv_files.ts");

  // An author who names files for a command has chosen which one wins, and needs no warning about that.
  const namesOwnFiles = node !== undefined && getDotenvRules(node.definition) !== undefined;
  const runsSteps = Boolean(program.hasSteps) && !program.isScript && !namesOwnFiles;
  const { assignments, skipped } = readDotenvAndWarn(host, plan, { runsSteps });

  return { dotenv: assignments, skippedDotenv: skipped, exportsDotenv: plan.export };
}

async function readConfigs(host: Host, top: CommandDefinition, paths: readonly string[]): Promise<MapNode[]> {
  if (paths.length === 0) return [];

  const { readConfigFiles } = await import("./config_files.ts");
  return await readConfigFiles(host, top, paths);
}

/** Reads the files of the program, or those of the project in which `node` lies. */
export async function readSettingsFiles(host: Host, program: Program, node?: CommandNode): Promise<SettingsFiles> {
  const dotenvPlan = planDotenv(host, topSettings(program, node));
  const configPaths = configPathsToRead(host, program, node);

  const kinds = new Map([...dotenvPlan.paths, ...configPaths].map((path) => [path, pathKind(host, path)]));
  const exists = (path: string) => kinds.get(path) === "file";
  const denied = [...kinds.keys()].filter((path) => kinds.get(path) === "unknown");
  const unread = denied.length > 0 ? [`Passed over, for want of --allow-read or of access: ${denied.join(", ")}`] : [];

  for (const path of kinds.keys()) {
    if (!exists(path)) noteMissingFile(host, path);
  }

  const dotenv = dotenvPlan.paths.some(exists) ? await readDotenv(host, program, dotenvPlan, node) : NO_SETTINGS_FILES;
  const project = node && projectOf(node);
  const top = project ? node.lineage[0] : program.root.definition;
  const configs = await readConfigs(host, top, configPaths.filter(exists));

  return { ...dotenv, configs, unread, project, byProject: new Map() };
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
