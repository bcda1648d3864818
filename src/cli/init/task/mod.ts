// Imports a Taskfile, with its includes.
import { displayPath } from "../../../files/paths.ts";
import { type ImportedCommand, type ImportedFile, type ImportedOption, literal } from "../importer.ts";
import { getText } from "../nodes.ts";
import type { Project } from "../project.ts";
import { findInputs, type RequiredVariable } from "./inputs.ts";
import { findTaskfile, readTasks, type Task } from "./reader.ts";

const OPTION_NAME = /^[A-Za-z_][\w-]*$/;
/** Task would take such an argument for a flag or a variable. */
const UNCALLABLE_NAME = /^-|=|^$/;
/** A `*` in a task's name, with the separator that leads up to it. */
const WILDCARD = /[:_-]?\*/g;

export async function importTaskfile(project: Project): Promise<ImportedFile[]> {
  const path = findTaskfile(project, ".");
  if (!path) return [];

  const tasks = await readTasks(project, path);
  const byName = new Map(tasks.flatMap((task) => [task.name, ...task.aliases].map((name) => [name, task] as const)));

  const file = displayPath(project.host, path);
  const internal = new Set(tasks.filter(({ name, isInternal }) => isInternal || UNCALLABLE_NAME.test(name)));
  project.leaveOut(file, "internal tasks", Array.from(internal, ({ name }) => name));

  const commands = tasks.filter((task) => !internal.has(task)).map((task) => toCommand(task, byName));
  return [{ file, noun: "task", commands }];
}

function toCommand(task: Task, tasks: ReadonlyMap<string, Task>): ImportedCommand {
  const options = new Map<string, ImportedOption>();
  const run = ["task", fillWildcards(task.name, options)];

  const { variables, usesArguments } = findInputs(task, tasks);
  for (const [name, variable] of variables) {
    if (!OPTION_NAME.test(name) || options.has(name)) continue;

    options.set(name, toOption(name, variable));
    run.push(variable.hasDefault ? `{{${name} | assign}}` : `${name}={{${name}}}`);
  }
  if (usesArguments) run.push("--");

  return {
    name: task.name.replace(WILDCARD, ""),
    description: getText(task.node, "desc") ?? getText(task.node, "summary"),
    aliases: task.aliases.map((alias) => alias.replace(WILDCARD, "")),
    options,
    run,
    takesRest: true,
  };
}

/** The name as a template. Each `*` in it becomes a positional, which is added to `options`. */
function fillWildcards(name: string, options: Map<string, ImportedOption>): string {
  return literal(name).replaceAll("*", () => {
    const optionName = options.size === 0 ? "match" : `match${options.size + 1}`;

    // With an equals sign, Task would set a variable and run its default task.
    options.set(optionName, { positional: true, required: true, pattern: "^[^=]+$" });
    return `{{${optionName}}}`;
  });
}

/** Task is content with a variable of that name in the environment, so the option is too. */
function toOption(name: string, { choices, hasDefault }: RequiredVariable): ImportedOption {
  const allowed = choices.length > 0 ? [...new Set(choices)].map(literal) : undefined;

  return hasDefault ? { choices: allowed } : { choices: allowed, required: true, env: name };
}
