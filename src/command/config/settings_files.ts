// Finds and reads a program's dotenv and config files. The readers load only when there is something to read.
import { findUpward } from "../../files/find.ts";
import type { MapNode } from "../../files/formats/document.ts";
import type { Assignment, SkippedLine } from "../../files/formats/dotenv.ts";
import { pathKind } from "../../files/path_kind.ts";
import { resolvePath } from "../../files/paths.ts";
import { platformFolder } from "../../files/user_folders.ts";
import type { Host } from "../../platform/host.ts";
import type { Program } from "../tree.ts";
import { type DotenvPlan, planDotenv } from "./dotenv_plan.ts";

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
}

export const NO_SETTINGS_FILES: SettingsFiles = { dotenv: new Map(), configs: [], unread: [] };

export interface ConfigPaths {
  readonly project: string;
  /** Undefined where there is no home folder. */
  readonly user?: string;
}

/** The nearest config file from the working folder up, or else the one in the program's folder, existing or not. */
function findProjectConfig(host: Host, program: Program, baseName: string): string {
  const fileNames = [`.${baseName}.yaml`, `.${baseName}.yml`];
  const nearest = findUpward(host, fileNames, "Remove it, or put one of your own nearer.");
  if (nearest !== undefined) return nearest;

  const { folder = "." } = program.root.definition;
  const candidates = fileNames.map((name) => resolvePath(host.cwd(), folder, name));

  return candidates.find((path) => pathKind(host, path) === "file") ?? candidates[0];
}

/** Where the config files are, or would be. */
export function findConfigPaths(host: Host, program: Program): ConfigPaths {
  const baseName = program.name.replace(/[/\\]/g, "-");
  const project = findProjectConfig(host, program, baseName);

  const configFolder = platformFolder(host, "config");
  if (!configFolder) return { project };

  return { project, user: resolvePath(configFolder, baseName, "config.yaml") };
}

function configPathsToRead(host: Host, program: Program): string[] {
  if (!program.root.definition.config) return [];

  const { project, user } = findConfigPaths(host, program);
  return user === undefined ? [project] : [project, user];
}

async function readDotenv(host: Host, program: Program, plan: DotenvPlan): Promise<DotenvSettings> {
  const { readDotenvAndWarn } = await import("./dotenv_files.ts");
  const runsSteps = Boolean(program.hasSteps) && !program.isScript;
  const { assignments, skipped } = readDotenvAndWarn(host, plan, { runsSteps });

  return { dotenv: assignments, skippedDotenv: skipped, exportsDotenv: plan.export };
}

async function readConfigs(host: Host, program: Program, paths: readonly string[]): Promise<MapNode[]> {
  if (paths.length === 0) return [];

  const { readConfigFiles } = await import("./config_files.ts");
  return await readConfigFiles(host, program, paths);
}

export async function readSettingsFiles(host: Host, program: Program): Promise<SettingsFiles> {
  const dotenvPlan = planDotenv(host, program.root.definition);
  const configPaths = configPathsToRead(host, program);

  const kinds = new Map([...dotenvPlan.paths, ...configPaths].map((path) => [path, pathKind(host, path)]));
  const exists = (path: string) => kinds.get(path) === "file";
  const denied = [...kinds.keys()].filter((path) => kinds.get(path) === "unknown");
  const unread = denied.length > 0 ? [`Passed over, for want of --allow-read or of access: ${denied.join(", ")}`] : [];

  const dotenv = dotenvPlan.paths.some(exists) ? await readDotenv(host, program, dotenvPlan) : NO_SETTINGS_FILES;
  const configs = await readConfigs(host, program, configPaths.filter(exists));

  return { ...dotenv, configs, unread };
}
