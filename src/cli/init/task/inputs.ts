// Finds what a task takes from the command line, itself or through the tasks that it calls.
import { type Node, toData } from "../../../files/formats/document.ts";
import { getChild, getEntries, getItems, getText, getTexts } from "../nodes.ts";
import type { Task } from "./reader.ts";

export interface RequiredVariable {
  /** Empty if any value will do. */
  readonly choices: readonly string[];
  /** The Taskfile gives it a value, so the user need not. */
  readonly hasDefault: boolean;
}

export interface Inputs {
  readonly variables: Map<string, RequiredVariable>;
  /** Whether it reads the arguments after Task's `--`. */
  usesArguments: boolean;
}

/** `.NAME`, as a template refers to a variable. */
const REFERENCE = /\.([A-Za-z_]\w*)/g;
const ARGUMENT_VARIABLES = ["CLI_ARGS", "CLI_ARGS_LIST"];

/** `tasks` has every task by its name and by its aliases. */
export function findInputs(start: Task, tasks: ReadonlyMap<string, Task>): Inputs {
  const inputs: Inputs = { variables: new Map(), usesArguments: false };

  // Each task that is reached, with the variables that its call sets. A map's loop also visits what is added on the way.
  const reached = new Map<Task, ReadonlyMap<string, Node>>([[start, new Map()]]);
  for (const [task, passed] of reached) {
    addRequiredVariables(task, passed, inputs.variables);
    if (usesArguments(task)) inputs.usesArguments = true;

    for (const call of findCalls(task.node)) {
      const name = getText(call) ?? getText(call, "task") ?? "";
      const called = tasks.get(name.startsWith(":") ? name.slice(1) : task.prefix + name);
      if (called && !reached.has(called)) reached.set(called, getEntries(call, "vars"));
    }
  }

  return inputs;
}

/** A dependency may be just a name. Among commands, text is a shell line, and a call under `if` may never happen. */
function findCalls(node: Node): Node[] {
  const commands = node.kind === "list" ? node.items : getItems(node, "cmds");
  const calls = commands.filter((command) => getChild(command, "task") && !getChild(command, "if"));

  return [...getItems(node, "deps"), ...calls];
}

function addRequiredVariables(task: Task, passed: ReadonlyMap<string, Node>, variables: Inputs["variables"]): void {
  const own = getEntries(task.node, "vars");

  for (const requirement of getItems(task.node, "requires", "vars")) {
    const name = getText(requirement) ?? getText(requirement, "name");
    if (!name || variables.has(name)) continue;

    // A value from the call or the task hides the command line's, unless it is made from that, as `{{.NAME}}` is.
    const inner = own.get(name) ?? passed.get(name);
    if (inner && !findReferences(inner).includes(name)) continue;

    const hasDefault = own.has(name) || task.outerVariables.has(name);
    variables.set(name, { choices: findChoices(requirement, task), hasDefault });
  }
}

/** An `enum` is a list, or a `ref` to a variable that holds one. */
function findChoices(requirement: Node, task: Task): string[] {
  const reference = getText(requirement, "enum", "ref");
  if (reference === undefined) return getTexts(requirement, "enum");

  const choices = getTexts(task.outerVariables.get(reference.slice(1)));
  return choices.some((choice) => choice.includes("{{")) ? [] : choices;
}

function findReferences(node: Node): string[] {
  return Array.from(JSON.stringify(toData(node)).matchAll(REFERENCE), ([, name]) => name);
}

function usesArguments(task: Task): boolean {
  const used = new Set(findReferences(task.node));
  for (const name of used) {
    const variable = task.outerVariables.get(name);
    if (variable) findReferences(variable).forEach((reference) => used.add(reference));
  }

  return ARGUMENT_VARIABLES.some((name) => used.has(name));
}
