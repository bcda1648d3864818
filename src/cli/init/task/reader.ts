// Reads a Taskfile and its includes into one list of tasks, named as Task names them.
import type { Node } from "../../../files/formats/document.ts";
import { dirname } from "../../../files/paths.ts";
import { getChild, getEntries, getText, getTexts } from "../nodes.ts";
import type { Project } from "../project.ts";

export interface Task {
  /** With its namespaces, such as `docs:build`. */
  readonly name: string;
  /** What stands before the names that it calls, such as `docs:`. */
  readonly prefix: string;
  readonly aliases: readonly string[];
  readonly isInternal: boolean;
  readonly node: Node;
  /** The `vars` and `env` of the files and includes round it. */
  readonly outerVariables: ReadonlyMap<string, Node>;
}

const TASKFILE_NAMES = [
  "Taskfile.yml",
  "taskfile.yml",
  "Taskfile.yaml",
  "taskfile.yaml",
  "Taskfile.dist.yml",
  "taskfile.dist.yml",
  "Taskfile.dist.yaml",
  "taskfile.dist.yaml",
];

const FOLDER_VARIABLE = /\{\{\s*\.(ROOT_DIR|TASKFILE_DIR)\s*\}\}/g;
/** A path with a template in it, or the address of a remote file. */
const NOT_A_LOCAL_PATH = /\{\{|:\/\/|^git@/;

export function findTaskfile(project: Project, folder: string): string | undefined {
  return project.pickFile(folder, TASKFILE_NAMES);
}

/** `parents` are the files that include this one. */
export async function readTasks(project: Project, path: string, parents: readonly string[] = []): Promise<Task[]> {
  const file = await project.readMap(path);
  if (!file) return [];

  if (!getChild(file, "tasks") && !getChild(file, "includes")) project.warnAt(file, "there are no tasks to import");

  let tasks = Array.from(getEntries(file, "tasks"), ([name, node]): Task => ({
    name,
    prefix: "",
    aliases: getTexts(node, "aliases"),
    isInternal: isOn(node, "internal"),
    node,
    outerVariables: new Map(),
  }));

  for (const [namespace, include] of getEntries(file, "includes")) {
    const includedPath = findIncluded(project, include, [...parents, path]);
    if (!includedPath) continue;

    const included = await readTasks(project, includedPath, [...parents, path]);
    const kept = included.filter(({ name }) => !isExcluded(name, include));
    const hasNamesake = tasks.some(({ name }) => name === namespace);

    tasks = tasks.concat(kept.map((task) => mount(task, namespace, include, hasNamesake)));
  }

  return tasks.map((task) => addVariables(task, file));
}

/** Task reads YAML 1.1 booleans too. */
function isOn(node: Node, key: string): boolean {
  return /^(true|yes|on)$/i.test(getText(node, key) ?? "");
}

/** `files` are those that are being read, from the top down to the one that has the include. */
function findIncluded(project: Project, include: Node, files: readonly string[]): string | undefined {
  const folder = dirname(files.at(-1)!);
  const written = getText(include) ?? getText(include, "taskfile") ?? "";
  const filled = written.replace(FOLDER_VARIABLE, (_, name) => name === "ROOT_DIR" ? project.resolve() : folder);

  if (NOT_A_LOCAL_PATH.test(filled)) {
    project.warnAt(include, `only Task can find ${written}, so its tasks are not imported`);
    return undefined;
  }

  const named = project.resolve(folder, filled);
  const path = project.hasFile(named) ? named : findTaskfile(project, named);
  if (!path) {
    if (!isOn(include, "optional")) project.warnAt(include, `${written} is not found, so its tasks are not imported`);
    return undefined;
  }
  if (files.includes(path)) {
    project.warnAt(include, `${written} includes itself`);
    return undefined;
  }

  return path;
}

function isExcluded(name: string, include: Node): boolean {
  return getTexts(include, "excludes").some((excluded) => {
    return excluded.endsWith(":*") ? name.startsWith(excluded.slice(0, -1)) : name === excluded;
  });
}

/** A task of an included file, as the including file sees it. `hasNamesake`: a task there has the namespace's name. */
function mount(task: Task, namespace: string, include: Node, hasNamesake: boolean): Task {
  const mounted = { ...addVariables(task, include), isInternal: task.isInternal || isOn(include, "internal") };
  if (isOn(include, "flatten")) return mounted;

  const namespaces = [namespace, ...getTexts(include, "aliases")];
  const ownNames = [task.name, ...task.aliases];
  const [name, ...aliases] = namespaces.flatMap((each) => ownNames.map((own) => `${each}:${own}`));
  if (task.name === "default" && !hasNamesake) aliases.push(...namespaces);

  return { ...mounted, name, aliases, prefix: `${namespace}:${task.prefix}` };
}

function addVariables(task: Task, outer: Node): Task {
  const outerVariables = new Map([...getEntries(outer, "env"), ...getEntries(outer, "vars"), ...task.outerVariables]);

  return { ...task, outerVariables };
}
