import { findUpward } from "../../files/find.ts";
import type { MapNode } from "../../files/formats/document.ts";
import type { Assignment, SkippedLine } from "../../files/formats/dotenv.ts";
import { pathKind, platformFolder, resolvePath } from "../../files/paths.ts";
import { longFlag, variableOf } from "../../options/spec.ts";
import type { Host } from "../../platform/host.ts";
import type { ValueSource } from "../../resolve/plan.ts";
import { envSource } from "../../resolve/sources/env.ts";
import { type CommandNode, envPrefixOf, type Program } from "../tree.ts";
import { type DotenvPlan, dotenvPlan } from "./dotenv_plan.ts";

/** What a program's dotenv and config files hold. */
export interface SettingsFiles {
  readonly dotenv: ReadonlyMap<string, Assignment>;
  /** The lines of a dotenv file that gave no value. */
  readonly skippedDotenv?: readonly SkippedLine[];
  /** `false` if steps do not get the dotenv variables. */
  readonly exportsDotenv?: boolean;
  /** The project's, then the user's. */
  readonly configs: readonly MapNode[];
  /** What could not be read for want of a permission. */
  readonly unread: readonly string[];
}

/** Where the config files are, or would be. */
export function configPaths(
  host: Host,
  { name, root: { definition: { folder } } }: Program,
): { project: string; user?: string } {
  const base = name.replace(/[/\\]/g, "-");
  const names = [`.${base}.yaml`, `.${base}.yml`];
  const beside = names.map((name) => resolvePath(host.cwd(), folder ?? ".", name));
  const project = findUpward(host, names, "Remove it, or put one of your own nearer.") ??
    beside.find((path) => pathKind(host, path) === "file") ?? beside[0];
  const home = platformFolder(host, "config");
  return { project, user: home && resolvePath(home, base, "config.yaml") };
}

async function readDotenv(host: Host, program: Program, plan: DotenvPlan): Promise<Partial<SettingsFiles>> {
  const { readDotenvAndWarn } = await import("./dotenv_files.ts");
  const runsSteps = Boolean(program.hasSteps) && !program.isScript;
  const { assignments, skipped } = readDotenvAndWarn(host, plan, { runsSteps });
  return { dotenv: assignments, skippedDotenv: skipped, exportsDotenv: plan.export };
}

export async function readSettingsFiles(host: Host, program: Program): Promise<SettingsFiles> {
  const { definition } = program.root;
  const plan = dotenvPlan(host, definition);
  const paths = definition.config ? Object.values(configPaths(host, program)).filter((path) => path !== undefined) : [];

  const kinds = new Map([...plan.paths, ...paths].map((path) => [path, pathKind(host, path)]));
  const denied = [...kinds.keys()].filter((path) => kinds.get(path) === "unknown");
  const unread = denied.length > 0 ? [`Passed over, for want of --allow-read or of access: ${denied.join(", ")}`] : [];

  // The readers load only when there is something to read.
  const isPresent = (path: string) => kinds.get(path) === "file";
  const dotenv = plan.paths.some(isPresent) ? await readDotenv(host, program, plan) : {};
  const configs = paths.some(isPresent)
    ? await (await import("./value_files.ts")).readConfigFiles(host, program, paths.filter(isPresent))
    : [];

  return { dotenv: new Map(), ...dotenv, configs, unread };
}

/** The sections on the way to a command, nearest first. */
function sectionsOf(map: MapNode, [name, ...below]: readonly string[]): MapNode[] {
  const inner = map.entries.get(name)?.value;
  return inner?.kind === "map" ? [...sectionsOf(inner, below), map] : [map];
}

/** The environment, dotenv files and config files, in order. A command's own section comes before a file's top level. */
export async function standingSources(
  host: Host,
  program: Program,
  place: CommandNode,
  found: SettingsFiles,
): Promise<ValueSource[]> {
  const prefix = envPrefixOf(program, place);
  const { skippedDotenv = [] } = found;
  if (found.dotenv.size + skippedDotenv.length + found.configs.length === 0) return [envSource(host, prefix)];
  const { assignmentSource, mapSource } = await import("../../resolve/sources/file.ts");
  const sections = found.configs.flatMap((top) => sectionsOf(top, place.path));
  // A section may share its name with an option, as with a command "db" and an option "db".
  const skippingSections = (map: MapNode): ValueSource => {
    const source = mapSource(map, "config");
    const isSection = (key: string) => map.entries.get(key)?.value.kind === "map";
    return (field) => isSection(field.name) || isSection(longFlag(field) ?? "") ? undefined : source(field);
  };
  return [
    envSource(host, prefix),
    assignmentSource(found.dotenv, (field) => variableOf(field, prefix), "dotenv", skippedDotenv),
    ...sections.map(skippingSections),
  ];
}
